"""Which columns of a table tell the day. Dates are known by their cells as well as by name."""

import re
from contextlib import suppress

from codlib._core.dates import month_number
from codlib._core.errors import InputError, quote
from codlib.readers._tables import names
from codlib.readers._tables.cells import as_count
from codlib.readers._tables.columns import Column, Columns, Role
from codlib.readers._tables.date_column import (
    ORDERS,
    is_clock_time,
    is_written_date,
    looks_like_date,
    read_dates,
)
from codlib.readers._tables.header import Cells

_DAY_AND_MONTH = re.compile(r"\d\d?(?:st|nd|rd|th)?\W{0,2}([^\W\d]{3,})\.?|([^\W\d]{3,})\.? \d\d?")
_COMPARED = 400  # rows
_SHORTER_THAN_A_DAY = {"h|hrs?|hours?": 24, "min|mins|minutes?": 1440, "s|secs?|seconds?": 86_400}


def is_day_and_month(text: str) -> bool:
    """Such as 01-Jun or June 1; but not Jun-29, which is how a spreadsheet shows a month."""
    match = _DAY_AND_MONTH.fullmatch(text)
    return bool(match and month_number(match[1] or match[2]))


def _is_no_clock(column: Column) -> bool:
    return not column.mostly(is_clock_time)


def _holds_days(column: Column) -> bool:
    """And not the names of weekdays."""
    return not column.filled or column.mostly(lambda cell: re.search(r"\d", cell))


def _holds_years(column: Column) -> bool:
    """iPCoD's example has an operation named year."""
    years = [as_count(cell, 1000) for cell in set(column.cells)]
    return any(year > 1 for year in years) or set(column.cells) == {"1"}


DAY_ROLES = (
    Role("date", names.DATE, fits=_is_no_clock),
    Role("day", names.DAY, fits=_holds_days),
    Role("month", names.MONTH),
    Role("year", names.YEAR, fits=_holds_years, constant=True),
)
PERIOD_ROLES = (
    Role("start", names.START, fits=_is_no_clock),
    Role("end", names.END, fits=_is_no_clock),
    Role("days", names.DURATION, constant=True),
)
_ALL = [role.name for role in (*DAY_ROLES, *PERIOD_ROLES)]


def stands_above_days(cells: Cells, below: list[Cells]) -> bool:
    """Whether a row of unknown names is above dates, or above iPCoD's unnamed day numbers."""
    if sum(map(bool, cells)) < 2 - (not cells[0]) or not below:
        return False
    return any(
        all(is_written_date(row[i]) for row in below[:3] if i < len(row))
        or (not name and any(row[i].isdigit() for row in below[:2] if i < len(row)))
        for i, name in enumerate(cells[: len(below[0])])
    )


def time_columns(found: Columns) -> dict[str, Column]:
    """By role: a date; a day, perhaps with a year and month; or a start with an end or days."""
    has_periods = PERIOD_ROLES[0] in found.kind.roles
    _prefer_what_is_chosen(found)
    _find_dates(found, has_periods)
    used = {role: column for role in _ALL if (column := found.one(role))}
    if not used.keys() & {"date", "day", "start", "end"}:
        used = _last_resort(found)
        for role, column in used.items():
            found.give(column, role)
    used = _without_repeats(found, used)
    if has_periods:
        used = _as_period(found, used)
    for role, column in used.items():
        found.give(column, role)
    return used


def _holds_dates(column: Column, numbers_too: bool) -> bool:
    """Many numbers could be a spreadsheet's dates, so those need a name that says so."""
    if column.has_word("dat(e|um|o)") or (
        numbers_too
        and column.has_word(f"{names.START_WORDS}|{names.END_WORDS}")
        and not column.has_word(names.OTHER_TIME_WORDS)
    ):
        return column.mostly(looks_like_date) or column.mostly(is_day_and_month)
    return column.mostly(is_written_date) or column.mostly(is_day_and_month)


def _prefer_what_is_chosen(found: Columns) -> None:
    chosen = {found.role_of(column) for column in found.chosen}
    rivals = {"date": ["day", "start"], "day": ["date", "start", "end"], "start": ["date", "day"]}
    rivals |= {"days": ["end"], "end": ["days"]}
    for role in filter(chosen.__contains__, rivals):
        found.release(*(each for each in found.all(*rivals[role]) if each not in found.chosen))


def _find_dates(found: Columns, has_periods: bool) -> None:
    chosen = {found.role_of(column) for column in found.chosen}
    numbers_too = not found.all("day") and not any(c.mostly(is_written_date) for c in found.every)
    for column in found.free:
        if column.is_named(names.BOOKKEEPING) or not _holds_dates(column, numbers_too):
            continue
        role = "date"
        if has_periods and column.has_word(names.END_WORDS) != column.has_word(names.START_WORDS):
            role = "end" if column.has_word(names.END_WORDS) else "start"
        if chosen & ({"end", "days", "day"} if role == "end" else {"date", "day", "start"}):
            continue
        others = found.all(role) or (found.all("start") if role == "date" else [])
        if not others:
            found.give(column, role)
        elif _days_written(column) == _days_written(others[0]):
            found.dismiss(column)
        elif has_periods and role == "date":
            raise found.doubt(
                column, f"holds dates, as {quote(others[0].label)} does", "date", "end"
            )
        else:
            raise found.doubt(column, f"holds dates, as {quote(others[0].label)} does", role)


def _days_written(column: Column) -> list[str]:
    return [re.sub(r"[T ]\d\d?:\d\d.*", "", cell) for cell in column.cells]


def _last_resort(found: Columns) -> dict[str, Column]:
    """Dates as numbers under an unknown name, or day numbers under none."""
    for column in [*found.all("month", "year"), *found.free]:
        if column.has_word(names.OTHER_TIME_WORDS) and not set(column.filled) <= {"0", "1"}:
            units = [each for each in found.every if each.has_word(names.OTHER_TIME_WORDS)]
            if not (found.role_of(column) == "year" and len(units) == 1):
                column = max(units, key=lambda each: not each.is_named(names.YEAR))
                raise InputError(
                    f"{found.name} has no dates or day numbers, and {quote(column.label)} cannot "
                    f"be turned into days: its header has {found.header}. Give each row a date, "
                    "or a start and an end; or name a column of days with --column day=NAME"
                )
    dated = [each for each in found.free if each.mostly(looks_like_date)]
    dated = dated or [each for each in found.free if each.has_word("period|dates")]
    unnamed = [each for each in found.free if not each.name or _is_from_r(each)]
    if len(dated) == 1:
        return {"date": dated[0]}
    if len(unnamed) == 1 and not dated and not found.all("year", "month"):
        return {"day" if unnamed[0].cells[0][:1].isdigit() else "date": unnamed[0]}
    raise found.lacking("column of dates or day numbers", "date", ", or day=NAME for day numbers")


def _is_from_r(column: Column) -> bool:
    """R calls an unnamed column X, V1 or ...1."""
    return column.name in ("x", "v1", "1") and column.numbers_the_rows and len(column.cells) >= 365


def _without_repeats(found: Columns, used: dict[str, Column]) -> dict[str, Column]:
    """Beside whole dates, their parts and day numbers say nothing new."""
    whole = next((used[role] for role in ("date", "start", "end") if role in used), None)
    if "start" in used and "day" in used and used["day"].name == "days" and "date" not in used:
        used["days"] = used.pop("day")
    if whole is None:
        return _parts(found, used)
    if whole.mostly(is_day_and_month) or not whole.mostly(looks_like_date):
        if used.keys() & {"year", "month"} and not used.keys() & {"start", "end"}:
            if "day" in used:
                found.dismiss(used["date"])
            used.setdefault("day", used.pop("date"))  # as in Year, Month, Date
            return _parts(found, used)
        if "day" not in used or whole.mostly(is_day_and_month) or not whole.is_numeric:
            found.release(*(used.pop(role) for role in ("day", "month", "year") if role in used))
            return used
        found.release(*(used.pop(role) for role in ("date", "start", "end") if role in used))
        return _parts(found, used)
    for role in ("start", "end"):  # hours of the day, say
        if role in used and used[role].is_numeric and not used[role].mostly(looks_like_date):
            found.release(used.pop(role))
    parts = {role: used.pop(role) for role in ("day", "month", "year") if role in used}
    for role, column in parts.items():
        if _repeats(column, role, whole):
            found.dismiss(column)
        elif role == "day" and "year" in parts and whole not in found.chosen:
            raise found.doubt(whole, f"gives other days than {quote(column.label)} does", "date")
        else:
            found.release(column)
    return used


def _repeats(part: Column, role: str, whole: Column) -> bool:
    """Whether a column of days, months or years agrees with the first of the dates."""
    numbers = [month_number(cell) or as_count(cell) for cell in part.cells[:_COMPARED]]
    for order in ORDERS:
        with suppress(InputError):
            dates = read_dates("", list(enumerate(whole.cells[:_COMPARED])), order).days
            pairs = list(zip(dates, numbers, strict=True))
            if part.name != "days" and all(getattr(day, role) == n for day, n in pairs):
                return True
            offsets = {day.toordinal() - n for day, n in pairs}  # one, if it is a running count
            is_yearly = all(abs(day.timetuple().tm_yday - n) <= 1 for day, n in pairs)
            if role == "day" and (len(pairs) > len(offsets) == 1 or is_yearly):
                return True
    return False


def _parts(found: Columns, used: dict[str, Column]) -> dict[str, Column]:
    day = used["day"]
    if "month" in used and (day.is_named(names.DAY_OF_YEAR) or any(n > 31 for n in day.numbers)):
        found.dismiss(used.pop("month"))
    if "month" in used and "year" not in used:
        raise InputError(
            f"{found.name} has months ({quote(used['month'].label)}) but no years among "
            f"{found.header}: name their column with --column year=NAME, or give one year for "
            "all, as in --column year=2029"
        )
    if "month" not in used and day not in found.chosen:
        # Its numbers may start again in each week or month, which some other column would tell.
        for column in found.free if all(number <= 31 for number in day.numbers) else []:
            is_week = column.has_word("weeks?|wk|kw") and all(n <= 7 for n in day.numbers)
            is_month = column in found.unknown and column.mostly(_could_be_month)
            if is_week or (is_month and not day.numbers_the_rows):
                why = f"could be the week or month in which {quote(day.label)} counts"
                raise found.doubt(column, why, *["month"] * (not is_week))
    return used


def _could_be_month(cell: str) -> bool:
    return as_count(cell) in range(2, 13) or bool(cell.isalpha() and month_number(cell))


def _as_period(found: Columns, used: dict[str, Column]) -> dict[str, Column]:
    if "date" in used and "start" in used:
        if _days_written(used["date"]) != _days_written(used["start"]):
            raise found.rivals([used["start"], used["date"]], "could each be the first day")
        found.dismiss(used.pop("date"))
    if "end" in used:
        if "days" in used:
            found.release(used.pop("days"))
        if "date" in used:
            used["start"] = used.pop("date")
    elif "days" not in used:
        _refuse_durations(found, next(iter(used.values())))
    if len(used) == 1 and (lone := used.get("start") or used.get("end")):
        found.note(
            f"{quote(lone.label)} gives one end of a period, and each row was taken as a day"
        )
        return {"date": lone}
    return used


def _refuse_durations(found: Columns, first: Column) -> None:
    for column in found.free:
        is_length = column.name == "length" and not found.all("geometry")
        if not is_length and not (
            column.has_word(names.DURATION_WORDS) and column in found.unknown
        ):
            continue
        a_day = next((n for unit, n in _SHORTER_THAN_A_DAY.items() if column.has_word(unit)), 1)
        if not column.mostly(is_clock_time) and not all(n <= a_day for n in column.numbers):
            why = f"could say how long each row lasts from {quote(first.label)}"
            if column.has_word(f"weeks|months|{'|'.join(_SHORTER_THAN_A_DAY)}"):
                raise found.doubt(column, f"{why}, but not in days; add a column end")
            raise found.doubt(column, why, "days")
