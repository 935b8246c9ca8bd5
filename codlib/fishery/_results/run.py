"""One history of the stock, from 1932 to 2100."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

from codlib._core.errors import InputError, quote
from codlib._core.records import seed_of
from codlib.fishery import equations as eq
from codlib.fishery._compiled import cohort_rows, individual_rows
from codlib.fishery._kernels.year import COLUMNS, Policy
from codlib.fishery._management import YEARS, policy_of
from codlib.fishery._results.summary import DISCOUNT, column, present_value, summarise
from codlib.fishery.parameters import Parameters, parameters_of

MOST_INDIVIDUALS = 3_000_000
_NO_VARIATION = dict.fromkeys(
    (f"{trait}_variation" for trait in ("intercept", "slope", "gonad", "growth")), 0
)


@dataclass(frozen=True, eq=False)
class Run:
    """The result of one run: means over 1932 to 2100, with their standard deviations between
    years. The years after a stock has died out count as 0."""

    tac: float
    """The catch on the feeding grounds, in kt a year."""
    tac_sd: float
    biomass: float
    """The biomass of fish aged 3 and over, in kt."""
    biomass_sd: float
    ssb: float
    """The spawning stock, in kt."""
    ssb_sd: float
    mean_fishing: float
    """The fishing mortality on the feeding grounds, per year."""
    npv: float
    """The net present value of the profit on the feeding grounds, in billion US dollars, as seen
    from 1932. The price falls with the landings."""
    npv_constant_price: float
    """The net present value if the price does not depend on the landings."""
    npv_weight_price: float
    """The net present value if the price per kg depends on the weight of each fish."""
    extinction_year: float
    """The year in which the stock dies out, or NaN if it survives."""
    table: pd.DataFrame = field(repr=False)
    """One row for each ``year``. Besides the stocks and the catch above, it holds
    ``spawning_catch`` and ``fishing``; ``spawners`` and the ``recruits`` that they will give three
    years later (millions); the mean ``maturation_age``, ``maturation_length``, ``gonad_weight``
    (kg) and ``increment`` (cm); the newborns' mean ``genetic_intercept``, ``genetic_slope``,
    ``genetic_gonad_index`` and ``genetic_growth``; the number of modelled ``individuals``; and the
    ``price`` (NOK per kg), the ``boats``, and the ``profit`` under each model of the price."""

    @property
    def extinct(self) -> bool:
        return not math.isnan(self.extinction_year)

    def npv_at(self, discount: float) -> float:
        """The net present value at another discount rate."""
        return present_value(self.table["profit"].tolist(), DISCOUNT.check("discount", discount))


class Scenario(NamedTuple):
    parameters: Parameters
    policy: Policy
    seed: int | None  # none for the model of cohorts

    @staticmethod
    def of(p: Parameters, policy: Policy, evolution: Any, seed: Any) -> "Scenario":
        if seed is None:
            return Scenario(p, policy, None)
        most = (
            eq.newborns(1e9, math.copysign(1, p.recruitment_warmth), p)
            * 1e6
            / p.fish_per_individual
        )
        most /= 1 - eq.natural_survival(p.growth_capacity, p)
        if most > MOST_INDIVIDUALS:
            raise InputError(
                f"these parameters could need {most:,.0f} modelled fish, over the limit of "
                f"{MOST_INDIVIDUALS:,}: raise fish_per_individual"
            )
        return Scenario(
            p if switch("evolution", evolution) else p.replace(**_NO_VARIATION),
            policy,
            seed_of(seed),
        )

    def rows(self) -> list[float]:
        if self.seed is None:
            return list(cohort_rows(self.parameters, self.policy).tolist())
        return list(individual_rows(*self).tolist())  # type: ignore[arg-type]


def switch(name: str, value: object) -> bool:
    """Files and shells give text, and the text "false" would count as true."""
    word = str(value).strip().lower()
    if word not in ("true", "false", "yes", "no", "1", "0"):
        raise InputError(f"{name} = {quote(value)} cannot be used: give true or false")
    return word in ("true", "yes", "1")


def _finished(scenario: Scenario, discount: float) -> Run:
    discount, rows = DISCOUNT.check("discount", discount), scenario.rows()
    table = pd.DataFrame({"year": YEARS, **{name: column(rows, name) for name in COLUMNS}})
    return Run(**summarise(rows, discount), table=table)


def run(
    fishing: Any = 0.4,
    *,
    min_size: float = 45.0,
    evolution: bool = True,
    parameters: Parameters | str | None = None,
    discount: float = 0.02,
    seed: int = 1,
) -> Run:
    """Fish a stock of super-individuals from 1932 to 2100.

    :param fishing: the fishing mortality F on the feeding grounds, per year. Give a number, a
        :class:`Rule`, or ``"historic"`` for our stand-in from ICES's series. You can also give a
        mapping of years to F, or the path of a table of ``year`` and ``fishing``, in which each
        value holds until the next.
    :param min_size: the size limit on the feeding grounds, in cm.
    :param evolution: if false, all fish have the same traits, as in the paper's "Ecology" runs.
    :param parameters: ``"calibrated"`` (the default), ``"printed"``, or your own. They are refused
        if the run could need over 3,000,000 super-individuals.
    """
    policy = policy_of(fishing, min_size)
    return _finished(
        Scenario.of(parameters_of(parameters), policy, evolution, seed_of(seed)), discount
    )


def run_cohorts(
    fishing: Any = 0.4,
    *,
    min_size: float = 45.0,
    parameters: Parameters | str | None = None,
    discount: float = 0.02,
) -> Run:
    """The mean of many runs without evolution, from a fast deterministic model."""
    return _finished(
        Scenario(parameters_of(parameters), policy_of(fishing, min_size), None), discount
    )
