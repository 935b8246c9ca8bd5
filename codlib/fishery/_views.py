"""What the explorer shows. It runs in the browser, so it needs only the standard library."""

import functools
from typing import Any

from codlib._core.drafts import Remembered
from codlib._core.text import number, significant
from codlib.fishery._kernels.cohorts import Cohort, burn_in, fish_cohorts, live_year
from codlib.fishery._kernels.year import COLUMNS, Policy, plan_of, record
from codlib.fishery._management import YEARS, Rule, policy_of
from codlib.fishery._results.summary import column, summarise
from codlib.fishery.parameters import Parameters, parameters_of

_BESIDE = 0.35  # the F of the grey line
_MINOR = 1e-3  # the share of the biomass that a draft overlooks, in a class or in a change
_start = functools.cache(burn_in)


@Remembered  # the grey line stays, and the discount rate moves no line
def _rows(rule: Rule, min_size: float, parameters: str, *, draft: bool) -> list[float]:
    p = parameters_of(parameters)
    return (_fish_pooled if draft else fish_cohorts)(_start(p), policy_of(rule, min_size), p)


def _fish_pooled(start: tuple[list[Cohort], float], policy: Policy, p: Parameters) -> list[float]:
    """A draft of `fish_cohorts`, with far fewer classes, that stops once the stock has settled."""
    (stock, biomass), recent = start, [start[1]]
    plans = [plan_of(policy, index, p) for index in range(len(YEARS))]
    rows: list[float] = []
    for lived, plan in enumerate(plans, 1):
        stock = _pooled(stock, policy.min_size, _MINOR * biomass)
        year, biomass = live_year(stock, biomass, plan, p)
        if not year.census.spawners > p.fewest_spawners:
            break
        record(rows, year, p)
        recent = [*recent[-4:], biomass]
        if plan == plans[-1] and max(recent) - min(recent) < _MINOR * biomass:
            return rows + rows[-len(COLUMNS) :] * (len(plans) - lived)
    return rows


def _pooled(stock: list[Cohort], min_size: float, least_biomass: float) -> list[Cohort]:
    """The stock with one class for the spawners of each age that are above the size limit."""
    kept, sums = [], dict[float, tuple[float, float, float]]()
    for cohort in stock:
        age, length, weight, mature, count = cohort
        if mature and length >= min_size:
            fish, lengths, biomass = sums.get(age, (0.0, 0.0, 0.0))
            sums[age] = fish + count, lengths + count * length, biomass + count * weight
        else:
            kept.append(cohort)
    return kept + [
        Cohort(age, lengths / fish, biomass / fish, True, fish)
        for age, (fish, lengths, biomass) in sums.items()
        if biomass > least_biomass
    ]


def rule(
    f_max: float,
    b_max: float,
    min_size: float,
    discount: float,
    parameters: str,
    *,
    draft: bool = False,
) -> dict[str, Any]:
    """The model of cohorts under a harvest control rule, beside a constant F."""
    usual, _ = _rows(Rule(_BESIDE), 45, parameters)
    own, draft = _rows(Rule(f_max, b_max), min_size, parameters, draft=draft)
    found, beside = summarise(own, discount), summarise(usual, discount)
    fate = number(found["extinction_year"], "The stock dies out in {:.0f}.", "The stock survives.")
    worth = f"is worth {found['npv'] / beside['npv']:.0%} as much as the grey one"
    return {
        "lines": {f"F = {_BESIDE}, 45 cm": _line(usual), "your rule": _line(own)},
        "message": f"{fate} Your rule {worth if found['npv'] >= 0 else 'loses money'}.",
        "facts": {
            "Net present value (billion USD)": significant(found["npv"]),
            "Mean catch (kt)": significant(found["tac"]),
            "Mean spawning stock (kt)": significant(found["ssb"]),
        },
        "command": (
            f"codlib fishery run --cohorts --fishing {f_max:g} --b-max {b_max:g} "
            f"--min-size {min_size:g} --discount {discount:g} --parameters {parameters}"
        ),
        "draft": "fewer classes of fish" if draft else None,
    }


def _line(rows: list[float]) -> dict[str, list[float]]:
    return {
        "year": list(YEARS),
        **{name: column(rows, name) for name in ("ssb", "tac", "profit", "fishing")},
    }
