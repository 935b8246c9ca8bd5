"""Numerics that the models share, as scalar Python that needs only the standard library.

A function marked `@kernel` stays plain Python. `codlib._compile` lets numba compile it too.
"""

import math
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

CAN_COMPILE = find_spec("numba") is not None  # not in a browser
KERNELS: list[Callable[..., Any]] = []


def kernel(function: Function) -> Function:
    KERNELS.append(function)
    return function


@kernel
def _power_by_logarithm(base: float, exponent: float) -> float:
    return math.exp(exponent * math.log(base))


# Compiled, the powers of one length share a logarithm; interpreted, the built-in is quicker.
power: Callable[[float, float], float] = _power_by_logarithm if CAN_COMPILE else pow
