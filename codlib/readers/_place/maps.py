"""A map of animals, and the boundary of their stock."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from codlib._core.errors import InputError, naming, note, quote
from codlib._core.projections import EQUAL_AREA, Shapes
from codlib.readers._place.cells import grid_cells, rectangle_code, rectangle_codes, rectangles
from codlib.readers._place.hauls import read_hauls
from codlib.readers._place.shapes import Rows, has_shapes, polygons_of
from codlib.readers._place.works import TIME, rows_of
from codlib.readers._reading import counted, listed
from codlib.readers._tables import names
from codlib.readers._tables.cells import as_grouped_numbers, as_number, column_name, is_missing
from codlib.readers._tables.columns import Column, Columns, Kind, Role, read_columns
from codlib.readers._tables.features import holds_features

MOST_CELLS = 200_000
_MOST_ROWS = (500_000, "rows: coarsen it")
_RECTANGLE = Role("rectangle", names.RECTANGLE, fits=lambda column: column.mostly(rectangle_code))
_GEOMETRY = Role("geometry", names.GEOMETRY)
_OTHERS = (*names.INCIDENTAL, *names.SHAPE_MEASURES)

MAP = Kind(
    "map",
    roles=(
        _RECTANGLE,
        Role("density", names.DENSITY, constant=True),
        Role("number", names.ABUNDANCE),
        Role("age", (r"age\d+\+?(plus)?",), many=True),
        _GEOMETRY,
        *(Role(r, getattr(names, r.upper())) for r in ("latitude", "longitude", "easting")),
        *(Role(r, getattr(names, r.upper())) for r in ("northing", "year", "quarter", "survey")),
        TIME,
        Role("species", names.SPECIES, many=True),
    ),
    signs=("rectangle|geometry|latitude|easting", "density|number|age", "!time"),
    others=(*_OTHERS, "area"),
    most_bytes=100_000_000,
    most_rows=_MOST_ROWS,
    example="rectangle, density",
)
STOCK = Kind(
    "stock boundary",
    roles=(_RECTANGLE, _GEOMETRY, TIME),
    signs=("rectangle|geometry", "!time"),
    others=(*_OTHERS, "relation"),
    example="rectangle, or geometry",
    fewest_columns=1,
    most_bytes=100_000_000,
    most_rows=_MOST_ROWS,
)


class Densities(NamedTuple):
    cells: Shapes  # in degrees
    density: Any
    codes: Sequence[str] = ()  # if the cells are ICES rectangles


class Selection(NamedTuple):
    """Which of a survey's rows make the map."""

    taxon: Sequence[str] = ()  # the species' names and codes; any one species if there are none
    quarter: int | None = None
    youngest_age: int | None = None


def read_map(
    path: Path, crs: str | None = None, wanted: Selection | None = None, **options: Any
) -> Densities:
    """Each cell's density, averaged over the years in which it was sampled."""
    wanted = wanted or Selection()
    if (catches := _from_hauls(path, wanted, options)) is not None:
        return Densities(rectangles(catches.index), catches.to_numpy(), list(catches.index))
    found = read_columns(path, MAP, **options)
    found.release(*found.all("time"))
    if not found.lines:
        raise InputError(f"{found.name} has no rows: give the density of each cell")
    table = pd.DataFrame({"value": _values(found, wanted.youngest_age)})
    table["cell"], shapes = _cells(found, crs)
    table["year"] = year.cells if (year := found.one("year")) else ""
    reasons = {
        "another species": ~_is_wanted_species(found, wanted.taxon),
        "another quarter": ~_is_wanted_quarter(found, wanted.quarter),
        "no density": table["value"].isna().to_numpy(),
    }
    left_out, kept = {}, np.ones(len(table), bool)
    for reason, rows in reasons.items():
        left_out[reason], kept = int((rows & kept).sum()), kept & ~rows
    if left_out["no density"]:
        found.note(
            f"{counted(left_out['no density'], 'row')} without a density count as off the map"
        )
    if not kept.any():
        raise InputError(f"{found.name} has no row with a density: fill in its cells")
    _check_unused(found, table[kept])
    means = table[kept].groupby(["cell", "year"])["value"].mean().groupby("cell").mean()
    if len(means) > MOST_CELLS:
        raise InputError(f"{found.name} is over the limit of {MOST_CELLS:,} cells: coarsen it")
    is_coded = bool(found.all("rectangle"))
    cells = rectangles(means.index) if is_coded else shapes[means.index]
    density = means.to_numpy()
    if found.all("number"):
        density = density / shapely.area(EQUAL_AREA.from_degrees(cells))
    years = table["year"][kept].nunique()
    found.report(
        f"a map of {counted(len(cells), 'ICES rectangle' if is_coded else 'cell')}, "
        f"{(density > 0).sum():,} of them with animals"
        + (f", averaged over {years} years" if years > 1 else ""),
        left_out=left_out,
    )
    return Densities(cells, density, list(means.index) if is_coded else ())


def _from_hauls(path: Path, wanted: Selection, options: Any) -> "pd.Series[float] | None":
    def choose(quarters: Any) -> float:
        if wanted.youngest_age is not None:
            raise InputError("hauls are not read by age: remove youngest_age")
        return _chosen_quarter(quarters, wanted.quarter, lambda text: note(f"{path}: {text}"))

    is_ours = partial(_is_taxon, taxon=wanted.taxon)
    return None if holds_features(path) else read_hauls(path, is_ours, choose, **options)


def _cells(found: Columns, crs: str | None) -> tuple[Any, Shapes]:
    """Each row's rectangle, or else the number of its shape among those returned."""
    if column := found.one("rectangle"):
        found.dismiss(*found.all("geometry", "latitude", "longitude", "easting", "northing"))
        rows = Rows(found.name, found.lines, {}, {"rectangle": column.cells})
        return rectangle_codes(rows), np.empty(0)
    rows = rows_of(found)
    if not has_shapes(rows.columns):
        raise found.lacking("rectangles, coordinates or polygons", "rectangle")
    shapes = polygons_of(rows, crs) if "geometry" in rows.columns else grid_cells(rows, crs)
    _, first, cell = np.unique(shapely.to_wkb(shapes), return_index=True, return_inverse=True)
    shapes = shapes[first]
    if "geometry" in rows.columns:
        inner, outer = shapely.STRtree(shapes).query(shapely.point_on_surface(shapes), "within")
        for one, other in zip(inner[inner != outer], outer[inner != outer], strict=True):
            raise InputError(
                f"{rows.where(first[one])} lies on top of {found.lines[first[other]]}: give "
                "polygons that do not overlap, so that each point has one density"
            )
    return cell, shapes


def _values(found: Columns, youngest: int | None) -> Any:
    ages = {column: int(re.findall(r"\d+", column.label)[0]) for column in found.all("age")}
    density, number = found.one("density"), found.one("number")
    if single := density or number:
        found.release(*ages, *([number] if density and number else []))
        if youngest is not None:
            raise InputError(f"{found.name} is not read by age: remove youngest_age")
        return _amounts(found, single)
    if not ages:
        raise found.lacking("density", "density", ", or give density = 1 for an even spread")
    if youngest is None and min(ages.values()) == 0:
        found.note("ages 1 and up were summed; set youngest_age = 0 to count the youngest too")
    used = [column for column, age in ages.items() if age >= (1 if youngest is None else youngest)]
    found.dismiss(*ages.keys() - set(used))
    # DATRAS leaves the ages above its plus group empty.
    amounts = pd.DataFrame({column.label: _amounts(found, column) for column in used})
    return amounts.reindex(range(len(found.lines))).sum(axis=1, min_count=1)


def _amounts(found: Columns, column: Column) -> Any:
    with naming(f"{found.name}, column {quote(column.label)}"):
        numbers = np.array(as_grouped_numbers(column.cells))
    for row in np.flatnonzero(~(numbers >= 0) | np.isinf(numbers)):
        if not is_missing(cell := column.cells[row]):
            raise InputError(
                f"{rows_of(found).where(row)}: {column.label} = {quote(cell)} is negative or not a "
                "number; give 0 for no animals, or leave the cell empty where that is unknown"
            )
    return numbers


def _is_wanted_species(found: Columns, taxon: Sequence[str]) -> Any:
    columns, wanted = found.all("species"), np.zeros(len(found.lines), bool)
    for column in columns:
        is_ours = {cell: _is_taxon(cell, taxon) for cell in set(column.cells)}
        wanted |= np.array([is_ours[cell] for cell in column.cells])
    seen = sorted(set(columns[-1].filled)) if columns else []
    if not seen or (not taxon and len(seen) == 1):
        return ~np.zeros(len(found.lines), bool)
    if not wanted.any():
        why = f"holds {listed(seen)}, and " + (f"not {taxon[0]}" if taxon else "a map is of one")
        raise found.doubt(columns[-1], why)
    return wanted


def _is_taxon(cell: str, taxon: Sequence[str]) -> bool:
    """A scientific name may be followed by its author."""
    name, wanted = column_name(cell.strip().removesuffix(".0")), list(map(column_name, taxon))
    return name in wanted or name.startswith(tuple(f"{each}_" for each in wanted if "_" in each))


def _is_wanted_quarter(found: Columns, quarter: int | None) -> Any:
    column = found.one("quarter")
    if not column:
        if quarter:
            raise InputError(f"{found.name} has no column of quarters: remove quarter")
        return np.ones(len(found.lines), bool)
    numbers = np.array([as_number(cell.lstrip("Qq")) for cell in column.cells])
    with naming(found.name):
        return numbers == _chosen_quarter(numbers, quarter, found.note)


def _chosen_quarter(numbers: Any, quarter: int | None, tell: Any) -> float:
    present = sorted(set(numbers.tolist()))
    held = " and ".join(f"{each:g}" for each in present)
    if not set(present) <= {1, 2, 3, 4} or (quarter and quarter not in present):
        raise InputError(f"its quarters are {held}: give rows of quarters 1 to 4, and choose one")
    if not quarter and len(present) > 1:
        tell(f"of the quarters {held} only the first was used; set quarter to choose another")
    return float(quarter or present[0])


def _check_unused(found: Columns, table: pd.DataFrame) -> None:
    if (survey := found.one("survey")) and len(set(survey.filled)) > 1:
        raise found.doubt(survey, "names several surveys, whose catches need not be comparable")
    # DATRAS splits a rectangle between two of its own areas.
    may_repeat = bool(found.all("age") and found.all("year"))
    for row in table.index[table.duplicated(["cell", "year"])][: 0 if may_repeat else 1]:
        raise InputError(
            f"{rows_of(found).where(row)} gives a cell for the second time: keep one row for each "
            "cell, or for each cell and year"
        )
    for column in found.unknown:
        if column.has_word(r"log(10|2)?|ln|unit|units|dens.*|cpue|abund.*"):
            raise found.doubt(column, "could be the density, or its unit", "density")


def read_stock(path: Path, crs: str | None = None, **options: Any) -> Any:
    """One shape, from a list of ICES rectangles or from polygons."""
    found = read_columns(path, STOCK, **options)
    found.release(*found.all("time"))
    if not found.lines or len(found.lines) > MOST_CELLS:
        raise InputError(f"{found.name} needs 1 to {MOST_CELLS:,} rectangles or polygons")
    if found.all("geometry"):
        found.dismiss(*found.all("rectangle"))
        parts, kind = polygons_of(rows_of(found), crs), "polygon"
    else:
        column = found.need("rectangle", "ICES rectangles or polygons")
        codes = rectangle_codes(Rows(found.name, found.lines, {}, {"rectangle": column.cells}))
        parts, kind = rectangles(set(codes)), "ICES rectangle"
        for other in found.unknown:
            if len(set(other.cells)) > 1:
                raise found.doubt(other, "could say which rectangles belong to the stock")
    whole = shapely.union_all(parts)
    area = EQUAL_AREA.from_degrees(whole).area
    found.report(f"a stock boundary of {counted(len(parts), kind)}, {area:,.0f} km² in all")
    return whole
