"""Compiled entries to the whale's kernels."""

import functools
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from codlib._numerics.compile import compiled, pack
from codlib.whale._kernels.ages import tabulate
from codlib.whale._kernels.cycle import Cycle, World
from codlib.whale._kernels.groups import WAYS, Groups, Layout, Moves, live_step, regroup
from codlib.whale._kernels.life import Summary, live, nothing_yet, summarise
from codlib.whale._kernels.moment import Moment
from codlib.whale.parameters import Parameters

Floats = NDArray[np.float64]

_SUMMARY_COLUMNS, _MOMENT_COLUMNS = len(Summary._fields), len(Moment._fields)


@compiled
def _tabulate(parameters: NDArray[Any], most_hazard: float) -> list[float]:
    return tabulate(parameters[0], most_hazard)


@functools.lru_cache(maxsize=8)
def age_table(parameters: Parameters, most_hazard: float) -> Any:
    return np.array(_tabulate(pack(parameters), most_hazard))


@compiled
def _lives(
    parameters: NDArray[Any],
    ages: Any,
    spells: Any,
    rest: tuple[float, float, float, float],
    limits: Any,
    luckiest: Any,
) -> tuple[Floats, list[Cycle], Floats]:
    world = World(parameters[0], ages, spells, rest[0], rest[1], rest[2], rest[3])
    cycles, moments = nothing_yet()
    known = cycles
    if len(limits) > 1:
        known = live(world, luckiest, known, moments)
    summaries = np.empty((len(limits), _SUMMARY_COLUMNS))
    for row in range(len(limits)):
        cycles = live(world, limits[row], known, moments)
        summary = summarise(cycles, world.p.lactation_period)
        for column in range(_SUMMARY_COLUMNS):
            summaries[row, column] = summary[column]
    rows = np.empty((len(moments), _MOMENT_COLUMNS))
    for row in range(len(moments)):
        for column in range(_MOMENT_COLUMNS):
            rows[row, column] = moments[row][column]
    return summaries, cycles, rows


def lives(world: World, limits: Any) -> tuple[Floats, list[Cycle], Floats]:
    """A `Summary` for each row of `limits`, the last life's cycles, and any moments."""
    spells, limits = np.array(world.spells, float), np.array(limits, float)
    luckiest = np.array([limits[:, 0].max(), math.inf])
    return _lives(pack(world.p), world.ages, spells, world[3:], limits, luckiest)


@compiled
def step_groups(
    parameters: NDArray[Any],
    ages: Any,
    layout: Layout,
    empty: Floats,
    groups: Floats,
    spells: Any,
    starved: Any,
    with_empty: bool,
) -> tuple[Floats, Any, Any]:
    """The groups a step later, with a row for each field of `Groups`; and their `Moves`."""
    old: Any = groups.copy()
    new: Any = empty.copy()
    to: Any = np.zeros(WAYS * old.shape[1], np.int64)
    share: Any = np.zeros(len(to))
    before, moves = Groups(old[0], old[1], old[2], old[3], old[4]), Moves(to, share)
    live_step(parameters[0], ages, layout, before, spells, moves, starved, with_empty)
    regroup(layout, before, moves, Groups(new[0], new[1], new[2], new[3], new[4]))
    return new, to, share
