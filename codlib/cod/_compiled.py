"""Compiled loops over the cod's kernels. Records arrive as arrays, one row a scenario."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from codlib._numerics import kernel
from codlib._numerics.compile import compiled, pack
from codlib.cod._disturbance import QUIET
from codlib.cod._kernels.campaign import run_campaign
from codlib.cod._kernels.life import Accuracy, live
from codlib.cod._kernels.population import Summary, summarise
from codlib.cod._kernels.timeline import NO_EFFECTS, Schedule, timeline
from codlib.cod._kernels.trace import Moment, Sampling, follow
from codlib.cod._kernels.year_class import Group
from codlib.cod._kernels.yearly import mean_births, summarise_yearly, trace_yearly
from codlib.cod.equations import Fish

Rows = NDArray[Any]
Floats = NDArray[np.float64]

_SUMMARY_COLUMNS = len(Summary._fields)


@kernel
def _groups(rows: Floats) -> list[Group]:
    return [Group(row[0], row[1], row[2], row[3]) for row in rows]


@compiled
def summarise_rows(
    parameters: Rows, feeding: Rows, noise: Rows, quiet: Rows, exposed: Floats, accuracy: Accuracy
) -> Floats:
    """The fields of `Summary` for each row; `quiet` is the one row of no disturbance."""
    results = np.empty((len(exposed), _SUMMARY_COLUMNS))
    for row in range(len(exposed)):
        summary = summarise(
            Fish(parameters[row], feeding[row], quiet[0]),
            Fish(parameters[row], feeding[row], noise[row]),
            exposed[row],
            accuracy,
            live,
        )
        for column in range(_SUMMARY_COLUMNS):
            results[row, column] = summary[column]
    return results


@compiled
def _follow_row(
    parameters: Rows, feeding: Rows, noise: Rows, sampling: Sampling
) -> tuple[Summary, Floats]:
    summary, moments = follow(Fish(parameters[0], feeding[0], noise[0]), sampling)
    return summary, np.array(moments)


def summarise_one(fish: Fish, exposed: float, accuracy: Accuracy) -> Summary:
    rows = pack(fish.p), pack(fish.feeding), pack(fish.noise), pack(QUIET), np.array([exposed])
    return Summary(*summarise_rows(*rows, accuracy)[0].tolist())


def follow_one(fish: Fish, sampling: Sampling) -> tuple[Summary, Any]:
    return _follow_row(pack(fish.p), pack(fish.feeding), pack(fish.noise), sampling)


@compiled
def _summary(
    parameters: Rows, feeding: Rows, schedule: Schedule, exposed: float, accuracy: Accuracy
) -> Summary:
    fish = Fish(parameters[0], feeding[0], NO_EFFECTS)
    return summarise_yearly(fish, timeline(schedule, 0), exposed, accuracy)


@compiled
def _life(parameters: Rows, feeding: Rows, schedule: Schedule, sampling: Sampling) -> Floats:
    fish = Fish(parameters[0], feeding[0], NO_EFFECTS)
    line = timeline(schedule, 0)
    return np.array(trace_yearly(fish, line, sampling.interval, sampling.tolerance))


@compiled
def _births(
    parameters: Rows, feeding: Rows, schedule: Schedule, groups: Floats, accuracy: Accuracy
) -> list[float]:
    fish, listed = Fish(parameters[0], feeding[0], NO_EFFECTS), _groups(groups)
    return mean_births(fish, timeline(schedule, 0), listed, accuracy)


@compiled
def _campaign(
    parameters: Rows, feeding: Rows, schedule: Schedule, groups: Floats, shares: Any, rest: Any
) -> Any:
    fish = Fish(parameters[0], feeding[0], NO_EFFECTS)
    return run_campaign(fish, _groups(groups), schedule, shares, *rest)


def _packed(fish: Fish, schedule: Schedule) -> tuple[Rows, Rows, Schedule]:
    fields: list[Any] = [np.array(f, float) if isinstance(f, list) else f for f in schedule]
    return pack(fish.p), pack(fish.feeding), Schedule(*fields)


def yearly_summary(fish: Fish, schedule: Schedule, exposed: float, accuracy: Accuracy) -> Summary:
    return _summary(*_packed(fish, schedule), exposed, accuracy)


def yearly_life(fish: Fish, schedule: Schedule, sampling: Sampling) -> Any:
    return _life(*_packed(fish, schedule), sampling).reshape(-1, len(Moment._fields))


def yearly_births(
    fish: Fish, schedule: Schedule, groups: list[Group], accuracy: Accuracy
) -> list[float]:
    return _births(*_packed(fish, schedule), np.array(groups), accuracy)


def campaign_projection(
    fish: Fish, groups: list[Group], schedule: Schedule, shares: list[float], *rest: Any
) -> Any:
    return _campaign(*_packed(fish, schedule), np.array(groups), np.array(shares, float), rest)
