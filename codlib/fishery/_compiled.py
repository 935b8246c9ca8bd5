"""Compiled entries to the fishery's kernels. A burn-in is kept, since all policies share it."""

import functools
from typing import Any

import numpy as np

from codlib._numerics.compile import compiled, pack
from codlib.fishery._kernels import cohorts
from codlib.fishery._kernels.individuals import Fish, live_year
from codlib.fishery._kernels.year import BURN_IN_YEARS, Policy, burn_in_plan, plan_of, record
from codlib.fishery.equations import Traits
from codlib.fishery.parameters import Parameters

_WIDTH = 12  # the numbers of a fish


@compiled
def _cohorts(parameters: Any, policy: Policy, start: Any, biomass: float) -> Any:
    stock = [cohorts.Cohort(c[0], c[1], c[2], c[3] > 0, c[4]) for c in start]
    return np.array(cohorts.fish_cohorts((stock, biomass), policy, parameters[0]))


@compiled
def _cohorts_burn_in(parameters: Any) -> tuple[list[cohorts.Cohort], float]:
    return cohorts.burn_in(parameters[0])


@compiled
def _individuals(
    parameters: Any, policy: Policy, start: Any, biomass: float, dice: Any
) -> tuple[list[float], Any]:
    """The yearly rows and the last stock. With no years in the policy, it runs the burn-in."""
    p, is_burn_in = parameters[0], len(policy.fishing) == 0
    stock = [
        Fish(
            f[0],
            f[1],
            f[2],
            f[3] > 0,
            Traits(f[4], f[5], f[6], f[7]),
            Traits(f[8], f[9], f[10], f[11]),
        )
        for f in start
    ]
    rows = [0.0 for _ in range(0)]
    for index in range(BURN_IN_YEARS if is_burn_in else len(policy.fishing)):
        plan = burn_in_plan(index, p) if is_burn_in else plan_of(policy, index, p)
        year, biomass = live_year(stock, biomass, plan, p, dice)
        if not is_burn_in and not year.census.spawners > p.fewest_spawners:
            break
        record(rows, year, p)
    last = np.empty((len(stock), _WIDTH))
    for i, f in enumerate(stock):
        for column, value in enumerate(
            (f.age, f.length, f.weight, 1.0 * f.mature, *f.genes[:], *f.traits[:])
        ):
            last[i, column] = value
    return rows, last


def _packed(policy: Policy) -> Policy:
    series: Any = np.array(policy[:2], float)
    return policy._replace(fishing=series[0], warmth=series[1])


@functools.lru_cache(maxsize=8)
def _cohorts_in_1932(p: Parameters) -> tuple[Any, float]:
    stock, biomass = _cohorts_burn_in(pack(p))
    return np.array(stock, float).reshape(-1, len(cohorts.Cohort._fields)), biomass


@functools.lru_cache(maxsize=4)
def _individuals_in_1932(p: Parameters, seed: int) -> Any:
    no_years, no_fish = _packed(Policy([], [], 0.0, 0.0)), np.empty((0, _WIDTH))
    return _individuals(pack(p), no_years, no_fish, 0.0, np.random.default_rng([seed, 0]))[1]


def cohort_rows(p: Parameters, policy: Policy) -> Any:
    return _cohorts(pack(p), _packed(policy), *_cohorts_in_1932(p))


def individual_rows(p: Parameters, policy: Policy, seed: int) -> Any:
    start, dice = _individuals_in_1932(p, seed), np.random.default_rng([seed, 1])
    biomass = sum(start[:, 2].tolist()) * p.fish_per_individual / 1e6
    return np.array(_individuals(pack(p), _packed(policy), start, biomass, dice)[0])
