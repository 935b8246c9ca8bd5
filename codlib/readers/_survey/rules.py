"""Which survey rows are aged cod, and what their cells mean."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import Any, NamedTuple

from codlib._core.calendar import YEARS
from codlib._core.errors import InputError, quote, unknown_name
from codlib._core.records import whole_number
from codlib.readers._tables.cells import as_count, as_number, is_missing

TOO_LONG, TOO_SHORT = "too long for a cod of its age", "too short for a cod of its age"
NO_FISH = "no fish counted"
_COD_CODES = (126436, 164712)  # WoRMS and TSN
_COD_NAME = re.compile(
    r".*(gadus\W*(morhua|callarias)|\bg\W+morhua).*|gad(u|us)?\W?morh?|((atlantic|baltic) )?cod"
    r"|cod\W+atlantic|torsk|dorsch|kabeljauw?"
)
_IN_MILLIMETRES = {
    ".": True,
    "0": True,
    "1": False,
    "2": False,
    "5": False,
    "mm": True,
    "cm": False,
}
_SEXES = {"f": "F", "female": "F", "m": "M", "male": "M", "u": "U", "unknown": "U"}
_OLDEST = 40
# ICES's scales of 1 to 5, of 61 to 66, of Roman numerals and of letters. Abnormal fish are not
# counted; nor are the resting stages 5 and II, which Baltic surveys also give to juveniles.
_IMMATURE = re.compile("1|61|i|a|ba|immature|juvenile")
_MATURE = re.compile("[2-4]|6[2-5]|iii|iv|vi{0,3}|bb?|[cd][ab]?|e|matur(e|ing)|spawning|spent")
OTHER_SPECIES, OTHER_SEX = "another species", "another sex than asked for"
PLUS_GROUP = "plus group, which has no exact age"


class Origin(NamedTuple):
    """Where a row's fish came from: its cells, or None where the file has no such column."""

    species: tuple[str, ...]
    survey: str | None = None
    country: str | None = None
    year: str | None = None
    quarter: str | None = None
    sex: str | None = None
    area: str | None = None


class FishCells(NamedTuple):
    length: str
    length_code: str
    plus_group: str | None = None
    age: str | None = None
    number: str | None = None
    maturity: str | None = None


class LengthClass(NamedTuple):
    lower: float  # cm
    width: int  # cm, and 1 for any finer class
    in_millimetres: bool

    @property
    def centimetres(self) -> range:
        return range(int(self.lower), int(self.lower) + self.width)


class Fish(NamedTuple):
    rings: float  # infinite in a plus group
    length: LengthClass
    number: float
    is_mature: bool | None


@dataclass(frozen=True)
class Filters:
    """An empty one lets everything through."""

    year: frozenset[int]
    quarter: frozenset[int]
    sex: frozenset[str]
    area: frozenset[str]
    survey: frozenset[str]

    @staticmethod
    def of(year: Any, quarter: Any, sex: Any, area: Any, survey: Any) -> "Filters":
        sexes = [word.lower() for word in _words(sex)]
        for word in sexes:
            if word not in _SEXES:
                raise unknown_name("sex", word, ["F", "M", "U"])
        return Filters(
            _numbers("year", year, *YEARS),
            _numbers("quarter", quarter, 1, 4),
            frozenset(_SEXES[word] for word in sexes),
            frozenset(word.upper() for word in _words(area)),
            frozenset(word.upper() for word in _words(survey)),
        )

    def has_area(self, cell: str) -> bool:
        return not self.area or any(fnmatchcase(_area(cell), pattern) for pattern in self.area)


def _words(given: Any) -> list[str]:
    values = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return [word for v in values if v is not None for word in str(v).replace(",", " ").split()]


def _numbers(name: str, given: Any, low: int, high: int) -> frozenset[int]:
    numbers: set[int] = set()
    for word in _words(given):
        ends = [whole_number(name, end, low, high) for end in re.split(r"[-–:]", word, maxsplit=1)]
        numbers.update(range(min(ends), max(ends) + 1))
    return frozenset(numbers)


@lru_cache(maxsize=65_536)
def _value(name: str, cell: str | None, least: float = 0) -> float:
    """NaN if it is missing, which DATRAS writes as a negative number."""
    if cell is None or is_missing(cell):
        return math.nan
    number = as_count(cell, least)
    if not math.isfinite(number):
        raise InputError(
            f"{name} = {quote(cell)} is not a number: correct it, or write -9 if unknown"
        )
    return number if number >= 0 else math.nan


@lru_cache(maxsize=4096)
def is_cod(cell: str) -> bool:
    name = " ".join(cell.lower().replace("_", " ").split())
    return as_count(name, 1000) in _COD_CODES or bool(_COD_NAME.fullmatch(name))


def sex_of(cell: str | None) -> str:
    return _SEXES.get((cell or "").lower().replace("false", "f"), "U")  # R's reading of F


def year_and_quarter(origin: Origin, filters: Filters) -> tuple[int, int] | str:
    """The year (0 if unknown) and the quarter; or why the row is left out, whatever its sex."""
    if origin.species and not any(map(is_cod, origin.species)):
        return OTHER_SPECIES
    if (origin.country or "").upper() == "DUM":
        return "dummy fish (country DUM)"
    year = _value("Year", origin.year, 1000)
    quarter = 1.0 if origin.quarter is None else _value("Quarter", origin.quarter.lstrip("Qq"))
    if math.isnan(quarter):
        return "no quarter"
    quarter = whole_number("Quarter", quarter, 1, 4)
    for name, passes in (
        ("year", year in filters.year),
        ("quarter", quarter in filters.quarter),
        ("area", filters.has_area(origin.area or "")),
        ("survey", (origin.survey or "").upper() in filters.survey),
    ):
        if getattr(filters, name) and not passes:
            return f"another {name} than asked for"
    return 0 if math.isnan(year) else int(year), quarter


def _area(cell: str) -> str:
    """A spreadsheet takes the rectangle 41E7 for the number 410000000."""
    number = as_number(cell)
    if not number.is_integer() or re.fullmatch(r"\d\d[Ee]\d", cell):
        return cell.upper()
    digits = str(int(number))
    is_rectangle = len(digits) > 4 and not digits[2:].strip("0")
    return f"{digits[:2]}E{len(digits) - 2}" if is_rectangle else digits


def _in_millimetres(code: str) -> bool | None:
    return _IN_MILLIMETRES.get(code.lower(), _IN_MILLIMETRES.get(f"{as_number(code):g}"))


@lru_cache(maxsize=65_536)
def length_class(cell: str, code: str) -> LengthClass | None:
    length, in_millimetres = as_count(cell, least=2), _in_millimetres(code)
    if in_millimetres is None or not 0 < length < math.inf:
        return None
    width = int(as_number(code)) if as_number(code) in (2, 5) else 1
    return LengthClass(length / 10 if in_millimetres else length, width, in_millimetres)


def fish(cells: FishCells) -> Fish | str:
    """The fish that a row stands for; or why it is left out."""
    count = 1.0 if cells.number is None else _value("the number of fish", cells.number)
    if not count > 0:
        return NO_FISH
    code = cells.length_code
    length = length_class(cells.length, code)
    if "+" in (cells.plus_group or "") or (cells.age or "").endswith("+"):
        return Fish(math.inf, length, count, None) if length else PLUS_GROUP
    rings, measured = _value("Age", cells.age), _value("LngtClass", cells.length, least=2)
    if not rings <= _OLDEST:
        return "no age"
    if not measured > 0 or is_missing(code) or as_number(code) < 0:
        return "no length"
    if as_number(code) == 9:
        return "length code 9, which gives no unit"
    if length is None:
        raise InputError(
            f"LngtCode = {quote(code)} is unknown: give . or 0 for millimetres, "
            "and 1, 2 or 5 for centimetres"
        )
    stage = (cells.maturity or "").lower().removesuffix(".0")
    is_mature = True if _MATURE.fullmatch(stage) else False if _IMMATURE.fullmatch(stage) else None
    return Fish(rings, length, count, is_mature)


def misfit(fish: Fish) -> str:
    """Why a fish is of no use, if it is not. The bounds are our own, and generous: a slip of a
    factor of ten breaks them."""
    if fish.rings == math.inf:
        return PLUS_GROUP
    if fish.length.lower > min(60 + 40 * fish.rings, 200):
        return TOO_LONG
    return TOO_SHORT if fish.length.lower < 3.5 * min(fish.rings, 4) else ""
