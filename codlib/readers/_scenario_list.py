"""A list of scenarios, in YAML or as a table."""

import math
import re
from collections.abc import Collection
from dataclasses import replace
from itertools import starmap
from pathlib import Path

from codlib._core.errors import InputError, unknown_name
from codlib.readers._reading import Reading, counted, listed, record
from codlib.readers._tables.cells import as_number, column_name
from codlib.readers._tables.columns import Choices, ColumnChoices, Columns, Ignored, Kind, Role
from codlib.readers._tables.files import contents
from codlib.readers._tables.table import Header, Row, read_table
from codlib.readers._tables.text import Text, read_text
from codlib.readers._yaml import parse_list

MOST_BYTES = 1_000_000
MOST_SCENARIOS = 500
_KIND = "list of scenarios"

_STARTS_AS_YAML = re.compile(r"([ \t]*(#.*)?\n)*[ \t]*(---|-\s|\[|scenarios:)")


def read_scenario_list(
    path: Path,
    known: Collection[str],
    encoding: str | None = None,
    *,
    columns: ColumnChoices = None,
    ignore: Ignored = None,
    sheet: str | None = None,
) -> list[Row]:
    """The file's rows. A fault of the whole file is an error; a row's own is left to the caller."""
    suffix = path.suffix.lower()
    text = _text_of(path, encoding)
    if text is not None and not text.strip():
        rows = []
    elif suffix in (".yml", ".yaml") or (
        suffix not in (".csv", ".tsv") and _STARTS_AS_YAML.match((text or "")[:5000])
    ):
        rows = parse_list(path, read_text(path, MOST_BYTES, encoding), "scenarios")
        record(Reading(str(path), _KIND, {}, _summary(rows), rows_used=len(rows)))
    else:
        rows = _table_rows(path, known, Choices.of(columns, ignore), encoding, sheet)
    if not rows:
        raise InputError(f"{path} lists no scenarios: add at least one")
    if len(rows) > MOST_SCENARIOS:
        raise InputError(
            f"{path} lists {len(rows):,} scenarios, over the limit of {MOST_SCENARIOS}: "
            "split it, or use a sweep, which writes no notebooks"
        )
    return rows


def _table_rows(
    path: Path, known: Collection[str], choices: Choices, encoding: str | None, sheet: str | None
) -> list[Row]:
    expected = [*known, *(column_name(name) for _, name in choices.roles)]
    table = read_table(path, Header.naming(expected), MOST_BYTES, encoding, sheet)
    if not set(table.header) & set(expected):
        raise InputError(
            f"{path} has no header row with a known setting: line {table.line} has "
            f"{listed(table.labels)}; start it with names such as {', '.join(list(known)[:4])}"
        )
    records = list(table.records)
    found = Columns(table, records, Kind(_KIND, tuple(map(Role, known)), ()), choices)
    for column in found.free:
        if column.name in known:
            found.give(column, column.name)
        elif column.name:
            remedy = "; call a column of your own remarks description"
            unknown = unknown_name("column", column.name, known, remedy)
            raise InputError(f"{path}: {unknown} (or leave it out with --ignore)")
        else:
            found.dismiss(column)  # a cell in it is its row's fault
    labels = {column.position: found.role_of(column) or "" for column in found.every}
    unused = {column.position for column in found.ignored}

    def cell(position: int, text: str) -> str:
        if position in unused:
            return ""
        if table.is_sheet and text.endswith("%") and math.isfinite(share := as_number(text[:-1])):
            return f"{share / 100:.15g}"  # settings are fractions, which the cell holds
        return text

    named = replace(
        table,
        labels=[labels.get(i, "") for i in range(len(table.labels))],
        records=((line, list(starmap(cell, enumerate(cells)))) for line, cells in records),
    )
    rows = list(named.rows()) if named.columns else []
    found.report(_summary(rows))
    return rows


def _summary(rows: list[Row]) -> str:
    return f"a list of {counted(len(rows), 'scenario')}"


def _text_of(path: Path, encoding: str | None) -> str | None:
    """None for a workbook."""
    for content in contents(path, MOST_BYTES):
        return None if content.is_workbook else Text(content, encoding).whole()
    return None
