"""The works, their footprint and the population's map, as one input of a campaign."""

import functools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd
import shapely

from codlib._core.calendar import Days
from codlib._core.records import check_names
from codlib.assessment._campaign import MOVEMENTS, REACH
from codlib.assessment._exposure import Exposure, ExposureClass
from codlib.assessment.place._animals import Animals
from codlib.assessment.place._footprints import Footprints, LevelsByRange, Works
from codlib.assessment.place._map import PopulationMap


class _Detail(NamedTuple):
    points: int
    classes_a_year: int  # of works
    most_classes: int


_FULL, _DRAFT = _Detail(8192, 24, 96), _Detail(2048, 8, 48)


@dataclass(frozen=True, eq=False)
class Coverage:
    """How much of a population, and of the sea, the works reach. Shares are fractions."""

    share_ever: float
    """Of the population, within reach on at least one day."""
    share_worst_day: float
    area_ever_km2: float
    """Of the whole footprint, on the map or off it."""
    area_worst_day_km2: float
    outside_map: float
    """The share of the area ever reached that lies outside the map, where no animal is counted."""
    share_on_other_maps: Mapping[str, float]
    """With a built-in map, `share_ever` on each of the others."""
    days: pd.DataFrame = field(repr=False)
    """The ``share`` and ``area_km2`` reached on each ``day`` of the calendar."""


@dataclass(frozen=True, eq=False)
class Place:
    """What a scenario file's ``[place]`` section says."""

    _works: Works = field(repr=False)
    _maps: Sequence[PopulationMap] = field(repr=False)  # the first is used
    _levels: LevelsByRange | None = field(repr=False)
    reach_km: float | None = None
    """The distance within which animals are disturbed, where the calendar gives none."""
    reach_scale: float = 1.0
    """A factor on every reach, and on the ranges of a table of levels."""
    movement: str = "resident"
    """Whether each animal stays at its point, or all are ``"mixing"`` every day."""
    _metric: str = ""  # of the sound levels

    def __post_init__(self) -> None:
        check_names("movement", [self.movement], MOVEMENTS)
        for name, quantity in REACH.items():
            if (value := getattr(self, name)) is not None:
                vars(self)[name] = quantity.check(name, value)

    def replace(self, /, **changes: Any) -> Self:
        """A checked copy with some fields changed."""
        return replace(self, **changes)

    @property
    def _map(self) -> PopulationMap:
        return self._maps[0]

    @property
    def _reach_in_words(self) -> str:
        given = (
            self.reach_km if row.reach_km is None else row.reach_km for row in self._works.rows
        )
        reaches = sorted({self.reach_scale * (reach or 0) for reach in given})
        return " to ".join(f"{reach:.3g}" for reach in sorted({reaches[0], reaches[-1]})) + " km"

    def _with_defaults(self) -> "Place":
        return Place(self._works, self._maps, self._levels)

    def _of_project(self, name: str) -> Self:
        rows = tuple(row for row in self._works.rows if row.project == name)
        used = {shape: i for i, shape in enumerate(dict.fromkeys(row.shape for row in rows))}
        rows = tuple(row._replace(shape=used[row.shape]) for row in rows)
        return replace(self, _works=Works(rows, self._works.shapes[list(used)], self._works.days))

    def _footprints(self, exposure: Exposure) -> Footprints:
        reach = self.reach_km, self.reach_scale, self._levels
        return _footprints(self._works, *reach, exposure._quietest_with_effect())

    def _share_ever(self, exposure: Exposure, population: PopulationMap | None = None) -> float:
        footprints = self._footprints(exposure)
        return float((population or self._map).within(footprints.on_map([footprints.ever]))[0][0])

    def _coverage(self, exposure: Exposure) -> Coverage:
        footprints, days = self._footprints(exposure), Days(exposure.calendar)
        regions = np.append(footprints.daily, footprints.ever)
        shares, mapped = self._map.within(footprints.on_map(regions))
        areas, daily = shapely.area(regions), footprints.pattern_of_day
        when = [days.as_start(day) for day in range(days.first, days.end)]
        return Coverage(
            min(float(shares[-1]), 1.0),
            min(float(shares[daily].max(initial=0)), 1.0),
            float(areas[-1]),
            float(areas[daily].max(initial=0)),
            round(max(1 - float(mapped[-1] / areas[-1]), 0.0), 4) if areas[-1] else 0.0,
            {each.name: self._share_ever(exposure, each) for each in self._maps[1:]},
            pd.DataFrame({"day": when, "share": shares[daily], "area_km2": areas[daily]}),
        )

    def _classes(
        self, exposure: Exposure, worst: Sequence[str] = (), draft: bool = False
    ) -> list[ExposureClass]:
        """The `worst` pathways, if given, are lost wholly within reach, with no other effect."""
        # They are the same from any first day, so all start dates share them.
        undated = exposure.replace(calendar=exposure.calendar.starting(1))
        return self._undated_classes(undated, tuple(worst), _DRAFT if draft else _FULL)

    @functools.lru_cache(maxsize=2)  # noqa: B019
    def _undated_classes(
        self, exposure: Exposure, worst: Sequence[str], detail: _Detail
    ) -> list[ExposureClass]:
        animals = _animals(self._footprints(exposure), self._map, detail.points)
        doses, curves = exposure._curves()

        def along(curve: Sequence[float]) -> Any:
            if not any(curve):
                return np.zeros(len(animals.levels))
            return animals.activity * np.interp(animals.levels, doses, curve, left=0.0)

        if worst:
            severity = np.ones(len(animals.levels))
            effects = {name: severity * (name in worst) for name in curves}
        else:
            table = exposure.dose_response
            columns = [each for _, each in table.columns] if table else [(0.0, 1.0)]
            severity = along(np.sum(columns, axis=0))
            effects = {name: along(curve) for name, curve in curves.items()}
        if self.movement == "mixing":
            return animals.mixing(effects)
        months = {m for r in self._works.rows for m in range(r.first // 30, r.last // 30 + 1)}
        years = math.ceil(len(months) / 12)
        most = min(detail.classes_a_year * years, detail.most_classes)
        return animals.resident(effects, severity, most)


_footprints = functools.lru_cache(maxsize=4)(Footprints)
_animals = functools.lru_cache(maxsize=4)(Animals)
