"""One campaign among the library's groups of whales, and among individuals who die at random."""

import numpy as np

from codlib import Calendar, whale
from codlib.assessment._campaign import project
from tests.whale import individuals

FOOD = {"resource": 2.0, "amplitude": 0.3}
SPRING = 105  # the day of the year of 15 April, which is day 0 of the individuals' year
YEARS = 5


def populations(count, founders):
    """Independent populations of individuals, each with its undisturbed counts."""
    settled = [individuals.settled(**FOOD, founders=founders, seed=seed) for seed in range(count)]
    return [(each, individuals.counts(each, **FOOD, years=YEARS)) for each in settled]


def both_ways(replicates, start, activity, expenditure):
    """The library's losses, and the mean and standard error of those among individuals."""
    daily = np.array(activity, float)
    effects = {"start": start, "intake": daily, "expenditure": expenditure * daily}
    each = [1 - individuals.counts(w, **FOOD, years=YEARS, **effects) / n for w, n in replicates]
    mean, error = np.mean(each, axis=0), np.std(each, axis=0, ddof=1) / np.sqrt(len(each))
    response = whale.Response(intake=1, expenditure=expenditure)
    case = whale.Campaign(whale.Exposure(Calendar(SPRING + start, activity), response), **FOOD)
    return 1 - np.array(project(case, case.first_year).ratios[0][:YEARS]), mean, error
