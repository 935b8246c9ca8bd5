"""Numerics that the models share, as scalar Python that needs only the standard library.

A function marked `@kernel` stays plain Python. `compile.py` lets numba compile it too.
"""

import math
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any, Protocol, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

CAN_COMPILE = find_spec("numba") is not None  # not in a browser
KERNELS: dict[Callable[..., Any], dict[str, Any]] = {}  # with options for the compiler


def kernel(function: Function) -> Function:
    # Each option is given, or it would be taken from whichever caller is compiled first.
    KERNELS[function] = {"forceinline": False, "fastmath": False, "_nrt": True}
    return function


def inlined(function: Function) -> Function:
    """A small kernel of an inner loop: compiled in line, and free to multiply by a reciprocal."""
    KERNELS[kernel(function)].update(forceinline=True, fastmath={"arcp", "contract"})
    return function


def inner(function: Function) -> Function:
    """The same for one that touches no list, and so need not count references to its arguments."""
    KERNELS[inlined(function)]["_nrt"] = False
    return function


@inner
def _power_by_logarithm(base: float, exponent: float) -> float:
    if exponent == 3.0:  # the usual relation of mass to length
        return base * base * base
    return math.exp(exponent * math.log(base))


# Compiled, the powers of one length share a logarithm; interpreted, the built-in is quicker.
power: Callable[[float, float], float] = _power_by_logarithm if CAN_COMPILE else pow


class Dice(Protocol):
    def standard_normal(self) -> float: ...
    def random(self) -> float: ...
