"""How the growth rate answers a change in each parameter."""

import math
from typing import Any

import pandas as pd

from codlib._errors import InputError
from codlib._records import Quantity, Record, quantities
from codlib.cod._disturbance import Disturbance
from codlib.cod._feeding import FeedingLike
from codlib.cod._kernels.population import Summary
from codlib.cod._parameters import Parameters
from codlib.cod._scenario import Scenario

_CHANGE = Quantity(meaning="Relative change", symbol="", low=0.001, high=0.9, fraction=True)
_NUDGE = 1e-5
_FINE = 1e-10  # the solver's tolerance; its error must be far below a nudge's effect
_UNDEFINED = Summary(*[math.nan] * len(Summary._fields))


def elasticities(
    feeding: FeedingLike = "intermediate",
    disturbance: Disturbance | None = None,
    *,
    exposed: float = 1.0,
    parameters: Parameters | None = None,
    change: float = 0.1,
) -> pd.DataFrame:
    """The elasticity of r to every parameter and each part of the feeding level, largest first.

    Columns: ``parameter``, ``value``; ``semi_elasticity`` (value times dr/dvalue, per day) and
    ``elasticity`` (that over r, so it grows without limit as r nears 0). A derivative sees only its
    own stair of the staircase, so the table also shrinks and enlarges each value by the fraction
    `change`, as far as its range allows: ``smaller_value``, ``rate_if_smaller``, ``larger_value``,
    ``rate_if_larger``, and ``crosses_step`` if either moves the first spawning to another year.
    """
    scenario = Scenario.of(feeding, disturbance, exposed, parameters)
    change = _CHANGE.check("change", change)
    here = scenario.summary(_FINE)
    rows = [
        _row(scenario, here, part, name, change)
        for part in ("parameters", "feeding")
        for name in quantities(type(getattr(scenario, part)))
    ]
    return pd.DataFrame(rows).sort_values(
        "semi_elasticity", key=abs, ascending=False, kind="stable", ignore_index=True
    )


def _row(scenario: Scenario, here: Summary, part: str, name: str, change: float) -> dict[str, Any]:
    record: Record = getattr(scenario, part)
    value, quantity = getattr(record, name), quantities(type(record))[name]

    def at(new_value: float) -> Summary:
        try:
            changed: dict[str, Any] = {part: record.replace(**{name: new_value})}
        except InputError:
            return _UNDEFINED
        return scenario._replace(**changed).summary(_FINE)

    slope = _slope(
        (here.growth_rate - at(value * (1 - _NUDGE)).growth_rate) / _NUDGE,
        (at(value * (1 + _NUDGE)).growth_rate - here.growth_rate) / _NUDGE,
    )
    smaller, larger = (
        min(max(value * factor, quantity.low), quantity.high) for factor in (1 - change, 1 + change)
    )
    down, up = at(smaller), at(larger)
    spawning_years = {
        _spawning_year(summary, moved if name == "year_length" else scenario.parameters.year_length)
        for summary, moved in ((down, smaller), (here, value), (up, larger))
        if summary is not _UNDEFINED
    }
    return {
        "parameter": name if part == "parameters" else f"{part}.{name}",
        "value": value,
        "elasticity": slope / here.growth_rate if here.growth_rate else math.nan,
        "semi_elasticity": slope,
        "smaller_value": smaller,
        "rate_if_smaller": down.growth_rate,
        "larger_value": larger,
        "rate_if_larger": up.growth_rate,
        "crosses_step": len(spawning_years) > 1,
    }


def _slope(behind: float, ahead: float) -> float:
    """The mean of two one-sided slopes, or the sound one if the other meets a step or a limit."""
    if math.isnan(behind) or math.isnan(ahead):
        return ahead if math.isnan(behind) else behind
    gentle, steep = sorted((behind, ahead), key=abs)
    return gentle if abs(steep) > 2 * abs(gentle) else (behind + ahead) / 2


def _spawning_year(summary: Summary, year_length: float) -> int | None:
    age = summary.first_spawning_age
    return None if math.isnan(age) else round(age / year_length)
