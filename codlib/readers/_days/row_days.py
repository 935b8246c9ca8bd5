"""The days that the rows of a table stand for."""

import re
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from codlib._core.calendar import MOST_YEARS, YEARS
from codlib._core.dates import MonthDay, month_number
from codlib._core.errors import InputError, naming, quote
from codlib._core.records import whole_number
from codlib.readers._days.time_columns import is_day_and_month, time_columns
from codlib.readers._reading import listed
from codlib.readers._tables import names
from codlib.readers._tables.cells import as_count
from codlib.readers._tables.columns import Column, Columns
from codlib.readers._tables.date_column import is_spreadsheet_day, looks_like_date, read_dates

_ORDER_IN_A_NAME = {"day-first": "ddmmyy", "month-first": "mmddyy|mondayyr", "year-first": "yymmdd"}
_LAST_DAYS_OF_A_YEAR = 360


class RowDays(NamedTuple):
    periods: list[tuple[int, int]]  # each row's first and last day
    dated: bool  # if so, the days are ordinals; if not, day 1 is 1 January


def days_of_rows(
    found: Columns, date_order: str | None, day_one: date | str | None, most_days: int
) -> RowDays:
    first_day = None if day_one in (None, "") else _day_one(day_one)
    used = time_columns(found)
    if "month" in used or "year" in used:
        days, dated = _from_parts(found, used)
        firsts = lasts = days
        is_numbered = not dated and "month" not in used
    else:
        ends = [used[role] for role in ("date", "day", "start", "end") if role in used]
        days, dated, is_numbered = _from_cells(found, ends, date_order, most_days)
        firsts, lasts = days[:: len(ends)], days[len(ends) - 1 :: len(ends)]
    if duration := used.get("days"):
        lasts = [first + n - 1 for first, n in zip(firsts, _counts(found, duration), strict=True)]
    for line, first, last in zip(found.lines, firsts, lasts, strict=True):
        if last < first:
            raise InputError(f"{found.name}, line {line}: it ends before it starts; swap the days")
    shift = 0
    if not is_numbered and first_day:
        found.note("day_one was not used, as the file has no day numbers")
    elif isinstance(first_day, date):
        shift, dated = first_day.toordinal() - 1, True
    elif first_day:
        shift = first_day.number - 1
    elif is_numbered and found.lines:
        found.note("day 1 was taken for 1 January; give another date with --day-one (day_one)")
    return RowDays([(a + shift, b + shift) for a, b in zip(firsts, lasts, strict=True)], dated)


def _day_one(given: object) -> date | MonthDay:
    if not isinstance(given, date) and re.search(r"\d{4}", text := str(given)):
        try:
            (given,) = read_dates("", [(0, text)], None, date.min).days
        except InputError:
            raise InputError(
                f"day_one = {quote(text)} is not a date: write it as 2029-06-01, or as '1 June'"
            ) from None
    if not isinstance(given, date):
        return MonthDay.of("day_one", given)
    whole_number("the year of day_one", given.year, *YEARS)
    return given


def _from_cells(
    found: Columns, ends: list[Column], order: str | None, most_days: int
) -> tuple[list[int], bool, bool]:
    """The days of each row in turn; whether they are dates; and whether they were numbers."""
    cells = [(line, end.cells[i]) for i, line in enumerate(found.lines) for end in ends]
    if all(end.mostly(is_day_and_month) for end in ends):
        numbers = [_day_and_month(found, line, text).number for line, text in cells]
        found.note("its dates have no year, so the years were numbered from 1")
        if len(ends) == 2:  # a period may run over the new year
            numbers[1::2] = [
                b + 365 * (b < a) for a, b in zip(numbers[::2], numbers[1::2], strict=True)
            ]
        return (
            numbers if len(ends) == 2 else _through_the_years(found, ends[0], numbers),
            False,
            False,
        )
    if _are_dates([text for _, text in cells], under_day=found.role_of(ends[0]) == "day"):
        return _dates(found, ends, cells, order), True, False
    numbers = _numbers(found.name, cells, most_days)
    found.units |= dict.fromkeys(ends, "day number")
    return numbers if len(ends) == 2 else _through_the_years(found, ends[0], numbers), False, True


def _are_dates(texts: list[str], under_day: bool) -> bool:
    if not under_day:
        return any(map(looks_like_date, texts)) or not all(map(_is_whole, texts[:1]))
    # A long count of days reaches the numbers by which a spreadsheet stores dates.
    is_count = all(map(_is_whole, texts)) and not any(map(looks_like_date, texts[:1]))
    return not is_count and any(map(looks_like_date, texts))


def _is_whole(text: str) -> bool:
    return as_count(text).is_integer()


def _dates(
    found: Columns, ends: list[Column], cells: list[tuple[int, str]], order: str | None
) -> list[int]:
    labels = listed([column.label for column in ends])
    spelled = "".join(ends[0].words).replace("yyyy", "yy")
    stated = (each for each, name in _ORDER_IN_A_NAME.items() if re.search(name, spelled))
    epoch = found.table.epoch
    order = order or next(stated, None)
    try:
        dates, found.date_order = read_dates(found.name, cells, order, epoch)
    except InputError as error:
        raise InputError(f"{error} (the dates were looked for under {labels})") from None
    if any(map(is_spreadsheet_day, {text for _, text in cells})):
        found.note(
            f"the numbers under {labels} were read as dates, which a spreadsheet counts in "
            f"days since {max(epoch.year, 1900)}"
        )
    for (line, text), day in zip(cells, dates, strict=True):
        if not YEARS[0] <= day.year <= YEARS[1]:
            raise InputError(
                f"{found.name}, line {line}: {quote(text)} is out of range; "
                f"give a year from {YEARS[0]} to {YEARS[1]}"
            )
    return [day.toordinal() for day in dates]


def _day_and_month(found: Columns, line: int, text: str) -> MonthDay:
    with naming(f"{found.name}, line {line}"):
        return MonthDay.of("the date", text)


def _numbers(name: str, cells: list[tuple[int, str]], most_days: int) -> list[int]:
    numbers: list[int] = []
    for line, text in cells:
        number = as_count(text, least=numbers[-1] / 500 if numbers else 0)  # 1,000 follows 999
        if not (1 <= number <= most_days and number.is_integer()):
            raise InputError(
                f"{name}, line {line}: {quote(text)} is not a day number; count from 1 on "
                f"1 January up to the limit of {most_days:,}, or give dates"
            )
        numbers.append(int(number))
    return numbers


def _counts(found: Columns, column: Column) -> list[int]:
    counts = []
    for line, cell in zip(found.lines, column.cells, strict=True):
        with naming(f"{found.name}, line {line}"):
            days = re.sub(r"(?i)\s*d(ays?)?$", "", cell)
            counts.append(whole_number(column.label, days, 1, 366 * MOST_YEARS))
    return counts


def _through_the_years(found: Columns, column: Column, numbers: list[int]) -> list[int]:
    """Where the count of days starts again, so does a year."""
    falls = [(before, after) for before, after in pairwise(numbers) if after < before]
    if not falls or max(numbers) > 366:
        return numbers
    of_the_year = column.is_named(names.DAY_OF_YEAR) or column.mostly(is_day_and_month)
    if not all(
        after == 1 and (of_the_year or before >= _LAST_DAYS_OF_A_YEAR) for before, after in falls
    ):
        if of_the_year or len(set(numbers)) < len(numbers):
            found.note(f"{quote(column.label)} is not in order, and was taken as all of one year")
        return numbers
    found.note(
        f"{quote(column.label)} falls back to the first day, which was taken for the start of "
        f"another year: there are {len(falls) + 1} years"
    )
    years, days = 0, numbers[:1]
    for before, after in pairwise(numbers):
        years += after < before
        days.append(after + 365 * years)
    return days


def _from_parts(found: Columns, used: dict[str, Column]) -> tuple[list[int], bool]:
    """A year with a day of the year, or with a month and its day. Years may count from 1."""
    years, months, day_column = used["year"], used.get("month"), used["day"]
    dated = any(as_count(cell, 1000) > MOST_YEARS for cell in years.cells)
    if not dated:
        found.note(f"{quote(years.label)} was taken to count the years from 1")
    days = []
    for i, line in enumerate(found.lines):
        with naming(f"{found.name}, line {line}"):
            span = YEARS if dated else (1, MOST_YEARS)
            year = whole_number(years.label, as_count(years.cells[i], 1000 * dated), *span)
            day = _day_of_the_year(
                year if dated else 2001, months.cells[i] if months else None, day_column.cells[i]
            )
        days.append(day.toordinal() if dated else 365 * (year - 1) + day.timetuple().tm_yday)
    return days, dated


def _day_of_the_year(year: int, month: str | None, day: str) -> date:
    if is_day_and_month(day):
        (month,), (day,) = re.findall(r"[^\W\d]{3,}", day), re.findall(r"\d+", day)
    number = 1 if month is None else month_number(month) or as_count(month)
    first = date(year, whole_number("month", number if number == number else month, 1, 12), 1)
    found = first + timedelta(whole_number("day", day, 1, 366) - 1)
    if found.year != year or (month is not None and found.month != first.month):
        raise InputError(f"there is no day {day} in that month or year: correct it")
    return found
