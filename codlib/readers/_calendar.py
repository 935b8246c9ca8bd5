"""A calendar of works, from a table with a row for each day, period or pile."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from os import PathLike
from typing import Any, NamedTuple

from codlib._core.calendar import MOST_DAYS, MOST_YEARS, Calendar, Days
from codlib._core.dates import MonthDay
from codlib._core.errors import InputError, naming
from codlib.readers._calendar_values import holds_shares, row_values, value_columns
from codlib.readers._days.row_days import days_of_rows
from codlib.readers._days.time_columns import DAY_ROLES, PERIOD_ROLES, stands_above_days
from codlib.readers._reading import counted, listed, span
from codlib.readers._tables import names
from codlib.readers._tables.columns import (
    Column,
    ColumnChoices,
    Columns,
    Ignored,
    Kind,
    Role,
    read_columns,
)


def _is_no_operation(column: Column) -> bool:
    """An operation may be named x, y or project too."""
    is_day_number = column.numbers_the_rows and column.numbers[0] == 1 and column.name == "x"
    is_grid = holds_shares(column) and (len(column.name) == 1 or "0" in column.cells)
    return not is_day_number and not is_grid


_PLACE_ROLES = (
    Role("geometry", names.GEOMETRY),
    Role("latitude", names.LATITUDE),
    Role("longitude", names.LONGITUDE),
    Role("easting", names.EASTING, fits=_is_no_operation),
    Role("northing", names.NORTHING, fits=_is_no_operation),
    Role("project", names.PROJECT, fits=_is_no_operation),
    Role("reach_km", names.REACH, constant=True),
)
CALENDAR = Kind(
    "calendar",
    roles=(
        *DAY_ROLES,
        *PERIOD_ROLES,
        Role("activity", names.ACTIVITY, constant=True),
        Role("level_db", names.LEVEL, many=True, constant=True),
        Role("operation", many=True),
        *_PLACE_ROLES,
    ),
    signs=("date|day|start|end|activity|level_db",),
    others=(*names.INCIDENTAL, *names.WORK_LABELS, *names.SHAPE_MEASURES),
    most_bytes=10_000_000,
    most_rows=(100_000, "rows: cut it"),
    example="date, activity",
    shows_itself=stands_above_days,
)


class CalendarRow(NamedTuple):
    line: int
    first: int  # an ordinal, or a day number counted from 1 January
    last: int
    value: float  # 0 is quiet
    cells: Mapping[str, str]  # by role: its position, project and reach, as far as the file has any
    others: Mapping[str, str]  # by label, of the columns without a role


@dataclass(frozen=True)
class CalendarRows:
    """A calendar's rows, before they are merged into one value a day."""

    name: str
    unit: str
    dated: bool
    columns: Mapping[str, Column]  # by role
    rows: list[CalendarRow]

    def written(self, day: int) -> date | int:
        return date.fromordinal(day) if self.dated else day

    def project_of(self, row: CalendarRow) -> str:
        return " ".join(row.cells.get("project", "").split()) or "no project"

    def calendar(self) -> Calendar:
        """On each day the largest value holds."""
        if not self.rows:
            return Calendar(1, [], self.unit)
        first, last = min(row.first for row in self.rows), max(row.last for row in self.rows)
        if last - first >= MOST_DAYS:
            raise InputError(
                f"{self.name} runs from {self.written(first)} to {self.written(last)}, over the "
                f"limit of {MOST_YEARS} years: look for a mistyped day, or cut it"
            )
        values: list[float | None] = [None] * (last - first + 1)
        for row in sorted(self.rows, key=lambda row: row.value):
            days = row.last + 1 - row.first
            values[row.first - first : row.last + 1 - first] = [row.value or None] * days
        with naming(self.name):
            return Calendar(self.written(first), values, self.unit)


def read_calendar(
    path: str | PathLike[str],
    *,
    columns: ColumnChoices = None,
    ignore: Ignored = None,
    date_order: str | None = None,
    day_one: date | str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Calendar:
    """Read a table of days or periods with an ``activity``, a ``level_db``, a column for each
    operation, or only the positions of piles.

    :param columns: which column has a role, where its name does not say so, as in
        ``{"start": "Mobilised", "operation": ["north", "south"]}``. A number in place of a name
        holds for every row, as in ``{"activity": 1}``.
    :param ignore: the names of columns to leave out.
    :param date_order: ``"day-first"``, ``"month-first"`` or ``"year-first"``, for dates such as
        01/06/2029 that the column does not settle.
    :param day_one: the date that day number 1 stands for, such as ``"1 June"`` or
        ``"2029-06-01"``; by default 1 January.
    :param encoding: the code page of a text file that is not Unicode.
    :param sheet: of a workbook; by default the first that holds a calendar.
    """
    options: dict[str, Any] = {"columns": columns, "ignore": ignore, "encoding": encoding}
    return read_calendar_rows(
        path, date_order=date_order, day_one=day_one, sheet=sheet, **options
    ).calendar()


def read_calendar_rows(
    path: str | PathLike[str],
    *,
    date_order: str | None = None,
    day_one: date | str | None = None,
    **options: Any,
) -> CalendarRows:
    """The arguments are those of :func:`read_calendar`."""
    found = read_columns(path, CALENDAR, **options)
    days = days_of_rows(found, date_order, day_one, MOST_DAYS)
    place = {role.name: column for role in _PLACE_ROLES if (column := found.one(role.name))}
    unit, used = value_columns(found, are_periods=bool(found.all("end", "days")))
    unused = [column for column in found.every if not found.role_of(column)]
    rows = [
        CalendarRow(
            line,
            *days.periods[i],
            value,
            {role: column.cells[i] for role, column in place.items()},
            {column.label: column.cells[i] for column in unused},
        )
        for i, (line, value) in enumerate(
            zip(found.lines, row_values(found, unit, used), strict=True)
        )
    ]
    by_role = {str(found.role_of(column)): column for column in reversed(used)}
    result = CalendarRows(found.name, unit, days.dated, place | by_role, rows)
    _report(found, result, used)
    return result


def _report(found: Columns, rows: CalendarRows, used: list[Column]) -> None:
    calendar = rows.calendar()
    if not rows.rows:
        found.table.note(f"{found.name} lists no days, so every day is quiet")
    _note_repeated_days(found, rows)
    days = Days(calendar)
    active = {days.first + i: value for i, value in enumerate(calendar.values) if value > 0}
    summary = f"a calendar with {counted(len(active), 'active day')}"
    if active:
        values = span(min(active.values()), max(active.values()))
        summary += f" from {days.name(min(active))} to {days.name(max(active))}, at "
        summary += f"{values} dB" if rows.unit == "level_db" else f"an activity of {values}"
    if operations := [column.label for column in found.all("operation")]:
        summary += (
            f" (the largest of {listed(operations)})"
            if operations[1:]
            else f" ({listed(operations)})"
        )
    elif not used:
        summary += " (a full day for each row)"
    years = Counter(days.year_of(day, MonthDay(1, 1)) for day in active)
    details = ["Year  Active days", *(f"{year:4}  {count:11}" for year, count in years.items())]
    found.report(summary, details=details if active else ())


def _note_repeated_days(found: Columns, rows: CalendarRows) -> None:
    seen: dict[tuple[int, int], CalendarRow] = {}
    for row in rows.rows:
        earlier = seen.setdefault((row.first, row.last), row)
        if earlier.value != row.value:
            larger = "louder" if rows.unit == "level_db" else "larger"
            found.note(
                f"{'' if rows.dated else 'day '}{rows.written(row.first)} has different values on "
                f"lines {earlier.line} and {row.line}; on such days the {larger} holds"
            )
            return
