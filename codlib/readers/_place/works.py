"""Where each row of a calendar takes place, and how far its noise reaches."""

import math
import re
import string
from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

from codlib._core.errors import InputError, naming, quote
from codlib._core.projections import Shapes
from codlib._core.records import Quantity
from codlib.readers._calendar import CalendarRows
from codlib.readers._place.shapes import Rows, polygons_of
from codlib.readers._reading import counted
from codlib.readers._tables import names
from codlib.readers._tables.cells import as_grouped_numbers, as_quantity, column_name, is_missing
from codlib.readers._tables.columns import Column, Columns, Kind, Role, read_columns

_LEVEL = Quantity(meaning="Sound level", symbol="", unit="dB", low=0, high=300)
_RANGE = Quantity(meaning="Range", symbol="", unit="km", low=0, high=2000)
_KM_IN = {"km|kilomet(er|re)s?": 1.0, "m|met(er|re)s?": 0.001, "nm|nmi|nautical": 1.852}
_PLACE_WORDS = (
    r"lat(itude)?|lon(gitude)?|long|lng|eastings?|northings?|hemisphere|ns|ew|reach|radius|range"
)

TIME = Role("time", names.DATE + names.DAY + names.START)  # a sign that the table is a calendar
RANGES = Kind(
    "levels by range",
    roles=(
        Role("range_km", ("(range|distance|dist|radius)(fromsource|frompile)?(in)?(km|m|nmi?)?",)),
        Role("level_db", names.LEVEL),
        TIME,
    ),
    signs=("range_km", "level_db", "!time"),
    others=names.INCIDENTAL,
    most_rows=(100_000, "rows: thin it"),
)
CONTOURS = Kind(
    "contours",
    roles=(
        Role("geometry", names.GEOMETRY),
        Role("level_db", names.LEVEL),
        TIME,
        Role("project", names.PROJECT),
    ),
    signs=("geometry", "level_db", "!time"),
    others=(*names.INCIDENTAL, *names.SHAPE_MEASURES),
    most_bytes=100_000_000,
    most_rows=(2000, "contours: thin it"),
)


class Contours(NamedTuple):
    shapes: Shapes
    levels: list[float]
    projects: list[str]  # empty where a contour holds for all
    names: tuple[str, ...]  # where each stands in the file


def rows_of(found: Columns) -> Rows:
    roles = ("geometry", "latitude", "longitude", "easting", "northing")
    columns = {role: column for role in roles if (column := found.one(role))}
    return Rows(found.name, found.lines, columns, {r: c.cells for r, c in columns.items()})


def active_rows(calendar: CalendarRows, ignored: Collection[str]) -> Rows:
    """A quiet row needs no position. An unused column that could move one is refused."""
    active = [row for row in calendar.rows if row.value]
    for label in active[0].others if active else ():
        column = Column(0, label, column_name(label), [])
        if column.has_word(_PLACE_WORDS) and column.name not in map(column_name, ignored):
            raise InputError(
                f"{calendar.name}: the column {quote(label)} could be part of a position or a "
                "reach; give its role under columns, or list it under ignore. Each position needs "
                "one latitude and one longitude, and a track is given as GeoJSON"
            )
    cells = {role: [row.cells[role] for row in active] for row in active[:1] for role in row.cells}
    return Rows(calendar.name, [row.line for row in active], calendar.columns, cells)


def kilometres(rows: Rows, role: str, allowed: Quantity) -> list[float | None]:
    """None for an empty cell. The unit stands in the cell or in the column's name."""
    column, cells = rows.columns[role], [cell.lower() for cell in rows.cells[role]]
    bare = [cell.rstrip(string.ascii_lowercase + " ") for cell in cells]
    with naming(rows.name):
        numbers = as_grouped_numbers(bare, are_large=column.has_word("m|met(er|re)s?"))
    distances: list[float | None] = []
    for row, (cell, number) in enumerate(zip(cells, numbers, strict=True)):
        words = cell.removeprefix(bare[row]).split() or column.words
        factors = [km for name, km in _KM_IN.items() if any(re.fullmatch(name, w) for w in words)]
        if is_missing(cell):
            distances.append(None)
            continue
        with naming(f"{rows.where(row)}: {column.label} = {quote(cell)}"):
            if math.isnan(number):
                raise InputError("it is not a number; give a distance")
            if not factors:
                raise InputError(
                    f"it has no unit that is known; call the column {role} or {role[:-2]}m"
                )
            distances.append(allowed.check(role, number * factors[0]))
    return distances


def _levels(found: Columns, rows: Rows) -> list[float]:
    column, levels = found.need("level_db"), []
    found.release(*found.all("time"))
    for other in found.unknown:
        if other.is_numeric or other.has_word("date|day|start|end|season|month"):
            raise found.doubt(other, "could change which level holds", "level_db")
    for row, cell in enumerate(column.cells):
        with naming(rows.where(row)):
            levels.append(as_quantity("level_db", cell, _LEVEL))
    if not levels:
        raise InputError(f"{found.name} has no rows: give at least one level")
    return levels


def read_ranges(path: Path, **options: Any) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Rising ranges in km, and the level at each."""
    found = read_columns(path, RANGES, **options)
    column = found.need("range_km")
    rows = Rows(found.name, found.lines, {"range_km": column}, {"range_km": column.cells})
    levels, by_range = _levels(found, rows), {}
    for row, distance in enumerate(kilometres(rows, "range_km", _RANGE)):
        if distance is None or max(distance, 0.001) in by_range:
            raise InputError(
                f"{rows.where(row)}: the range is missing or stands twice; give one level for "
                "each range, such as the highest over all depths and bearings"
            )
        by_range[max(distance, 0.001)] = levels[row]  # a source level stands for one metre
    ranges, heard = zip(*sorted(by_range.items()), strict=True)
    if len(ranges) < 2 or heard[-1] > heard[0]:
        raise InputError(
            f"{found.name} does not fall with range: give received levels at two ranges or more, "
            "and not the transmission loss"
        )
    found.report(
        f"{counted(len(ranges), 'level')}, from {heard[0]:g} dB at {ranges[0]:g} km to "
        f"{heard[-1]:g} dB at {ranges[-1]:g} km"
    )
    return ranges, heard


def read_contours(path: Path, crs: str | None = None, **options: Any) -> Contours:
    found = read_columns(path, CONTOURS, **options)
    found.need("geometry", "shapes")
    rows, project = rows_of(found), found.one("project")
    levels, shapes = _levels(found, rows), polygons_of(rows, crs)
    found.report(f"{counted(len(levels), 'contour')}, of {min(levels):g} to {max(levels):g} dB")
    projects = project.cells if project else [""] * len(levels)
    return Contours(shapes, levels, projects, tuple(map(rows.where, range(len(levels)))))
