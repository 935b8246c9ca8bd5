"""What the explorer shows. It runs in the reader's browser too, so: standard library only."""

import math
from typing import Any

from codlib._core.text import number
from codlib.whale._disturbance import Disturbance
from codlib.whale._kernels.life import Summary
from codlib.whale._kernels.moment import Moment
from codlib.whale._scenario import Scenario
from codlib.whale.equations import YEAR

_DRAWN = 1e-4  # the tolerance of a step
# A looser tolerance alone saves only a quarter of the time, since no step may be long.
_DRAFT, _DRAFT_YEARS = 3e-2, 20
_INSTANT = 1e-6  # years; a line needs a row on both sides of a jump


def life(
    resource: float,
    amplitude: float,
    days: float,
    season: str,
    intake: float,
    *,
    download: bool = False,
    draft: bool = False,
) -> dict[str, Any]:
    """The reserves of a female with a fixed life expectancy, and of each of her calves."""
    disturbance = Disturbance(days=days, season=season, intake=intake)
    scenario = Scenario.of(resource, disturbance, amplitude, None)
    options = {"resource": resource, "amplitude": amplitude, "days": days, "intake": intake}
    if download:
        summary, _, rows = scenario.life(None, 1.0)
    elif draft:
        summary, _, rows = scenario.life(None, math.inf, _DRAFT, oldest=_DRAFT_YEARS * YEAR)
    else:
        summary, _, rows = scenario.life(None, math.inf, _DRAWN)
    moments, words = [Moment(*map(float, row)) for row in rows], _words(summary)
    if draft and summary.death_age >= _DRAFT_YEARS:  # her death is only that of the cut
        moments = [moment for moment in moments if moment.age < _DRAFT_YEARS * YEAR]
        words = {
            "message": f"She is still alive at {_DRAFT_YEARS}.",
            "facts": dict.fromkeys(words["facts"], "…"),
        }
    return {
        "lines": _lines(moments, scenario.parameters.starvation_condition),
        **words,
        "command": f"codlib whale life --season {season} "
        + " ".join(f"--{name} {value:g}" for name, value in options.items()),
        "draft": f"her first {_DRAFT_YEARS} years" if draft else None,
    }


def _lines(moments: list[Moment], critical: float) -> dict[str, dict[str, list[float]]]:
    ages = [moments[0].age / YEAR]
    for moment in moments[1:]:
        ages.append(max(moment.age / YEAR, ages[-1] + _INSTANT))

    def line(pairs: list[tuple[float, float]]) -> dict[str, list[float]]:
        return {
            "age_years": ages,
            "reserves_kg": [reserves for reserves, _ in pairs],
            "condition_percent": [100 * reserves / mass for reserves, mass in pairs],
        }

    return {
        "she starves below": line([(critical * m.mass, m.mass) for m in moments]),
        "female": line([(m.reserves, m.mass) for m in moments]),
        "calves": line([(m.calf_reserves, m.calf_mass) for m in moments]),
    }


def _words(summary: Summary) -> dict[str, Any]:
    born, weaned = int(summary.calves_born), int(summary.calves_weaned)
    calves = f"weans {weaned} of the {born} that she bears" if born else "has no calf"
    return {
        "message": f"She lives to {summary.death_age:.0f}, and {calves}.",
        "facts": {
            "Calves weaned": str(weaned),
            "First birth (years)": number(summary.first_birth_age, "{:.1f}", "never"),
            "First weaning (years)": number(summary.first_weaning_age, "{:.1f}", "never"),
            "Between births (years)": number(summary.birth_interval, "{:.1f}", "none"),
        },
    }
