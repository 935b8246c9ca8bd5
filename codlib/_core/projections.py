"""Shapes between degrees and flat, equal-area maps in kilometres."""

import functools
from typing import Any, NamedTuple

import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray

from codlib._core.errors import InputError, quote
from codlib._core.paths import DATA

Shapes = NDArray[Any]  # of shapely's geometries

_LONGEST_EDGE = 0.1  # degrees; a longer one would bend noticeably


class Projection(NamedTuple):
    definition: str

    @staticmethod
    def centred(longitude: float, latitude: float) -> "Projection":
        """Lambert's azimuthal, whose distances err by 0.08% at 500 km and 0.7% at 1,500 km."""
        return Projection(f"+proj=laea +lon_0={longitude:.3f} +lat_0={latitude:.3f}")

    def from_degrees(self, shapes: Any) -> Any:
        bent = shapely.segmentize(shapes, _LONGEST_EDGE)
        return shapely.transform(bent, _proj(self.definition), interleaved=False)

    def to_degrees(self, shapes: Any) -> Any:
        inverse = functools.partial(_proj(self.definition), inverse=True)
        return shapely.transform(shapes, inverse, interleaved=False)

    def coordinates_in(self, other: "Projection", xy: NDArray[np.float64]) -> NDArray[np.float64]:
        """Rows of coordinates on another map, without the cost of making a shape of each."""
        degrees = _proj(self.definition)(*xy.T, inverse=True)
        return np.column_stack(_proj(other.definition)(*degrees))


EQUAL_AREA = Projection("+proj=cea +lat_ts=45")  # of the whole world


@functools.lru_cache(maxsize=16)
def _proj(definition: str) -> Any:
    return pyproj.Proj(f"{definition} +ellps=WGS84 +units=km", preserve_units=True)


@functools.cache
def land() -> Shapes:
    """The world's land as polygons in degrees, good to about 2 km (Natural Earth)."""
    with np.load(DATA / "land.npz") as stored:
        degrees = stored["steps"].cumsum(axis=0) / stored["per_degree"]
        offsets = stored["rings"], stored["polygons"]
    return shapely.from_ragged_array(shapely.GeometryType.POLYGON, degrees, offsets)


def land_within(west: float, south: float, east: float, north: float) -> Any:
    window = shapely.box(west, south, east, north)
    near = land()[shapely.intersects(shapely.envelope(land()), window)]
    return shapely.union_all(shapely.intersection(near, window))


def in_degrees(shapes: Any, system: str) -> Shapes:
    """From any coordinate reference system, with the easting first."""
    try:
        change = pyproj.Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError(
            f"the reference system {quote(system)} is unknown: give its code, such as 'EPSG:3035'"
        ) from None
    transform: Any = change.transform
    return np.asarray(shapely.transform(shapes, transform, interleaved=False))
