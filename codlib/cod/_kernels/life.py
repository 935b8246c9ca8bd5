"""One life under constant noise: maturation, then each year's decision and spawning.

`course.py` can solve the same life, and tests hold the two together. This one is kept because it
is several times as fast (see benchmarks/cod.py), and sweeps and explorers depend on that.
"""

import math
from typing import NamedTuple

from codlib._numerics import kernel
from codlib._numerics.stepper import Triple
from codlib.cod import equations as eq
from codlib.cod._kernels.growth import (
    FIRST_STEP,
    first_feeder,
    grow,
    juvenile_net_energy,
    maturation,
)
from codlib.cod.equations import Fish

LAST_HAZARD = -math.log(1e-9)  # life ends with the year in which survival falls below 1e-9
REPRODUCES, STARVES, NEVER_MATURES, NEVER_SPAWNS, SPAWNING_FAILS, RUNS_AWAY = range(6)
DIES_OF_HUNGER = 6  # only with a calendar


class Accuracy(NamedTuple):
    tolerance: float  # of a step, relative to the change it makes
    negligible: float = 0.0  # a year with less than this part in r ends the life early,
    least_years: float = 0.0  # but not before this age
    least_weight: float = 1e-3  # a year's tolerance is divided by its weight, down to this


FULL = Accuracy(2e-6)
EVEN = FULL._replace(least_weight=1.0)  # for tables, where old age is read as closely as youth
DRAFT = Accuracy(1e-2, 3e-3)  # for drawing r; R0 comes out too small


class Year(NamedTuple):
    """An adult on a spawning date, just before it spawns."""

    number: int  # its age in years
    state: Triple
    gonads: float
    at_decision: Triple  # or at maturation, if that came later in the year


class Life(NamedTuple):
    outcome: int
    maturation_age: float
    maturation_state: Triple
    years: list[Year]


@kernel
def _matures_alive(fish: Fish, age: float, hazard: float, tolerance: float) -> bool:
    """Whether the fish is still followed in the year in which it would mature."""
    if age == math.inf:
        return False
    p = fish.p
    days = math.floor(age / p.year_length) * p.year_length - p.first_feeding_age
    if hazard <= LAST_HAZARD or days < 0.0:
        return True
    new_year, _ = grow(fish, False, first_feeder(fish), days, FIRST_STEP, tolerance)
    return new_year[2] <= LAST_HAZARD


@kernel
def decide(fish: Fish, state: Triple) -> tuple[bool, float]:
    """Whether an adult commits to spawning, and the reserves that it then keeps from the gonads."""
    p = fish.p
    structure = eq.structure(state[0], p)
    kept = p.juvenile_condition * structure
    # With equal targets there is no surplus, and the comparison would be of rounding errors.
    return p.adult_condition > p.juvenile_condition and state[1] - structure > kept, kept


@kernel
def _adult_year(
    fish: Fish, number: int, day: float, state: Triple, step: float, tolerance: float
) -> tuple[Year, float]:
    """From `day` to the spawning date that ends year `number`; and the step to go on with."""
    p = fish.p
    commits = False
    kept = 0.0
    if day < p.decision_day:
        state, step = grow(fish, True, state, p.decision_day - day, step, tolerance)
        day = p.decision_day
        commits, kept = decide(fish, state)
    end, step = grow(fish, True, state, p.year_length - day, step, tolerance)
    gonads = end[1] - eq.structure(end[0], p) - kept if commits else 0.0
    return Year(number, end, gonads, state), step


@kernel
def after_spawning(year: Year) -> Triple:
    length, mass, hazard = year.state
    return length, mass - year.gonads, hazard


@kernel
def _adulthood(
    fish: Fish, share: float, age: float, state: Triple, years: list[Year], accuracy: Accuracy
) -> int:
    """Append each year from maturation at `age` to `years`, and return the life's outcome."""
    outcome = NEVER_SPAWNS
    number = math.floor(age / fish.p.year_length)
    day, step = age - number * fish.p.year_length, FIRST_STEP
    # An error in births reaches r divided by the generation time, so short lives need more care.
    tolerance = accuracy.tolerance * max(min(age / 1000.0, 1.0), 0.1) ** 2
    total, least_rate, weight = 0.0, -math.inf, 1.0
    while len(years) == 0 or state[2] <= LAST_HAZARD:
        number += 1
        year, step = _adult_year(fish, number, day, state, step, tolerance / weight)
        if math.isnan(year.state[0]):
            years.clear()
            return RUNS_AWAY
        years.append(year)
        day, state, gonads = 0.0, after_spawning(year), year.gonads
        step *= 0.5  # a spent fish changes fast, and the last step's length would be refused
        if gonads > 0.0:
            outcome = REPRODUCES if eq.offspring(gonads, fish) > 0.0 else SPAWNING_FAILS
        births = share * eq.offspring(gonads, fish) * math.exp(-state[2])
        if births > 0.0:
            # A bound on this year's part in R0 and in r sets how finely the next is solved.
            total += births
            least_rate = max(least_rate, math.log(births) / number)
            discounted = math.exp(math.log(births) - least_rate * number)
            if discounted < accuracy.negligible and number >= accuracy.least_years:
                break
            weight = max(births / total, discounted, accuracy.least_weight)
    return outcome


@kernel
def live(fish: Fish, share: float, accuracy: Accuracy) -> Life:
    """Follow a fish that stands for a `share` of all newborns."""
    p = fish.p
    start = first_feeder(fish)
    years = [Year(0, start, 0.0, start) for _ in range(0)]  # tells numba what the list holds
    if juvenile_net_energy(p.birth_length, fish) <= 0.0:
        return Life(STARVES, math.nan, start, years)
    latest_age = LAST_HAZARD / eq.background_mortality(fish) + 2.0 * p.year_length
    age, state = maturation(fish, latest_age, accuracy.tolerance)
    if not _matures_alive(fish, age, state[2], accuracy.tolerance):
        return Life(NEVER_MATURES, math.nan, state, years)
    return Life(_adulthood(fish, share, age, state, years, accuracy), age, state, years)
