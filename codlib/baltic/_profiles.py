"""The year of growth, and its default temperatures. Standard library only, for the browser."""

import functools
import math
from collections.abc import Sequence
from datetime import date, timedelta

from codlib._core.errors import InputError, note
from codlib.baltic._heatwave import Heatwave
from codlib.baltic._kernels.grids import DAYS
from codlib.baltic._shipped import between, shipped
from codlib.baltic.parameters import Parameters

FIRST_DAY = 46  # of the calendar year: 15 February
PAPER_YEARS = (2016, 2017)
SUMMER_MONTHS = (7, 8, 9)  # so counted, the authors' temperatures give the paper's Figure 5
WARM = 15.0  # °C at the surface, above which the paper counts a summer day as warm
HARMONICS = 2
_LAYER_EDGES = [3.0, 21.0]  # m: where the paper's surface layer ends, and its bottom layer begins

Profiles = Sequence[Sequence[float]]  # for each day, the temperature at each whole metre


def dates_of(year: int) -> list[date]:
    """The year of growth, from the day after spawning. It skips 29 February."""
    days = (date(year, 2, 15) + timedelta(i) for i in range(DAYS + 1))
    return [day for day in days if (day.month, day.day) != (2, 29)][:DAYS]


def metres(p: Parameters) -> range:
    return range(math.ceil(p.bottom_depth) + 1)


def default_profiles(year: int, depths: range) -> Profiles:
    if year in PAPER_YEARS:
        return paper_profiles(year, depths)
    profiles = station_profiles(year, depths)
    note(
        f"{year} is not one of the paper's years, so it runs on a seasonal fit to the station "
        "Boknis Eck, to which the stomachs were not calibrated; give your own with --temperature"
    )
    return profiles


@functools.lru_cache(maxsize=16)
def paper_profiles(year: int, depths: range) -> Profiles:
    """The authors' daily surface and bottom. The straight line between the two is assumed."""
    days = {row["date"]: row for row in shipped("funk_2023_temperatures")}
    rows = [days[day.isoformat()] for day in dates_of(year)]
    layers = [[float(row["surface"]), float(row["bottom"])] for row in rows]
    return _at_each_metre(_LAYER_EDGES, layers, depths)


def waves(day: float) -> list[float]:
    """What the coefficients of the seasonal fit multiply, so many days after 15 February."""
    angles = [2 * math.pi * k * day / DAYS for k in range(1, HARMONICS + 1)]
    return [1.0, *(wave(angle) for angle in angles for wave in (math.cos, math.sin))]


@functools.lru_cache(maxsize=16)
def station_profiles(year: int, depths: range) -> Profiles:
    """The seasonal fit to the station Boknis Eck."""
    rows = [[float(cell) for cell in row.values()] for row in shipped("baltic_temperatures")]
    fits = [row[1:] for row in rows if row[0] == year]
    if not fits:
        raise InputError(
            f"there are no default temperatures for {year}: give a year from {rows[0][0]:.0f} "
            f"to {rows[-1][0]:.0f}, or your own temperatures (--temperature)"
        )
    days = [
        [sum(c * w for c, w in zip(fit[1:], basis, strict=True)) for fit in fits]
        for basis in map(waves, range(DAYS))
    ]
    return _at_each_metre([fit[0] for fit in fits], days, depths)


def _at_each_metre(nodes: list[float], days: list[list[float]], depths: range) -> Profiles:
    return [[between(depth, nodes, day) for depth in depths] for day in days]


def warmed(profiles: Profiles, heatwave: Heatwave | None) -> Profiles:
    if heatwave is None:
        return profiles
    return [
        [degrees + heatwave.warming(day, depth) for depth, degrees in enumerate(profile)]
        if heatwave.warming(day, 0)
        else profile
        for day, profile in enumerate(profiles, FIRST_DAY)
    ]


def surface_and_stratification(profile: Sequence[float]) -> tuple[float, float]:
    """The mean of the top 3 m, and its excess over the mean of the last 6 m."""
    top, bottom = (
        (sum(layer) - (layer[0] + layer[-1]) / 2) / (len(layer) - 1)
        for layer in (profile[:4], profile[-7:])
    )
    return top, top - bottom
