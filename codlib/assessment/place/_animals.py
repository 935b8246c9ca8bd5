"""A sample of the animals within reach, and the classes of exposure that stand for them."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely
from scipy import optimize, sparse
from scipy.cluster.vq import kmeans2

from codlib.assessment._exposure import ExposureClass
from codlib.assessment.place._footprints import Footprints
from codlib.assessment.place._map import Floats, PopulationMap

_FEWEST_POINTS, _MOST_DOSES = 512, 4_000_000
_CLUSTERED = 2000  # animals, drawn in proportion to their doses
_PERIOD = 30  # days over which doses are summed, to compare two animals' calendars
_SMALLEST_SOLVED = 1e-3  # a smaller effect would drown in a solver's error


class Animals:
    """Points on an even grid, each with its share of the population and its dose in each pattern.

    `levels` and `activity` list the doses, of which `effects` are given in the same order.
    """

    def __init__(self, footprints: Footprints, population: PopulationMap, most_points: int) -> None:
        self._pattern_of_day = footprints.pattern_of_day
        xy, areas = _grid(footprints, most_points)
        shares = areas * population.at(footprints.points_on_map(xy))
        # The polygons give the total exactly, so the points need only divide it.
        total = population.within(footprints.on_map([footprints.ever]))[0][0]
        occupied = shares > 0
        self._shares = shares[occupied] * total / (shares.sum() or 1)
        doses = footprints.doses(xy[occupied])
        self._points, self.levels, self.activity = map(np.concatenate, zip(*doses, strict=True))
        self._starts = np.cumsum([0, *(len(each.points) for each in doses)])
        self._chosen: dict[tuple[int, int], tuple[Any, Floats]] = {}

    def _by_pattern(self, values: Floats) -> Any:
        shape = len(self._shares), len(self._starts) - 1
        return sparse.csc_array((values, self._points, self._starts), shape)

    def mixing(self, effects: Mapping[str, Floats]) -> list[ExposureClass]:
        """Every animal gets each day's mean effect over the whole population."""
        means = {name: self._shares @ self._by_pattern(each) for name, each in effects.items()}
        # A response is proportional to so small an effect, so fewer animals can stand in for all.
        share = min(max(each.max() for each in means.values()) / _SMALLEST_SOLVED, 1.0) or 1.0
        daily = {name: (each[self._pattern_of_day] / share) for name, each in means.items()}
        return [ExposureClass(float(share), daily)]

    def resident(
        self, effects: Mapping[str, Floats], severity: Floats, most: int
    ) -> list[ExposureClass]:
        """Each animal stays at its point. At `most` so many points stand for all, chosen by the
        `severity` of their doses, which does not change from one draw of the effects to another."""
        if not len(severity) or not severity.any():
            return self.mixing(effects)
        if (key := (hash(severity.tobytes()), most)) not in self._chosen:
            self._chosen[key] = self._representatives(self._by_pattern(severity).tocsr(), most)
        points, shares = self._chosen[key]
        doses = self._by_pattern(np.arange(1.0, len(severity) + 1))[points].toarray().astype(int)
        padded = {name: np.append(0.0, each) for name, each in effects.items()}
        return [
            ExposureClass(share, {name: each[days] for name, each in padded.items()})
            for share, days in zip(shares.tolist(), doses[:, self._pattern_of_day], strict=True)
        ]

    def _representatives(self, severity: Any, most: int) -> tuple[Any, Floats]:
        rng = np.random.default_rng(0)
        signatures = severity @ rng.random(severity.shape[1])
        _, first, kind = np.unique(signatures, return_index=True, return_inverse=True)
        shares = np.bincount(kind, self._shares)
        first, shares = first[signatures[first] > 0], shares[signatures[first] > 0]
        if len(first) <= most:
            return first, shares
        days = np.arange(len(self._pattern_of_day))
        periods = sparse.coo_array((np.ones(len(days)), (self._pattern_of_day, days // _PERIOD)))
        profiles = (severity[first] @ periods).toarray()
        chosen, weights = _clusters(profiles, shares, most)
        return first[chosen], weights / max(weights.sum(), 1.0)


def _grid(footprints: Footprints, most: int) -> tuple[Floats, Floats]:
    """Points throughout the area that is ever reached, and the km² that each stands for."""
    if footprints.ever.is_empty:
        return np.empty((0, 2)), np.empty(0)
    count = np.clip(_MOST_DOSES / footprints.overlap, _FEWEST_POINTS, most)
    spacing, points, areas = math.sqrt(footprints.ever.area / count), [], []
    for part in shapely.get_parts(footprints.ever):
        west, south, east, north = part.bounds
        step = max(spacing, math.sqrt((east - west) * (north - south) / 2e6))  # a long, thin track
        axes = np.arange(west + step / 2, east, step), np.arange(south + step / 2, north, step)
        xy = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
        inside = xy[shapely.contains_xy(part, xy)]
        points.append(inside if len(inside) else shapely.get_coordinates(part.point_on_surface()))
        areas.append(np.full(len(points[-1]), part.area / len(points[-1])))
    return np.vstack(points), np.concatenate(areas)


def _clusters(profiles: Floats, shares: Floats, most: int) -> tuple[Any, Floats]:
    """The animal at the middle of each group of like calendars, and the share that it stands for.

    The shares give each group its whole dose, and then, as nearly as they can, each period too.
    """
    totals = profiles.sum(axis=1)
    cumulative = np.cumsum(shares * totals)
    drawn = np.searchsorted(cumulative, (np.arange(_CLUSTERED) + 0.5) / _CLUSTERED * cumulative[-1])
    features = np.sqrt(profiles[drawn])  # so that lightly exposed animals are told apart too
    count = min(most, len({row.tobytes() for row in features}))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "One of the clusters is empty")
        centres, group = kmeans2(features, count, minit="++", rng=0)
    distances = np.linalg.norm(features - centres[group], axis=1)
    members = [np.flatnonzero(group == each) for each in np.unique(group)]
    chosen = drawn[[each[distances[each].argmin()] for each in members]]
    doses = np.array([len(each) for each in members]) / _CLUSTERED  # shares of the whole dose
    shapes, wanted = profiles[chosen] / totals[chosen, None], shares @ profiles / cumulative[-1]
    rows, columns = 1 / np.sqrt(wanted + 1e-4), 0.3 / np.sqrt(doses)
    system = np.vstack([shapes.T * rows[:, None], np.diag(columns)])
    doses = optimize.nnls(system, np.append(wanted * rows, doses * columns))[0]
    used = doses > 0
    return chosen[used], doses[used] / doses.sum() * cumulative[-1] / totals[chosen[used]]
