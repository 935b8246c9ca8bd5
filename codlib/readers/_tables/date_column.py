"""A column of dates in any usual spelling. The whole column settles whether the day comes first."""

import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from codlib._core.dates import month_number
from codlib._core.errors import InputError, quote, unknown_name
from codlib.readers._tables.cells import as_count, as_number

ORDERS = {"day-first": (2, 1, 0), "month-first": (2, 0, 1), "year-first": (0, 1, 2)}
SPREADSHEET_DAYS = (20_000, 110_000)  # 1954 to 2201
SPREADSHEET_EPOCH = date(1899, 12, 30)
_OPTION = "--date-order, or date_order in a scenario file"
_TIME = re.compile(r"(?i)(?<=\d)(T\d\d|,?\s+(at\s+)?\d\d?:\d\d).*")
_ORDINAL = re.compile(r"(?i)(?<=\d)(st|nd|rd|th)\b")
_SECOND_DATE = re.compile(r"\d[-/]\d\d?[-/]\d|\d\.\d\d?\.\d{4}|\d [^\W\d]{3,} \d{4}")
_CLOCK = re.compile(r"(?i)\d\d?:\d\d(:\d\d(\.\d+)?)?\s*([ap]m|z|utc)?")
_DASH = re.compile("[-–—]")

Cell = tuple[int, str]  # its line and its text
Parts = tuple[str, str, str]


class Dates(NamedTuple):
    days: list[date]
    order: str


def looks_like_date(text: str) -> bool:
    return _read(text) is not None


def is_written_date(text: str) -> bool:
    """A date that could hardly be anything else, as a number, a label or a position could."""
    if not math.isnan(as_count(text)) or not looks_like_date(text):
        return False
    words = re.findall(r"[^\W\d_]+", day := _without_time(text))
    has_month = any(map(month_number, words))
    return has_month or bool(re.fullmatch(r"([^\W\d]+\W+)?\d[-/. \d]+\d\.?Z?", day))


def is_clock_time(text: str) -> bool:
    return bool(_CLOCK.fullmatch(text))


def is_spreadsheet_day(text: str) -> bool:
    return SPREADSHEET_DAYS[0] <= as_count(text, least=1000) <= SPREADSHEET_DAYS[1]


def read_dates(
    name: str, cells: Sequence[Cell], order: str | None = None, epoch: date = SPREADSHEET_EPOCH
) -> Dates:
    """`name` is the file's. A time of day is dropped."""
    if order is not None and order not in ORDERS:
        raise unknown_name("date order", order, ORDERS)
    dates: dict[int, date] = {}
    unsettled: dict[int, Parts] = {}
    for position, (line, text) in enumerate(cells):
        found = _read(text, epoch)
        if found is None:
            is_period = re.search(r"\w\.?\s*([-–—]|to\b)\s*\w", text) and not re.fullmatch(
                r"\w+(-\w+)+(?<=\d)", text
            )
            period = ", and a period as two columns, start and end" if is_period else ""
            raise InputError(
                f"{name}, line {line}: {quote(text)} is not a date; write it as 2029-06-01{period}"
            )
        if isinstance(found, date):
            dates[position] = found
        else:
            unsettled[position] = found
    order_found = "unambiguous"
    if unsettled:
        unclear = [cells[i] for i in unsettled]
        settled, order_found = _settle(name, unclear, list(unsettled.values()), order)
        dates.update(zip(unsettled, settled, strict=True))
    return Dates([dates[position] for position in range(len(cells))], order_found)


def _without_time(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).lstrip("'")
    if (time := _TIME.search(text)) and not _SECOND_DATE.search(time[0]):
        text = text[: time.start()]
    return _ORDINAL.sub("", text)


@lru_cache(maxsize=4096)  # a profile repeats its date, and a cell is asked about more than once
def _read(text: str, epoch: date = SPREADSHEET_EPOCH) -> date | Parts | None:
    """A date; or three numbers, whose order the text does not tell."""
    if is_spreadsheet_day(text):
        return epoch + timedelta(int(as_count(text, least=1000)))
    if math.isfinite(number := as_number(text)):  # only as 20290601
        digits = f"{number:.0f}"
        return _date(digits[:4], digits[4:6], digits[6:]) if len(digits) == 8 else None
    text = _without_time(text)
    numbers, gaps = re.findall(r"[0-9]+", text), re.split(r"[0-9]+", text)
    months = [month for word in re.findall(r"[^\W\d_]+", text) if (month := month_number(word))]
    if len(numbers) == 1 and len(numbers[0]) == 8 and not months:
        return _date(numbers[0][:4], numbers[0][4:6], numbers[0][6:])
    if len(numbers) == 2 and months:
        if max(map(len, numbers)) < 4 and _is_range_of_days(gaps, len(months)):
            return None
        day_text, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        return _date(year, str(months[-1]), day_text)
    if len(numbers) != 3 or months or ":" in gaps:
        return None
    first, second, third = numbers
    if len(first) == 4:
        return _date(first, second, third)
    if _DASH.search(gaps[1]) and not _DASH.search(gaps[2]):  # 10-14/06
        return None
    parts = first, second, third
    return parts if any(_in_order(parts, order) for order in ORDERS) else None


def _is_range_of_days(gaps: list[str], months: int) -> bool:
    """Whether two short numbers are both days, as in 10-14 June, June 10-14 or 30 May - 2 June."""
    before, between, after = gaps
    if any(map(month_number, re.findall(r"[^\W\d_]+", after))):
        return True
    if any(map(month_number, re.findall(r"[^\W\d_]+", between))):
        return months > 1 and bool(_DASH.search(between))
    return between.strip(", ") not in ("", "'", before[-1:])


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) in (2, 4) and len(month) <= 2 and len(day) <= 2:
        century = 0 if len(year) == 4 else 1900 if int(year) >= 70 else 2000
        with suppress(ValueError):
            return date(century + int(year), int(month), int(day))
    return None


def _in_order(parts: Parts, order: str) -> date | None:
    return _date(*(parts[position] for position in ORDERS[order]))


def _settle(name: str, cells: list[Cell], parts: list[Parts], order: str | None) -> Dates:
    readings, misfits = {}, {}
    for each in [order] if order else ORDERS:
        dates = [_in_order(three, each) for three in parts]
        if None in dates:
            line, text = cells[dates.index(None)]
            misfits[each] = f"{quote(text)} on line {line} cannot be {each}"
        else:
            readings[each] = [day for day in dates if day]
    if not readings:
        causes = ", and ".join(list(misfits.values())[:2])
        raise InputError(f"{name}: {causes}; write all the dates one way, such as 2029-06-01")
    spans = {each: max(dates) - min(dates) for each, dates in readings.items()}
    # Nearly any 13/06/29 could start with its year, which is rare: believed only if it fits better.
    if "year-first" in spans and any(
        spans["year-first"] >= spans[o] for o in spans if o != "year-first"
    ):
        del readings["year-first"]
    first, *others = readings.values()
    for other in others:
        for (line, text), one, two in zip(cells, first, other, strict=True):
            if one != two:
                raise InputError(
                    f"{name}, line {line}: {quote(text)} could be {one.day} {one:%B %Y} or "
                    f"{two.day} {two:%B %Y}, and no other date settles it; "
                    f"give {' or '.join(readings)} with {_OPTION}"
                )
    return Dates(first, next(iter(readings)))
