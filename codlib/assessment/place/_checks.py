"""Positions that cannot be right, and what a reader must know of those that can."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pyproj
import shapely

from codlib._core.errors import InputError, note, quote
from codlib._core.projections import EQUAL_AREA, land_within
from codlib.assessment._exposure import Exposure
from codlib.assessment.place._footprints import Works
from codlib.assessment.place._place import Place
from codlib.readers import Reading

FARTHEST_KM = 1500  # from the middle of the works, for one flat map to hold them
_INLAND = 0.04  # degrees, which is about twice the coastline's error
_SWAPPED = "; it would fit with its two coordinates swapped"
_METRICS = {
    "SELcum": r"selcum|sel.*(cum|24h)|cum.*sel",
    "SELss": r"selss|sel.*(single|1s\b)|single.*sel",
    "SEL": r"\bsel|exposure level|pa[2²]\W*s",
    "peak SPL": r"peak|pk\b|lp\W*0",
    "SPL": r"\bspl|rms|leq",
}


def _swapped(shapes: Any) -> Any:
    return shapely.transform(shapes, lambda xy: xy[:, ::-1].clip((-180, -90), (180, 90)))


def _position(works: Works, shape: int) -> str:
    x, y = shapely.get_coordinates(works.shapes[shape])[0]
    return f"{works.names[shape]}: {abs(y):.3f}°{'NS'[int(y < 0)]} {abs(x):.3f}°{'EW'[int(x < 0)]}"


def check_extent(works: Works) -> None:
    def distances(shapes: Any) -> tuple[Any, Any]:
        xy, shape = shapely.get_coordinates(shapes, return_index=True)
        start = np.broadcast_to(middle, xy.shape)
        return pyproj.Geod(ellps="WGS84").inv(*start.T, *xy.T)[2] / 1000, shape

    everywhere = shapely.get_coordinates(works.shapes)
    middle = np.quantile(everywhere, 0.5, axis=0, method="lower")
    km, shape = distances(works.shapes)
    if km.max() > FARTHEST_KM:
        far = shape[km.argmax()]
        fits = distances(_swapped(works.shapes[far]))[0].max() < FARTHEST_KM
        raise InputError(
            f"{_position(works, far)} is {km.max():,.0f} km from the other works, over the limit "
            f"of {FARTHEST_KM:,}{_SWAPPED if fits else ': correct it, or assess it apart'}"
        )
    if np.ptp(everywhere[:, 0]) > 180:
        raise InputError(f"{works.names[0]}: the works cross 180° of longitude, which maps cannot")


def check_place(
    place: Place, exposure: Exposure, section: Mapping[str, Any], readings: Sequence[Reading]
) -> Place:
    """Returns the place with the metric of its levels."""
    allow_land = section.get("allow_land", False)
    if not isinstance(allow_land, bool):
        raise InputError(f"allow_land = {quote(allow_land)} cannot be used: write true or false")
    works, population = place._works, place._map
    footprints = place._footprints(exposure)
    ever = footprints.on_map([footprints.ever])
    if np.ptp(shapely.bounds(ever)[0, ::2]) > 15_000:
        raise InputError(f"{works.names[0]}: the footprint crosses 180° of longitude or a pole")
    misses = not footprints.ever.is_empty and not population.within(ever)[1][0]
    if misses and population.touches(EQUAL_AREA.from_degrees(_swapped(works.shapes))).any():
        raise InputError(f"{_position(works, 0)} is off the map ({population.name}){_SWAPPED}")
    window = np.array(shapely.total_bounds(works.shapes)) + np.array([-1, -1, 1, 1])
    inland = land_within(*window).buffer(-_INLAND)
    shapely.prepare(inland)
    for shape in np.flatnonzero(shapely.contains(inland, works.shapes))[: 0 if allow_land else 1]:
        raise InputError(
            f"{_position(works, shape)} is on land: check its sign and reference system. If it is "
            "in a river or a narrow inlet, write allow_land = true under [place]"
        )
    if misses:
        raise InputError(
            f"{_position(works, 0)} is off the map ({population.name}), and no footprint reaches "
            "it: check the positions and their reference system, or give a map of these waters"
        )
    for text in _cautions(place, exposure):
        note(text)
    labels = {
        reading.file: f"{label} {reading.units.get(label, '')}"
        for reading in readings
        for label, role in reading.columns.items()
        if role == "level_db"
    }
    return place.replace(_metric=_one_metric(labels, section.get("metric")))


def _cautions(place: Place, exposure: Exposure) -> Iterator[str]:
    works, quietest = place._works, exposure._quietest_with_effect()
    off = np.flatnonzero(~place._map.touches(EQUAL_AREA.from_degrees(works.shapes)))
    if len(off):
        yield (
            f"{len(off):,} of {len(works.shapes):,} positions are off the map, where no animals "
            f"are counted; the first is {_position(works, off[0])}"
        )
    edge = min((row.level for row in works.rows if row.level and row.reach_km == 0), default=0)
    if place._levels:
        edge = place._levels.levels[-1]
    if edge > quietest > -np.inf:
        yield (
            f"the footprint ends at {edge:g} dB, although the dose-response table has an effect "
            f"down to {quietest:g} dB, so the loss is underestimated: extend the footprint"
        )


def _one_metric(labels: Mapping[str, str], stated: Any) -> str:
    """The one metric that the files' columns of levels name, and that the user has `stated`."""

    def metric(label: str) -> str:
        text = label.lower().replace("_", " ")
        return next((name for name, signs in _METRICS.items() if re.search(signs, text)), "")

    if stated is not None and not metric(str(stated)):
        raise InputError(f"metric = {quote(stated)} is unknown: use one of {', '.join(_METRICS)}")
    every = {**labels, "[place]": str(stated or "")}
    named = {place: metric(label) for place, label in every.items() if metric(label)}
    kinds = set(named.values())
    if kinds & {"SELss", "SELcum"}:
        kinds.discard("SEL")
    if len(kinds) > 1:
        both = " and ".join(f"{kind} in {place}" for place, kind in named.items())
        raise InputError(f"the levels are in different metrics, {both}: give all in one")
    if stated is None and len(named) < len(labels):
        note(
            "not every file says which metric its levels are in, and they must be the same: name "
            'it in each header, or confirm it under [place], as in metric = "SELss"'
        )
    return kinds.pop() if kinds else ""
