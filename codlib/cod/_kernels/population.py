"""From the lives of a quiet and an exposed fish to the population's growth rate."""

from __future__ import annotations

import math
from typing import NamedTuple

from codlib._kernels import kernel
from codlib._kernels.euler_lotka import euler_lotka
from codlib.cod._kernels import equations as eq
from codlib.cod._kernels.equations import Fish
from codlib.cod._kernels.life import RUNS_AWAY, Life, live


class Summary(NamedTuple):
    """The first three are the population's; the rest are the exposed fish's, if any is exposed."""

    growth_rate: float
    r0: float
    generation_time: float
    maturation_age: float
    first_spawning_age: float
    outcome: float


@kernel
def _add_births(births: list[float], life: Life, fish: Fish, share: float) -> None:
    for year in life.years:
        while len(births) < year.number:
            births.append(0.0)
        survival = math.exp(-year.state[2])
        births[year.number - 1] += share * survival * eq.offspring(year.gonads, fish)


@kernel
def first_spawning_age(life: Life, fish: Fish) -> float:
    for year in life.years:
        if year.gonads > 0.0:
            return year.number * fish.p.year_length
    return math.nan


@kernel
def summarise(quiet: Fish, disturbed: Fish, exposed: float, tolerance: float) -> Summary:
    """Solve (1 - p) L_quiet(r) + p L_exposed(r) = 1 for the exposed share p."""
    births = [0.0]
    outcome, maturation_age, spawning_age = 0, math.nan, math.nan
    for fish, share in ((quiet, 1.0 - exposed), (disturbed, exposed)):
        if share > 0.0:
            life = live(fish, share, tolerance)
            outcome, maturation_age = life.outcome, life.maturation_age
            spawning_age = first_spawning_age(life, fish)
            if outcome == RUNS_AWAY:
                return Summary(
                    math.nan, math.nan, math.nan, maturation_age, math.nan, 1.0 * outcome
                )
            _add_births(births, life, fish, share)
    rate, generation = euler_lotka(births)
    year = quiet.p.year_length
    return Summary(
        rate / year, sum(births), generation * year, maturation_age, spawning_age, 1.0 * outcome
    )
