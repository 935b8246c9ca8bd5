"""Compiled loops over the cod's kernels. Records arrive as arrays, one row a scenario."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from codlib._compile import compiled, pack
from codlib.cod._disturbance import QUIET, Disturbance
from codlib.cod._feeding import Feeding
from codlib.cod._kernels.equations import Fish
from codlib.cod._kernels.life import live
from codlib.cod._kernels.population import Summary, summarise
from codlib.cod._kernels.trace import Moment, trace
from codlib.cod._parameters import Parameters

Rows = NDArray[Any]
Floats = NDArray[np.float64]

_SUMMARY_COLUMNS = len(Summary._fields)
_MOMENT_COLUMNS = len(Moment._fields)


@compiled
def summarise_rows(
    parameters: Rows, feeding: Rows, noise: Rows, quiet: Rows, exposed: Floats, tolerance: float
) -> Floats:
    """The fields of `Summary` for each row; `quiet` is the one row of no disturbance."""
    results = np.empty((len(exposed), _SUMMARY_COLUMNS))
    for row in range(len(exposed)):
        summary = summarise(
            Fish(parameters[row], feeding[row], quiet[0]),
            Fish(parameters[row], feeding[row], noise[row]),
            exposed[row],
            tolerance,
        )
        for column in range(_SUMMARY_COLUMNS):
            results[row, column] = summary[column]
    return results


def summarise_one(
    feeding: Feeding, noise: Disturbance, exposed: float, parameters: Parameters, tolerance: float
) -> Summary:
    rows = pack(parameters), pack(feeding), pack(noise), pack(QUIET), np.array([exposed])
    return Summary(*summarise_rows(*rows, tolerance)[0].tolist())


@compiled
def trace_life(
    parameters: Rows, feeding: Rows, noise: Rows, interval: float, tolerance: float
) -> Floats:
    """The fields of `Moment` through the life of the first row's fish."""
    fish = Fish(parameters[0], feeding[0], noise[0])
    moments = trace(fish, live(fish, 0.0, tolerance), interval, tolerance)
    results = np.empty((len(moments), _MOMENT_COLUMNS))
    for row in range(len(moments)):
        for column in range(_MOMENT_COLUMNS):
            results[row, column] = moments[row][column]
    return results
