"""The cod model written plainly on scipy, sharing no code with the kernels.

It integrates the paper's own variables (structure, reserves, gonads) in time, and finds
maturation as an event, where the kernels integrate length and mass and use a quadrature.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import logsumexp

from codlib import cod


class Life(NamedTuple):
    maturation_age: float
    ages: list  # of spawning
    births: list  # survival times offspring


def sigmoid(length, start, half):
    u = 1.5 * (length - start) / (half - start)
    if u <= 0:
        return 0.0
    if u <= 1:
        return u**3 / 6
    if u <= 2:
        return 1 / 2 - 3 * u / 2 + 3 * u**2 / 2 - u**3 / 3
    if u <= 3:
        return 1 - (3 - u) ** 3 / 6
    return 1.0


def length_of(x, p):
    return (x * (1 + p.juvenile_condition) / p.mass_constant) ** (1 / p.mass_exponent)


def net_energy(length, mass, food, noise, p):
    shift = sigmoid(length, food.start_length, food.half_length)
    level = food.small + (food.large - food.small) * shift
    digestion_time = p.digestion_constant * length**p.digestion_exponent
    intake = (1 - noise.intake) * level / digestion_time
    maintenance = p.maintenance_constant * mass**p.maintenance_exponent
    return p.assimilation_efficiency * intake - (1 + noise.expenditure) * maintenance


def mortality(length, noise, p):
    small = p.size_mortality * math.exp(-((length / p.size_mortality_length) ** p.mass_exponent))
    rise = sigmoid(length, p.fishing_start_length, p.fishing_half_length)
    fall = sigmoid(length, p.fishing_decline_start_length, p.fishing_decline_half_length)
    fishing = p.fishing_mortality * max(rise - (1 - p.large_retention) * fall, 0)
    return (1 + noise.mortality) * p.background_mortality + small + fishing


def rates(_age, state, food, noise, p, mature, committed):
    x, reserves, gonads, _hazard = state.tolist()
    if x <= 0 or x + reserves + gonads <= 0:  # a trial step that scipy will reject
        return [math.nan] * 4
    length = length_of(x, p)
    net = net_energy(length, x + reserves + gonads, food, noise, p)
    q = p.adult_condition if mature else p.juvenile_condition
    k = min((reserves + gonads) / x / q, 1) ** 2 / (1 + q)
    stored = (1 - k) * net
    death = mortality(length, noise, p)
    return [k * net, 0, stored, death] if committed else [k * net, stored, 0, death]


def reaches_maturation(_age, state, _food, _noise, p, *_):
    return length_of(state[0], p) - p.maturation_length


reaches_maturation.terminal = True


def life(food, noise, p, rtol):
    q = p.juvenile_condition
    egg = p.mass_constant * p.birth_length**p.mass_exponent
    if net_energy(p.birth_length, egg, food, noise, p) <= 0:
        return Life(math.nan, [], [])
    state = np.array([egg / (1 + q), egg * q / (1 + q), 0, p.egg_mortality * p.first_feeding_age])
    age, maturation_age = p.first_feeding_age, math.nan

    def run_to(end, committed):
        nonlocal age, state, maturation_age
        while age < end:
            mature = not math.isnan(maturation_age)
            solution = solve_ivp(
                rates,
                (age, end),
                state,
                method="DOP853",
                rtol=rtol,
                atol=rtol * egg,
                args=(food, noise, p, mature, committed),
                events=None if mature else reaches_maturation,
            )
            assert solution.success, solution.message
            age, state = solution.t[-1], solution.y[:, -1]
            if solution.status == 1:
                maturation_age = age

    ages, births = [], []
    year = 0
    while year == 0 or math.exp(-state[3]) >= 1e-9:
        run_to(year * p.year_length + p.decision_day, committed=False)
        surplus = state[1] - q * state[0]
        committed = not math.isnan(maturation_age) and surplus > 0
        if committed:
            state[1:3] = q * state[0], surplus
        year += 1
        run_to(year * p.year_length, committed)
        if committed:
            offspring = (1 - noise.reproduction) * p.offspring_efficiency * state[2] / egg
            ages.append(age)
            births.append(offspring * math.exp(-state[3]))
            state[2] = 0
    return Life(maturation_age, ages, births)


def solve(feeding, noise, exposed=1.0, parameters=None, rtol=1e-11):
    """Growth rate, R0, and the exposed fish's age at maturation."""
    food, p = cod.Feeding.of(feeding), parameters or cod.Parameters()
    disturbed = life(food, noise, p, rtol)
    ages, births = disturbed.ages, [exposed * count for count in disturbed.births]
    if exposed < 1:
        quiet = life(food, cod.Disturbance(), p, rtol)
        ages, births = ages + quiet.ages, births + [(1 - exposed) * n for n in quiet.births]
    if sum(births) == 0:
        return math.nan, 0.0, disturbed.maturation_age
    ages = np.array(ages)
    rate = brentq(lambda r: logsumexp(-r * ages, b=births), -3, 3, xtol=1e-14)
    return rate, sum(births), disturbed.maturation_age
