"""Sub-models that are given as tables, turned into functions. None stays None."""

import math
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.interpolate import RegularGridInterpolator

from codlib._core.errors import InputError, naming, quote
from codlib._core.records import Quantity, check_names
from codlib.readers._tables.cells import column_name
from codlib.readers._tables.number_table import read_number_table

MOST_BYTES, MOST_ROWS = 10_000_000, 100_000


def _quantity(low: float, high: float, unit: str = "") -> Quantity:
    return Quantity(meaning="", symbol="", unit=unit, low=low, high=high)


_AXES = {
    "length": _quantity(0, 300, "cm"),
    "depth": _quantity(0, 200, "m"),
    "quarter": _quantity(1, 4),
    "month": _quantity(1, 12),
}
_PREY = {
    "diet": None,
    "evacuation": _quantity(1e-5, 0.5),
    "energy_density": _quantity(0.1, 40, "kJ/g"),
}

Function = Callable[..., Any]


class File(NamedTuple):
    """A table's path, and how to read it."""

    path: Path
    options: Mapping[str, Any]


def _read(
    kind: str, given: Any, known: Mapping[str, Quantity | None], required: Collection[str]
) -> tuple[pd.DataFrame, str]:
    if isinstance(given, File):
        options: dict[str, Any] = {"encoding": None, "kind": f"{kind} table", **given.options}
        columns = read_number_table(given.path, known, required, (MOST_BYTES, MOST_ROWS), **options)
        table, name = pd.DataFrame(columns), str(given.path)
    elif isinstance(given, pd.DataFrame):
        table, name = given.rename(columns=lambda each: column_name(str(each))), f"the {kind} table"
        with naming(name):
            check_names("column", table.columns, known)
            for column in set(required) - set(table.columns):
                raise InputError(f"it has no column {column}: add it")
            for column, quantity in known.items():
                if quantity and column in table:
                    table[column] = [quantity.check(column, value) for value in table[column]]
    else:
        raise InputError(
            f"{kind} = {quote(given)} cannot be used: give a table, a path or a function"
        )
    if table.empty:
        raise InputError(f"{name} has no rows: add at least one")
    return table, name


def _on_its_grid(
    table: pd.DataFrame, name: str, axes: Collection[str], values: list[str]
) -> tuple[dict[str, Any], Any]:
    nodes = {axis: np.unique(table[axis]) for axis in axes if axis in table}
    shape = [len(each) for each in nodes.values()]
    if len(table) != math.prod(shape) or (nodes and table.duplicated(list(nodes)).any()):
        raise InputError(
            f"{name} has {len(table)} rows: give exactly one for each of the "
            f"{math.prod(shape)} combinations of {', '.join(nodes) or 'its settings'}"
        )
    ordered = table.sort_values(list(nodes)) if nodes else table
    return nodes, ordered[values].to_numpy().reshape(*shape, len(values))


def _class(nodes: Any, values: Any) -> Any:
    """A row holds from its value up to the next row's, and the first also below its own."""
    return (np.searchsorted(nodes, values, "right") - 1).clip(0)


def _by_class(nodes: dict[str, Any], grid: Any) -> Function:
    return lambda **at: grid[tuple(_class(each, at[axis]) for axis, each in nodes.items())]


def depth(given: Any) -> Function | None:
    if given is None:
        return None
    known = {axis: _AXES[axis] for axis in ("depth", "month", "length")}
    nodes, grid = _on_its_grid(
        *_read("depth", given, known, ["depth"]), ("month", "length"), ["depth"]
    )
    return _by_class(nodes, grid[..., 0])


def diet(given: Any, diets: list[str]) -> Function | None:
    if given is None:
        return None
    axes = ("quarter", "length", "depth")
    known = {**dict.fromkeys(diets, _quantity(0, 1e6)), **{axis: _AXES[axis] for axis in axes}}
    table, name = _read("diet", given, known, [])
    absent = dict.fromkeys(set(diets) - set(table.columns), 0.0)
    return _by_class(*_on_its_grid(table.assign(**absent), name, axes, diets))


def stomach(given: Any) -> Function | None:
    """Its logarithm is interpolated in that of length and in depth, and is level beyond them."""
    if given is None:
        return None
    axes = ("quarter", "length", "depth")
    known = {"stomach": _quantity(1e-6, 1e5, "g"), **{axis: _AXES[axis] for axis in axes}}
    nodes, grid = _on_its_grid(*_read("stomach", given, known, ["stomach"]), axes, ["stomach"])
    varied = {axis: each for axis, each in nodes.items() if len(each) > 1}

    def scaled(axis: str, values: Any) -> Any:
        within = np.clip(values, max(varied[axis][0], 1e-9), varied[axis][-1])
        if axis == "quarter":
            return varied[axis][_class(varied[axis], values)]
        return np.log(within) if axis == "length" else within

    def grams(**at: Any) -> Any:
        if not varied:
            return grid.item()
        between = RegularGridInterpolator(
            [scaled(*each) for each in varied.items()], np.log(grid.squeeze())
        )
        return np.exp(between(np.column_stack([scaled(axis, at[axis]) for axis in varied])))

    return grams


def prey(given: Any, usual: list[str], keeps_diets: bool) -> tuple[list[str], Any]:
    """The diets' names and their rows. With the usual diet sub-model, those are the usual ones."""
    table, name = _read("prey", given, _PREY, _PREY)
    table = table.set_index(table["diet"].astype(str).map(column_name))
    if table.index.has_duplicates or (keeps_diets and set(table.index) != set(usual)):
        raise InputError(
            f"{name} must list each diet once: {', '.join(usual)}; or your own, with a diet "
            "sub-model for them"
        )
    diets = usual if keeps_diets else list(table.index)
    return diets, table.loc[diets, ["evacuation", "energy_density"]].to_numpy(float)
