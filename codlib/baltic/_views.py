"""What the explorer shows. It runs in the reader's browser too, so: standard library only."""

import functools
import random
from statistics import fmean
from typing import Any

from codlib.baltic import _profiles
from codlib.baltic._heatwave import Heatwave
from codlib.baltic._kernels.grids import DAYS
from codlib.baltic._kernels.year import DAY, FISH, grow_year
from codlib.baltic._setting import setting
from codlib.baltic._shipped import surveyed_lengths
from codlib.baltic.parameters import Parameters

FISH_DRAWN = 20
_IN_A_DRAFT = slice(2, None, 5)  # four of them, from all through the range of lengths
_WEEK = 7


class _Dice(random.Random):
    def standard_normal(self) -> float:
        return self.gauss()


def year(
    year: str,
    age: str,
    degrees: float,
    days: float,
    stomach_depth_slope: float,
    *,
    draft: bool = False,
) -> dict[str, Any]:
    """The weekly means of a few fish, with and without a heatwave, on the same random numbers."""
    lengths = tuple(surveyed_lengths(int(year), int(age))[:FISH_DRAWN])
    lengths = lengths[_IN_A_DRAFT] if draft else lengths
    cohort = int(year), lengths, Parameters(stomach_depth_slope=stomach_depth_slope)
    usual, usual_gain, usual_losses = _cohort(*cohort, None)
    warm, gain, losses = _cohort(*cohort, Heatwave(degrees=degrees, days=days))
    return {
        "lines": {"as it was": usual, "with the heatwave": warm},
        "message": f"The heatwave changes a year's growth by {gain - usual_gain:+.1f} cm.",
        "facts": {
            "Growth (cm)": f"{gain:.1f}",
            "Without the heatwave": f"{usual_gain:.1f}",
            "Days of weight loss": f"{losses:.0f}",
            "Those days without the heatwave": f"{usual_losses:.0f}",
        },
        "command": (
            f"codlib baltic grow --year {year} --age {age} --heatwave {degrees:g} "
            f"--heatwave-days {days:g} --set stomach_depth_slope={stomach_depth_slope:g}"
        ),
        "draft": f"{len(lengths)} fish instead of {FISH_DRAWN}" if draft else None,
    }


@functools.lru_cache(maxsize=8)
def _cohort(
    year: int, lengths: tuple[float, ...], p: Parameters, heatwave: Heatwave | None
) -> tuple[dict[str, list[float]], float, float]:
    profiles = _profiles.warmed(_profiles.paper_profiles(year, _profiles.metres(p)), heatwave)
    fish, days = [0.0] * (len(lengths) * len(FISH)), [0.0] * (DAYS * len(lengths) * len(DAY))
    grow_year(p, setting(profiles, p), lengths, _Dice(1), fish, days)
    own = {name: days[i :: len(DAY)] for i, name in enumerate(DAY)}
    meals = zip(own["consumption"], own["maintenance"], own["weight"], strict=True)
    own["food_for_growth"] = [100 * (eaten - needed) / weight for eaten, needed, weight in meals]
    weeks, size = range(DAYS // _WEEK), _WEEK * len(lengths)
    table = {
        "month": [1 + (_profiles.FIRST_DAY + _WEEK * week + 2.5) * 12 / DAYS for week in weeks]
    }
    for name in ("depth", "temperature", "food_for_growth", "length"):
        table[name] = [fmean(own[name][week * size : (week + 1) * size]) for week in weeks]
    gain = fmean(fish[FISH.index("end_length") :: len(FISH)]) - fmean(lengths)
    return table, gain, fmean(fish[FISH.index("deficit_days") :: len(FISH)])
