"""From a calendar's doses to their effects, through a response or a dose-response table."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, Self

from codlib._core.calendar import UNITS, Calendar
from codlib._core.errors import InputError, naming, quote
from codlib._core.records import Quantity, check_names, expect

Effects = Mapping[str, Sequence[float]]  # for each pathway, on each day of a calendar
# fmt: off
SCALING = {
    "level_shift": Quantity(
        symbol="", unit="dB", low=-100, high=100,
        meaning="Added to each of a calendar's sound levels"),
    "response_scale": Quantity(
        symbol="", low=0, high=10, meaning="Factor on every effect, up to the end of its range"),
}
# fmt: on


class ExposureClass(NamedTuple):
    """A share of the population, and the effects on it of each day of the calendar."""

    share: float
    effects: Effects


@dataclass(frozen=True, init=False)
class DoseTable:
    EFFECTS: ClassVar[Mapping[str, Quantity]]

    level_db: tuple[float, ...]
    columns: tuple[tuple[str, tuple[float, ...]], ...]

    def __init__(self, level_db: Iterable[float], **columns: Iterable[float]) -> None:
        levels = [UNITS["level_db"].check("level_db", level) for level in level_db]
        order = sorted(range(len(levels)), key=levels.__getitem__)
        checked, known = [], self._known()
        for name, column in columns.items():
            check_names("pathway", [name], known)
            values = [known[name].check(name, value) for value in column]
            if len(values) != len(levels):
                raise InputError(f"{name} has {len(values)} values: give one for each level")
            checked.append((name, tuple(values[i] for i in order)))
        if not levels or not columns or ("activity" in columns and len(columns) > 1):
            raise InputError(
                "a dose-response table needs at least one level, and either activity or "
                f"some of {', '.join(self.EFFECTS)}: add or remove a column"
            )
        for lower, higher in pairwise(sorted(levels)):
            if lower == higher:
                raise InputError(f"level_db = {lower:g} is given twice: keep one row for it")
        vars(self).update(level_db=tuple(sorted(levels)), columns=tuple(checked))

    @classmethod
    def _known(cls) -> dict[str, Quantity]:
        return {**cls.EFFECTS, "activity": UNITS["activity"]}

    @classmethod
    def read(
        cls, path: str | PathLike[str], *, encoding: str | None = None, **options: Any
    ) -> Self:
        """From a table with the column ``level_db``, and the others named as above.

        The `options` are ``columns``, ``ignore`` and ``sheet``, as for a calendar.
        """
        from codlib.readers._dose_response import read_dose_response  # no files in a browser

        levels, columns = read_dose_response(Path(path), cls._known(), encoding, **options)
        with naming(path):
            return cls(levels, **columns)

    @property
    def scales_response(self) -> bool:
        """Whether the table gives an activity, and not the effects themselves."""
        return self.columns[0][0] == "activity"

    def effects(self, response: object) -> Mapping[str, tuple[float, ...]]:
        """Each pathway's effect at each level; `response` is what an activity multiplies."""
        given = dict(self.columns)
        if self.scales_response:
            full = vars(response)
            return {name: tuple(a * full[name] for a in given["activity"]) for name in self.EFFECTS}
        return {name: given.get(name, (0.0,) * len(self.level_db)) for name in self.EFFECTS}


def effect_of(dose: float, doses: Sequence[float], effects: Sequence[float]) -> float:
    """Straight between the rising `doses`; nothing below them, and the last effect above."""
    above = bisect_right(doses, dose)
    if above in (0, len(doses)):
        return effects[-1] if above else 0.0
    low, high, start = effects[above - 1], effects[above], doses[above - 1]
    return low + (high - low) * (dose - start) / (doses[above] - start)


def check_units(calendar: object, table: object, table_type: type) -> None:
    """A calendar of sound levels needs a table, and one of activities has no use for it."""
    if not isinstance(calendar, Calendar):
        raise InputError(
            f"calendar = {quote(calendar)} is not a Calendar: read a file with "
            "codlib.readers.read_calendar, or make one with codlib.Calendar.block"
        )
    if calendar.unit == "level_db" and not isinstance(table, table_type):
        raise InputError(
            "the calendar gives sound levels, and codlib has no dose-response curve: give your "
            "own table as dose_response (--dose-response)"
        )
    if calendar.unit != "level_db" and table is not None:
        raise InputError(
            "dose_response is for sound levels, and the calendar gives activity: "
            "remove it, or give the calendar a column level_db"
        )


@dataclass(frozen=True)
class Exposure:
    """A species gives `response` a default, and adds what else decides how its animals fare."""

    TABLE: ClassVar[type[DoseTable]]

    calendar: Calendar
    """Activities, or sound levels."""
    response: Any = None
    _: KW_ONLY
    dose_response: DoseTable | None = None
    """What each sound level does; a calendar of levels needs one."""
    level_shift: float = 0.0
    """Decibels to add to each sound level."""
    response_scale: float = 1.0
    """A factor on every effect, which stops at the end of its range."""

    def __post_init__(self) -> None:
        vars(self).update({n: q.check(n, getattr(self, n)) for n, q in SCALING.items()})
        table, usual = self.dose_response, type(self).response
        expect("response", self.response, type(usual))
        check_units(self.calendar, table, self.TABLE)
        if self.level_shift and not table:
            raise InputError(
                "level_shift is for sound levels, and the calendar has none: remove it"
            )
        if table and not table.scales_response and self.response != usual:
            raise InputError(
                "both the dose-response table and the response give the effects: remove the "
                "response, or give the table one column, activity, to multiply it"
            )

    def replace(self, /, **changes: Any) -> Self:
        """A checked copy with some fields changed."""
        return replace(self, **changes)

    def _sparing_none(self) -> Self:
        """For the worst case: without the species' own limits on which animals are affected."""
        return self

    def _quietest_with_effect(self) -> float:
        """The level at the edge of a footprint: where the dose-response table starts to rise."""
        if not (table := self.dose_response):
            return -math.inf
        rows = zip(*(column for _, column in table.columns), strict=True)
        first = next((row for row, effects in enumerate(rows) if any(effects)), None)
        return math.inf if first is None else table.level_db[max(first - 1, 0)] - self.level_shift

    def _curves(self) -> tuple[list[float], dict[str, list[float]]]:
        """Rising doses, and each pathway's effect at them. An activity is a dose too, with a
        straight line from no effect to the full response."""
        doses = [0.0, 1.0]
        given: Effects = {name: (0.0, full) for name, full in vars(self.response).items()}
        if table := self.dose_response:
            doses = [level - self.level_shift for level in table.level_db]
            given = table.effects(self.response)
        return doses, {
            name: [min(self.response_scale * each, quantity.high) for each in given[name]]
            for name, quantity in self.TABLE.EFFECTS.items()
        }

    def _effects(self) -> Effects:
        (doses, curves), days, effects = self._curves(), self.calendar.values, {}
        for name, curve in curves.items():
            of_dose = {dose: effect_of(dose, doses, curve) for dose in set(days)}
            effects[name] = [of_dose[dose] for dose in days]
        return effects
