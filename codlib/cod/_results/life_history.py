"""One fish from first feeding to the end of its life, as a table."""

from dataclasses import dataclass, field

import pandas as pd

from codlib._core.errors import InputError
from codlib._core.records import Quantity
from codlib.cod._disturbance import Disturbance
from codlib.cod._exposure import Exposure
from codlib.cod._feeding import Feeding, FeedingLike
from codlib.cod._kernels.life import LAST_HAZARD
from codlib.cod._kernels.trace import Moment, Sampling
from codlib.cod._results.demography import OUTCOMES, Outcome
from codlib.cod._scenario import Scenario
from codlib.cod.parameters import Parameters

_INTERVAL = Quantity(meaning="Time between rows", symbol="", unit="days", low=0.01, high=366)
_MOST_ROWS = 2_000_000


@dataclass(frozen=True, eq=False)
class LifeHistory:
    """One life, and the scenario that led to it."""

    feeding: Feeding
    disturbance: Disturbance | Exposure
    parameters: Parameters = field(repr=False)
    outcome: Outcome
    maturation_age: float
    """In model days; NaN if the fish never matures."""
    first_spawning_age: float
    """In model days; NaN if the fish never spawns."""
    r0: float
    """Daughters expected over the life of one newborn."""
    table: pd.DataFrame = field(repr=False)
    """The course of the life: ``age`` (model days), ``age_years``, ``length`` (cm); ``mass`` and
    its parts ``structure``, ``reserves`` and ``gonads`` (g); ``net_energy`` (g per day);
    ``survival``; ``offspring`` (daughters spawned at that age); and ``cumulative_offspring``
    (daughters so far per newborn, so weighted by survival). A spawning date shows the fish
    just before it spawns."""

    @property
    def yearly(self) -> pd.DataFrame:
        """The rows of `table` on each spawning date, whether or not the fish spawns."""
        years = self.table["age_years"]
        on_date = (years > 0) & (self.table["age"] == years.round() * self.parameters.year_length)
        return self.table[on_date].reset_index(drop=True)


def life_history(
    feeding: FeedingLike = "intermediate",
    disturbance: Disturbance | Exposure | None = None,
    *,
    parameters: Parameters | None = None,
    interval: float = 1.0,
) -> LifeHistory:
    """Follow one fish to the end of the year in which its survival falls below 1e-9.

    The table has a row every `interval` model days, and one at each event. An interval that could
    give over 2,000,000 rows is refused. For a fish that starves, or grows without bound, the table
    ends at first feeding. With a calendar the rows start afresh each year, maturation has none of
    its own, and a fish that starves is followed until it dies.
    """
    scenario = Scenario.of(feeding, disturbance, 1.0, parameters)
    p = scenario.parameters
    interval = _INTERVAL.check("interval", interval)
    if LAST_HAZARD / p.background_mortality / interval > _MOST_ROWS:
        raise InputError(
            f"interval = {interval:g} could give over {_MOST_ROWS:,} rows for so long a life: "
            "give a longer interval"
        )
    _, rows = scenario.life(Sampling(interval, interval))
    table = pd.DataFrame(rows, columns=list(Moment._fields))
    table.insert(1, "age_years", table["age"] / p.year_length)
    table["cumulative_offspring"] = (table["survival"] * table["offspring"]).cumsum()
    summary = scenario.summary()  # not the table's own, whose last digits differ from `r0`'s
    return LifeHistory(
        feeding=scenario.feeding,
        disturbance=scenario.disturbance,
        parameters=p,
        outcome=OUTCOMES[int(summary.outcome)],
        maturation_age=summary.maturation_age,
        first_spawning_age=summary.first_spawning_age,
        r0=summary.r0,
        table=table,
    )
