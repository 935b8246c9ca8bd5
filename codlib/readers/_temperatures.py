"""Sea temperatures by date and depth, or by the day of the year."""

import math
import re
from collections import defaultdict
from datetime import date
from os import PathLike

import pandas as pd

from codlib._core.dates import MONTHS, MonthDay
from codlib._core.errors import InputError, quote
from codlib.readers._days.row_days import days_of_rows
from codlib.readers._days.time_columns import DAY_ROLES
from codlib.readers._reading import counted, listed, span
from codlib.readers._tables import names
from codlib.readers._tables.cells import as_number, is_missing
from codlib.readers._tables.column import rank
from codlib.readers._tables.columns import (
    Column,
    ColumnChoices,
    Columns,
    Ignored,
    Kind,
    Role,
    read_columns,
)
from codlib.readers._tables.date_column import is_clock_time
from codlib.readers._temperature_flags import flagged_rows
from codlib.readers._temperature_units import checked_temperatures

TEMPERATURES = Kind(
    "temperatures",
    roles=(
        *DAY_ROLES,
        Role(
            "temperature",
            names.TEMPERATURE,
            fits=lambda each: not each.has_word(f"air|{names.FLAG_WORDS}"),
        ),
        Role("depth", names.DEPTH, constant=True),
        Role("flag", many=True),
        Role("unit", names.UNIT),
        Role("variable", names.VARIABLE),
    ),
    signs=("temperature|variable", "date|day|depth|temperature"),
    others=(
        *(*names.INCIDENTAL, *names.LATITUDE, *names.LONGITUDE),
        *(*names.SEA_LABELS, *names.OTHER_MEASUREMENTS),
    ),
    most_bytes=50_000_000,
    example="date, depth, temperature",
)
_MOST_DAYS = 36_500
_SCALES = {"c": "celsius|c", "k": "kelvin|k", "f": "fahrenheit|f"}
_SCALE_NAMES = {"c": "°C", "k": "K", "f": "°F", " ": "°C"}
_IN_METRES = {"cm": 0.01, "ft": 0.3048, "feet": 0.3048, "fathoms": 1.8288, "km": 1000.0}
_IN_METRES |= {"bar": 10.0, "kpa": 0.1, "hpa": 0.01, "mbar": 0.01, "pa": 1e-4, "psi": 0.6895}
_NUMBER_WITH_UNIT = re.compile(r"\s*(°\s*C|m)$")


def read_temperatures(
    path: str | PathLike[str],
    *,
    columns: ColumnChoices = None,
    ignore: Ignored = None,
    date_order: str | None = None,
    day_one: date | str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """A table of ``date`` (or ``day``, counted from 1 January), ``depth`` (m, if the file has
    any) and ``temperature`` (°C). The options are those of :func:`read_calendar`."""
    found = read_columns(
        path, TEMPERATURES, columns=columns, ignore=ignore, encoding=encoding, sheet=sheet
    )
    _keep_temperature_rows(found)
    if not (degrees := found.one("temperature")):
        raise found.lacking("temperatures", "temperature", "; otherwise add one column temperature")
    _tidy_times(found)
    days = days_of_rows(found, date_order, day_one, _MOST_DAYS)
    firsts = [first for first, _ in days.periods]
    values = pd.DataFrame(index=found.lines)
    if days.dated:
        values["date"] = pd.Series(map(date.fromordinal, firsts), values.index, "datetime64[s]")
    else:
        values["day"] = list(map(float, firsts))
    if depth := _depth_column(found):
        values["depth"] = _depths(found, depth)
    values["temperature"] = _numbers(found, degrees)
    flagged = flagged_rows(found, [degrees, depth] if depth else [degrees])
    values.loc[[found.lines[i] for i in flagged], "temperature"] = math.nan
    scale = _scale(found, degrees)
    checked = checked_temperatures(values, found.name, "line", scale, found.table.note)
    in_kelvin = scale == " " and values["temperature"].median() > 250
    found.units[degrees] = _SCALE_NAMES["k" if in_kelvin else scale]
    _report(found, checked)
    checked.attrs["name"] = found.name  # for later messages
    return checked


def _keep_temperature_rows(found: Columns) -> None:
    """Copernicus gives measurements a row each, under the columns variable and value."""
    variable = found.one("variable")
    value = found.one("temperature") or next((c for c in found.free if c.name == "value"), None)
    if not variable or not value:
        return
    kept = {name for name in set(variable.cells) if rank(name, names.TEMPERATURE[:2])}
    if not kept and (value.name != "value" or value in found.chosen):
        found.release(variable)
        return
    found.give(value, "temperature")
    others = (i for i, name in enumerate(variable.cells) if name not in kept)
    found.leave_out(others, "another variable than temperature")


def _tidy_times(found: Columns) -> None:
    for column in found.all("day"):  # a fraction is the time of day
        column.rewrite([re.sub(r"^(\d+)[.,](\d\d?|\d{4,})$", r"\1", cell) for cell in column.cells])
    # Ocean Data View writes a station's cruise and date only in its first row.
    cruise = next((each for each in found.every if each.name == "cruise"), None)
    for column in found.all("date", "day", "month", "year") if cruise else []:
        cells = list(column.cells)
        for i in range(1, len(cells)):
            if cruise and not cells[i] and not cruise.cells[i]:
                cells[i] = cells[i - 1]
        column.rewrite(cells)
    for column in found.all("date") or found.all("day"):
        vague = [
            i
            for i, cell in enumerate(column.cells)
            if is_missing(cell) or (cruise and re.fullmatch(r"\d{4}(-\d\d)?", cell))
        ]
        if vague and len(vague) < len(found.lines):
            found.note(
                f"{len(vague)} rows have no day under {quote(column.label)}, and were left out; "
                f"the first is line {found.lines[vague[0]]}"
            )
            found.leave_out(vague, "no day")


def _varies_at_one_time(found: Columns, column: Column) -> bool:
    """As the depth does within a profile, and a logger's other readings do not."""
    times = found.all("date", "day", "month", "year")
    times += [c for c in found.free if c.is_named(names.TIME_OF_DAY) or c.mostly(is_clock_time)]
    values = defaultdict(set)
    for *time, cell in zip(*(each.cells for each in times), column.cells, strict=True):
        values[tuple(time)].add(cell)
    return any(len(each) > 1 for each in values.values())


def _depth_column(found: Columns) -> Column | None:
    depth = found.one("depth")
    if depth and depth not in found.chosen:
        if depth.is_named(names.PRESSURE) and depth.mostly(lambda cell: 900 < _number(cell) < 1100):
            found.release(depth)  # that of the air
            return None
        if depth.name.startswith(("elevation", "water")):
            if len(set(depth.cells)) > 1 and not _varies_at_one_time(found, depth):
                raise found.doubt(depth, "could be the depth of the sea floor", "depth")
            found.note(f"{quote(depth.label)} was taken for the depth of each measurement")
    if depth:
        found.dismiss(*(each for each in found.free if each.is_named(names.DEPTH[1:])))
    else:
        _doubt_lack_of_depths(found)
    return depth


def _doubt_lack_of_depths(found: Columns) -> None:
    unknown, varying = found.unknown, []
    for column in found.free:
        is_number = column.mostly(lambda cell: not math.isnan(_number(cell)))
        if not is_number or column.has_word(names.FLAG_WORDS) or column.is_named(names.TEMPERATURE):
            continue
        is_named = column.has_word(names.DEPTH_WORDS) and len(set(column.filled)) > 1
        if (varies := _varies_at_one_time(found, column)) or is_named:
            if column in unknown:
                raise found.doubt(column, "could be the depth of each measurement", "depth")
            varying += [column.label] * varies
    if varying:
        found.note(
            f"it has no depths, so each day's values are averaged; if {listed(varying)} tells "
            "the depth, say so with --column depth=NAME"
        )


def _depths(found: Columns, column: Column) -> list[float]:
    unit = next((word for word in column.words if word in _IN_METRES), "")
    is_pressure = column.is_named(names.PRESSURE) or column.has_word("dbar|db|decibars?")
    found.units[column] = unit or ("dbar" if is_pressure else "m")
    if is_pressure:
        found.note(f"{quote(column.label)} was taken for the depth, at a metre for each decibar")
    return [round(number * _IN_METRES.get(unit, 1), 10) for number in _numbers(found, column)]


def _scale(found: Columns, degrees: Column) -> str:
    """c, k or f; or a blank if the file does not say."""

    def stated(words: list[str]) -> set[str]:
        prefix = "(deg(rees?)?)?"
        return {
            s for s, name in _SCALES.items() for w in words if re.fullmatch(f"{prefix}({name})", w)
        }

    scales = stated(degrees.words[1:] or degrees.words * (degrees.name not in _SCALES))
    if unit := found.one("unit"):
        scales |= stated(re.findall("[a-z]+", " ".join(set(unit.filled)).lower()))
        if len(scales) > 1:
            raise found.doubt(unit, f"gives {quote(degrees.label)} more than one unit")
    return min(scales, default=" ")


def _number(cell: str) -> float:
    return as_number(_NUMBER_WITH_UNIT.sub("", cell))


def _numbers(found: Columns, column: Column) -> list[float]:
    """PANGAEA puts ? before a questionable value, / before an invalid one and * before one of
    unknown quality."""
    known = {cell: _number(cell.removeprefix("*")) for cell in set(column.cells)}
    for line, cell in zip(found.lines, column.cells, strict=True):
        if not math.isfinite(known[cell]) and not is_missing(cell) and cell[0] not in "?/":
            raise InputError(
                f"{found.name}, line {line}: {column.name} = {quote(cell)} is not a number; "
                "correct it, or leave the cell empty"
            )
    return [known[cell] for cell in column.cells]


def _report(found: Columns, table: pd.DataFrame) -> None:
    degrees = table["temperature"]
    if "date" in table:
        months = table["date"].dt.month
        when = f"{table['date'].min().date()} to {table['date'].max().date()}"
    else:
        months = table["day"].map(lambda day: MonthDay.numbered(int(day)).month)
        when = f"day {table['day'].min():g} to day {table['day'].max():g}"
    where = "with no depths"
    if "depth" in table:
        where = f"at {span(table['depth'].min(), table['depth'].max())} m"
    by_month = degrees.groupby(months).agg(["size", "min", "mean", "max"])
    coldest, warmest = (int(each) for each in by_month["mean"].agg(["idxmin", "idxmax"]))
    summary = (
        f"{counted(len(table), 'temperature')} from {when}, {where}; monthly means from "
        f"{by_month['mean'][coldest]:.1f} °C in {MONTHS[coldest - 1]} to "
        f"{by_month['mean'][warmest]:.1f} °C in {MONTHS[warmest - 1]}"
    )
    details = ["Month        Values  Lowest    Mean  Highest (°C)"] + [
        f"{MONTHS[month - 1]:10}{count:9,}{low:8.1f}{mean:8.1f}{high:9.1f}"
        for month, count, low, mean, high in by_month.itertuples()
    ]
    left_out = {"a missing or flagged value": len(found.lines) - len(table)}
    found.report(summary, details=details, left_out=left_out)
