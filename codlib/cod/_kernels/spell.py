"""A fish through one spell of constant effects, in which it may grow or starve.

Net energy keeps its sign in such a spell: every rate of growth is in proportion to it.
"""

import math

from codlib._numerics import inner, kernel
from codlib._numerics.stepper import Triple, advance, advance_until
from codlib.cod import equations as eq
from codlib.cod._kernels.growth import rates
from codlib.cod.equations import Fish

_RECOVERED = 1.0 - 1e-11  # of a juvenile's full mass


@inner
def _fed_rates(state: Triple, context: tuple[Fish, bool, bool]) -> Triple:
    """As the paper's rates, but for a fish that may be lean from an earlier spell."""
    fish, mature, plump = context
    p = fish.p
    length, mass, _ = state
    if plump or not (0.0 < length < 1e30 and 0.0 < mass < 1e200):
        return rates(state, (fish, False))
    structure = eq.structure(length, p)
    condition = mass / structure - 1.0
    if condition <= 0.0:  # a trial step went wild
        return math.nan, math.nan, math.nan
    net = eq.net_energy(length, mass, fish)
    share = eq.allocation(condition, p.adult_condition if mature else p.juvenile_condition)
    deaths = eq.mortality(length, fish) + eq.starvation_mortality(condition, p)
    return eq.lengthening(length, structure, share * net, p), net, deaths


@kernel
def feed(
    fish: Fish, mature: bool, state: Triple, days: float, step: float, tolerance: float, to: float
) -> tuple[Triple, float, float]:
    """Grow for `days`, or until the length `to`: the state, the next step, and the days left."""
    plump = not mature and state[1] >= _RECOVERED * eq.juvenile_mass(state[0], fish.p)
    context = fish, mature, plump
    state, step, left = advance_until(_fed_rates, context, state, days, step, tolerance, to)
    length, mass, hazard = state
    return (length, eq.juvenile_mass(length, fish.p) if plump else mass, hazard), step, left


@inner
def _wasting_rates(state: Triple, context: tuple[Fish, float, float, bool]) -> Triple:
    """The state is minus the condition, nothing, and the hazard of starvation alone."""
    fish, length, structure, deadly = context
    condition = -state[0]
    if condition <= (0.0 if deadly else -1.0):  # a trial step went wild
        return math.nan, math.nan, math.nan
    net = eq.net_energy(length, structure * (1.0 + condition), fish)
    return -net / structure, 0.0, eq.starvation_mortality(condition, fish.p) if deadly else 0.0


@kernel
def starve(fish: Fish, state: Triple, days: float, tolerance: float) -> Triple:
    """Live off the stores for `days`. A fish that empties them has an infinite hazard."""
    length, mass, hazard = state
    structure = eq.structure(length, fish.p)
    hazard += days * eq.mortality(length, fish)
    wasted, critical = (1.0 - mass / structure, 0.0, hazard), -fish.p.starvation_condition
    safe, deadly = (fish, length, structure, False), (fish, length, structure, True)
    if wasted[0] < critical:
        wasted, _, days = advance_until(
            _wasting_rates, safe, wasted, days, days, tolerance, critical
        )
    if days > 0.0:
        # The hazard grows without bound as the stores end, so first see whether they last.
        end, _ = advance(_wasting_rates, safe, wasted, days, days, tolerance)
        if end[0] < 0.0:
            wasted, _ = advance(_wasting_rates, deadly, wasted, days, days, tolerance)
        if not (end[0] < 0.0 and wasted[0] < 0.0):
            return length, structure, math.inf
    return length, structure * (1.0 - wasted[0]), wasted[2]


@kernel
def reserves_after(fish: Fish, reserves: float, before: Triple, after: Triple) -> float:
    """A deficit is paid from reserves down to the critical condition, gonads, then the rest."""
    structure = eq.structure(after[0], fish.p)
    critical = min(reserves, fish.p.starvation_condition * structure)
    return min(max(reserves - (before[1] - after[1]), critical), after[1] - structure)
