"""The area that the works reach on each day, and the dose at any point of it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from codlib._core.projections import EQUAL_AREA, Projection, Shapes
from codlib.assessment.place._map import Floats

_SIDES = 64  # of the polygon that stands for a circle,
_TO_EQUAL_AREA = math.sqrt(math.tau / _SIDES / math.sin(math.tau / _SIDES))  # and its radius


class Work(NamedTuple):
    first: int  # days from the calendar's start, both included
    last: int
    activity: float
    level: float | None  # the same throughout its footprint
    project: str
    shape: int = 0  # which of `Works.shapes`
    reach_km: float | None = None


@dataclass(frozen=True, eq=False)
class Works:
    """Each spell of work, at a point, along a track, in an area, or within a contour."""

    rows: tuple[Work, ...]
    shapes: Shapes  # in degrees
    days: int  # in the calendar
    names: tuple[str, ...] = ()  # where each shape stands in the user's file

    @cached_property
    def projection(self) -> Projection:
        west, south, east, north = shapely.total_bounds(self.shapes)
        return Projection.centred((west + east) / 2, (south + north) / 2)

    @cached_property
    def flat(self) -> Shapes:
        return np.asarray(self.projection.from_degrees(self.shapes))


class LevelsByRange(NamedTuple):
    """Between the rows, the level is straight in the logarithm of the range."""

    ranges: tuple[float, ...]  # km, rising from above 0
    levels: tuple[float, ...]

    def at(self, distances: Floats) -> Floats:
        nearest = np.maximum(distances, self.ranges[0])
        return np.asarray(np.interp(np.log(nearest), np.log(self.ranges), self.levels))

    def reach(self, level: float) -> float:
        """The farthest range at which the sound is so loud, up to the table's last."""
        row = max((i for i, each in enumerate(self.levels) if each >= level), default=-1)
        if row in (-1, len(self.levels) - 1):
            return self.ranges[-1] if row >= 0 else 0.0
        part = (self.levels[row] - level) / (self.levels[row] - self.levels[row + 1])
        return float(self.ranges[row] * (self.ranges[row + 1] / self.ranges[row]) ** part)


class _Source(NamedTuple):
    shape: int
    reach: float
    level: float  # 1 where there are no levels, as the dose of a full day's work
    activity: float


class Doses(NamedTuple):
    """The points that are reached, and at each the level and activity of the largest dose."""

    points: NDArray[Any]
    levels: Floats
    activity: Floats


class Footprints:
    """Days on which the same things happen at the same places share one *pattern*."""

    def __init__(
        self,
        works: Works,
        reach_km: float | None,
        scale: float,
        levels: LevelsByRange | None,
        quietest: float,
    ) -> None:
        """A level below the `quietest` does nothing, and so is outside the footprint."""
        self.works, self._levels, self._scale, self._quietest = works, levels, scale, quietest
        usual = levels.reach(quietest) if levels else reach_km or 0.0
        by_day: list[set[_Source]] = [set() for _ in range(works.days)]
        for row in works.rows:
            reach = scale * (usual if row.reach_km is None else row.reach_km)
            if row.level is None or row.level >= quietest:
                for day in range(row.first, row.last + 1):
                    by_day[day].add(_Source(row.shape, reach, row.level or 1.0, row.activity))
        numbers: dict[tuple[_Source, ...], int] = {}
        self.pattern_of_day = np.array(
            [numbers.setdefault(tuple(sorted(day)), len(numbers)) for day in by_day], int
        )
        self.patterns = list(numbers)
        places = sorted({source[:2] for pattern in self.patterns for source in pattern})
        shapes = works.flat[[shape for shape, _ in places]]
        radii = np.array([reach for _, reach in places]) * _TO_EQUAL_AREA
        outlines = shapely.buffer(shapes, radii, quad_segs=_SIDES // 4)
        self._outlines = dict(zip(places, outlines, strict=True))

    @cached_property
    def ever(self) -> Any:
        return shapely.union_all([shapely.Polygon(), *self._outlines.values()])

    @cached_property
    def daily(self) -> Shapes:
        """The area reached in each pattern."""
        outlines = ([self._outlines[source[:2]] for source in each] for each in self.patterns)
        return np.array([shapely.union_all([shapely.Polygon(), *each]) for each in outlines])

    @property
    def overlap(self) -> float:
        """At most, the number of patterns that reach the average point."""
        total = sum(self._outlines[s[:2]].area for pattern in self.patterns for s in pattern)
        return float(min(total / self.ever.area, len(self.patterns)))

    def on_map(self, shapes: Any) -> Shapes:
        placed = EQUAL_AREA.from_degrees(self.works.projection.to_degrees(shapes))
        return np.asarray(shapely.make_valid(placed))

    def points_on_map(self, xy: Floats) -> Shapes:
        return np.asarray(shapely.points(self.works.projection.coordinates_in(EQUAL_AREA, xy)))

    def doses(self, xy: Floats) -> list[Doses]:
        """Those of each pattern, at the points `xy`."""
        only_piles = all(isinstance(shape, shapely.Point) for shape in self.works.flat)
        points = None if only_piles else shapely.points(xy)
        x, y = np.ascontiguousarray(xy.T)
        return [self._doses(pattern, points, x, y) for pattern in self.patterns]

    def _doses(self, pattern: tuple[_Source, ...], points: Any, x: Floats, y: Floats) -> Doses:
        level, activity = np.full(len(x), -np.inf), np.zeros(len(x))
        for source in pattern:
            shape, outline = self.works.flat[source.shape], self._outlines[source[:2]]
            west, south, east, north = outline.bounds
            near = np.flatnonzero((x >= west) & (x <= east) & (y >= south) & (y <= north))
            if isinstance(shape, shapely.Point):
                distances = np.sqrt((x[near] - shape.x) ** 2 + (y[near] - shape.y) ** 2)
            else:
                distances = shapely.distance(points[near], shape)
            own = np.full(len(near), source.level)
            if self._levels:
                own = self._levels.at(distances / self._scale)
            louder = (own > level[near]) | (own == level[near]) & (source.activity > activity[near])
            wins = louder & (distances <= source.reach * _TO_EQUAL_AREA) & (own >= self._quietest)
            level[near[wins]], activity[near[wins]] = own[wins], source.activity
        reached = np.flatnonzero(activity)
        return Doses(reached, level[reached], activity[reached])
