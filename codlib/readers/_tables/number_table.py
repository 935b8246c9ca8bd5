"""A small table in which every column is known, and every cell is filled."""

import re
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

from codlib._core.errors import InputError, naming, quote, unknown_name
from codlib._core.records import Quantity
from codlib.readers._tables.cells import as_quantity, column_name, is_missing
from codlib.readers._tables.columns import Column, Columns, Kind, Role, read_columns
from codlib.readers._tables.names import REMARKS


def read_number_table(
    path: Path,
    quantities: Mapping[str, Quantity | None],
    required: Collection[str],
    limits: tuple[int, int],
    encoding: str | None,
    meaning: Callable[[str], str] = str,
    *,
    kind: str = "table",
    names: Mapping[str, tuple[str, ...]] | None = None,
    **options: Any,
) -> dict[str, list[Any]]:
    """The columns that it has. One whose quantity is None holds text.

    :param limits: of bytes and of rows.
    :param meaning: the name in `quantities` that a column's own stands for.
    :param names: the same as data, for some of the quantities.
    :param options: ``columns``, ``ignore`` and ``sheet``.
    """
    most_bytes, most_rows = limits
    names = names or {}
    roles = tuple(Role(name, names.get(name) or _names(name, q)) for name, q in quantities.items())
    others = (*REMARKS, "source")  # which in a calendar can be an operation
    wanted = Kind(
        kind, roles, ("|".join(quantities),), others, most_bytes, (most_rows, "rows: thin it")
    )
    found = read_columns(path, wanted, encoding=encoding, **options)
    for column in found.free:
        name = meaning(column.name.removesuffix("_%"))
        if name in quantities and not found.chosen.intersection(found.all(name)):
            found.give(column, name)
    for column in found.unknown:
        unknown = unknown_name("column", column.name or column.label, quantities)
        raise found.doubt(column, f"cannot be used ({unknown})", "ROLE")
    for name in required:
        found.need(name)
    present = {name: only for name in quantities if (only := found.one(name))}
    used = dict(sorted(present.items(), key=lambda each: each[1].position))
    values = {name: _values(found, column, name, quantities[name]) for name, column in used.items()}
    spans = [
        f"{name} from {min(each):g} to {max(each):g}"
        for name, each in values.items()
        if each and quantities[name]
    ]
    found.report(f"a {kind} of {len(found.lines):,} rows, with {', '.join(spans) or 'no numbers'}")
    return values


def _names(name: str, quantity: Quantity | None) -> tuple[str, ...]:
    """The name, perhaps with the quantity's own unit."""
    unit = column_name(quantity.unit if quantity else "").replace("_", "")
    return (f"{re.escape(name.replace('_', ''))}(%|{unit})?",)


def _values(found: Columns, column: Column, name: str, quantity: Quantity | None) -> list[Any]:
    in_percent = column.has_word("%|percent")
    if quantity:
        _check_unit(found, column, name, quantity, in_percent)
        found.units[column] = "%" if in_percent else quantity.unit
    values: list[Any] = []
    for line, cell in zip(found.lines, column.cells, strict=True):
        with naming(f"{found.name}, line {line}"):
            if is_missing(cell):
                raise InputError(f"{name} is missing: fill in every cell, with 0 for none")
            shown = column.name.removesuffix("_%") + "_%" * in_percent
            values.append(as_quantity(shown, cell, quantity) if quantity else cell)
    return values


def _check_unit(
    found: Columns, column: Column, name: str, quantity: Quantity, in_percent: bool
) -> None:
    own = column_name(quantity.unit).split("_")
    other = [word for word in column.words if word in ("mm", "cm", "m", "ft", "kg", "mg", "g")]
    if (set(other) - set(own) and quantity.unit != "dB") or (
        in_percent and quantity.unit and (column.unit or not quantity.fraction)
    ):
        line = found.lines[0] - 1 if column.unit else found.table.line
        written = quote(f"{column.label} {column.unit}".strip())
        raise InputError(
            f"{found.name}, line {line}: {written} is in another unit than {name}: "
            f"give it in {quantity.unit or 'plain numbers'}"
        )
