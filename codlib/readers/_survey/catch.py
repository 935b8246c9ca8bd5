"""The catch of cod at each length, from haul (HH) and length (HL) records.

Fish are picked for ageing by length class, so a rare length is aged as often as a common one. Each
aged fish therefore stands for the catch per hour at its length, divided by the number aged there.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple
from unicodedata import normalize

from codlib._core.errors import note
from codlib.readers._reading import counted
from codlib.readers._survey import rules
from codlib.readers._tables import names
from codlib.readers._tables.cells import as_count, as_number, is_missing
from codlib.readers._tables.column import rank

_HAUL = {"survey": names.SURVEY, "year": names.YEAR, "quarter": names.QUARTER}
_HAUL |= {"country": names.COUNTRY, **names.HAUL}
_FIELDS = {
    "HH": {
        "minutes": names.HAUL_MINUTES,
        "validity": names.HAUL_VALIDITY,
        "data_type": names.DATA_TYPE,
        "area": names.AREA[2:],
    },
    "HL": {
        "code": names.LENGTH_CODE[:1],
        "length": names.LENGTH[:1],
        "number": names.NUMBER_CAUGHT,
        "factor": names.SUBSAMPLING,
        "validity": names.SPECIES_VALIDITY,
    },
}
_NEEDED = {"year", "quarter", "haul", "minutes", "data_type", "code", "length", "number"}


ByLength = defaultdict[int, float]  # fish in each whole centimetre
_ByClass = defaultdict[rules.LengthClass, float]


class Season(NamedTuple):
    """The hauls that share one age-length key."""

    survey: str
    year: int
    quarter: int


class _Haul(NamedTuple):
    season: Season
    per_hour: float  # the factor that makes its numbers hourly
    area: str


class _Positions(NamedTuple):
    """Where a kind of record has its cells. A field that it lacks is read from an empty cell that
    is added to the end of each row."""

    pick_haul: Callable[[list[str]], tuple[str, ...]]
    pick_fields: Callable[[list[str]], tuple[str, ...]]
    species: list[int]
    width: int
    has_validity: bool


@lru_cache(maxsize=65_536)
def _plain(cell: str) -> str:
    """The same for 07, 7 and 7.0, and for every way to leave a cell empty."""
    number = as_count(cell := normalize("NFKC", cell).strip())
    if is_missing(cell) or number == -9:
        return ""
    return cell.upper() if math.isnan(number) else f"{number:.12g}"


@lru_cache(maxsize=65_536)
def _haul_key(cells: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(_plain, cells))


@lru_cache(maxsize=65_536)
def _fish_caught(cells: tuple[str, ...]) -> tuple[rules.LengthClass, float] | None:
    """The length and the number in a length record, unless it is of no use."""
    code, length, number, subsampling, validity = map(str.strip, cells)
    measured = rules.length_class(length, code)
    count, factor = as_number(number), as_number(subsampling)
    if not measured or not count > 0 or _plain(validity) == "0":  # 0 marks invalid information
        return None
    return measured, count * (factor if factor > 0 else 1)


class Catch:
    def __init__(self, is_wanted: Callable[[str], bool] = rules.is_cod) -> None:
        self._is_wanted = is_wanted
        self.columns: dict[str, str | None] = {}  # the role of each label that is used
        self._positions: dict[str, _Positions] = {}
        self._hauls: dict[tuple[str, ...], _Haul] = {}
        self._unusable: set[object] = set()  # hauls that are invalid, or lack a duration
        self._caught: dict[tuple[str, ...], _ByClass] = defaultdict(lambda: defaultdict(float))

    def start_file(self) -> None:
        self._positions.clear()

    def take_header(self, labels: list[str]) -> None:
        def position(wanted: tuple[str, ...]) -> int | None:
            return next((i for i, label in enumerate(labels) if rank(label, wanted)), None)

        haul = {field: position(wanted) for field, wanted in _HAUL.items()}
        species = [i for i, label in enumerate(labels) if rank(label, names.SPECIES)]
        for kind, fields in _FIELDS.items():
            own = {field: position(wanted) for field, wanted in fields.items()}
            if all(i is not None for field, i in (haul | own).items() if field in _NEEDED):
                given = {field: i for field, i in own.items() if i is not None}
                used = {**haul, **given, "species": next(iter(species), None)}
                self.columns |= {labels[i]: role for role, i in used.items() if i is not None}
                width = 1 + max(i or 0 for i in [*haul.values(), *given.values()])
                self._positions[kind] = _Positions(
                    _picker(haul), _picker(own), species, width, "validity" in given
                )

    def add(self, kind: str, cells: list[str]) -> None:
        at = self._positions.get(kind)
        if at is None or len(cells) < at.width:
            return
        if kind == "HH":
            self._add_haul(at, [*cells, ""])
            return
        for i in at.species:
            if i < len(cells) and self._is_wanted(cells[i]):
                cells = [*cells, ""]
                if fish := _fish_caught(at.pick_fields(cells)):
                    length, number = fish
                    self._caught[_haul_key(at.pick_haul(cells))][length] += number
                return

    def _add_haul(self, at: _Positions, cells: list[str]) -> None:
        haul = _haul_key(at.pick_haul(cells))
        survey, year, quarter = haul[:3]
        duration, validity, data_type, area = map(str.strip, at.pick_fields(cells))
        minutes = 60 if data_type.upper() == "C" else as_number(duration)  # C is hourly
        is_valid = validity.upper() == "V" or not at.has_validity
        if is_valid and minutes > 0 and year.isdigit() and quarter.isdigit():
            season = Season(survey, int(year), int(quarter))
            self._hauls[haul] = _Haul(season, 60 / minutes, area)
        else:
            self._unusable.add(haul)

    def note_missing_hauls(self, files: object) -> None:
        missing = len(self._caught.keys() - self._hauls.keys() - self._unusable)
        if missing and self._hauls:
            note(
                f"{files}: the length records (HL) of {counted(missing, 'haul')} were left out, "
                "because no haul record (HH) matches them; download both for the same hauls"
            )

    def by_haul(self) -> list[tuple[str, int, int, str, float]]:
        """Each valid haul's season, area and catch per hour."""
        return [
            (*haul.season, haul.area, haul.per_hour * sum(self._caught.get(key, {}).values()))
            for key, haul in self._hauls.items()
        ]

    def by_length(self, filters: rules.Filters) -> dict[Season, ByLength]:
        """The catch per hour in each whole centimetre, summed over the valid hauls."""
        by_class: defaultdict[Season, _ByClass] = defaultdict(lambda: defaultdict(float))
        for key, haul in self._hauls.items():
            if filters.has_area(haul.area):
                for length, number in self._caught.get(key, {}).items():
                    by_class[haul.season][length] += number * haul.per_hour
        catch: defaultdict[Season, ByLength] = defaultdict(lambda: defaultdict(float))
        for season, numbers in by_class.items():
            for length, number in numbers.items():
                spread(catch[season], length, number)
        return catch


def _picker(positions: Mapping[str, int | None]) -> Callable[[list[str]], tuple[str, ...]]:
    return itemgetter(*(-1 if i is None else i for i in positions.values()))


def spread(counts: ByLength, length: rules.LengthClass, number: float) -> None:
    """A class of several centimetres is shared evenly among them."""
    for centimetre in length.centimetres:
        counts[centimetre] += number / length.width


def weight(length: rules.LengthClass, caught: ByLength, aged: ByLength) -> float:
    return sum(caught[each] / aged[each] for each in length.centimetres) / length.width
