"""From the lives of a quiet and an exposed fish to the population's growth rate."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from codlib._numerics import kernel
from codlib._numerics.euler_lotka import euler_lotka
from codlib.cod import equations as eq
from codlib.cod._kernels.life import RUNS_AWAY, Accuracy, Life, live
from codlib.cod.equations import Fish

Live: TypeAlias = Callable[[Fish, float, Accuracy], Life]


class Summary(NamedTuple):
    """The first three are the population's; the rest are the exposed fish's, if any is exposed."""

    growth_rate: float
    r0: float
    generation_time: float
    maturation_age: float
    first_spawning_age: float
    outcome: float


@kernel
def add_births(births: list[float], life: Life, fish: Fish, share: float) -> None:
    for year in life.years:
        while len(births) < year.number:
            births.append(0.0)
        survival = math.exp(-year.state[2])
        births[year.number - 1] += share * survival * eq.offspring(year.gonads, fish)


@kernel
def _first_spawning_age(life: Life, fish: Fish) -> float:
    for year in life.years:
        if year.gonads > 0.0:
            return year.number * fish.p.year_length
    return math.nan


@kernel
def summarise_births(
    births: list[float], fish: Fish, maturation_age: float, spawning_age: float, outcome: int
) -> Summary:
    if outcome == RUNS_AWAY:
        return Summary(math.nan, math.nan, math.nan, maturation_age, math.nan, float(outcome))
    rate, generation = euler_lotka(births)
    year = fish.p.year_length
    return Summary(
        rate / year, sum(births), generation * year, maturation_age, spawning_age, float(outcome)
    )


@kernel
def summarise_life(life: Life, fish: Fish, share: float, other_births: list[float]) -> Summary:
    """A population in which this life has a `share`; its births are added to `other_births`."""
    add_births(other_births, life, fish, share)
    spawning_age = _first_spawning_age(life, fish)
    return summarise_births(other_births, fish, life.maturation_age, spawning_age, life.outcome)


@kernel
def summarise(
    quiet: Fish, disturbed: Fish, exposed: float, accuracy: Accuracy, live_quietly: Live
) -> Summary:
    """Solve (1 - p) L_quiet(r) + p L_exposed(r) = 1 for the exposed share p.

    `live_quietly` is `live`, or a version of it that remembers its results along a curve.
    """
    births = [0.0]
    if exposed < 1.0:
        life = live_quietly(quiet, 1.0 - exposed, accuracy)
        if exposed == 0.0 or life.outcome == RUNS_AWAY:
            return summarise_life(life, quiet, 1.0, births)
        add_births(births, life, quiet, 1.0 - exposed)
    return summarise_life(live(disturbed, exposed, accuracy), disturbed, exposed, births)
