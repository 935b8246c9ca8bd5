"""The growth rate along one pathway, and the threshold at which the population declines."""

from __future__ import annotations

from typing import TYPE_CHECKING

from codlib._core.records import whole_number
from codlib.cod._disturbance import Disturbance
from codlib.cod._exposure import Exposure
from codlib.cod._feeding import FeedingLike
from codlib.cod._results.staircase import EXACT, SMOOTH, along, first_without_growth
from codlib.cod._scenario import Scenario
from codlib.cod._variation import VariationLike
from codlib.cod.parameters import Parameters

if TYPE_CHECKING:
    import pandas as pd


def threshold(
    pathway: str,
    feeding: FeedingLike = "intermediate",
    disturbance: Disturbance | Exposure | None = None,
    *,
    exposed: float = 1.0,
    parameters: Parameters | None = None,
    variation: VariationLike = None,
    steepness: float | None = None,
) -> float:
    """The least effect along `pathway` at which r is zero, negative or undefined.

    The other pathways stay as in `disturbance`. The result is 0 if the population does not grow
    even without this pathway, and NaN if it still grows at the end of the pathway's range.

    The paper's population has no density dependence, so its thresholds are upper bounds. With a
    `steepness` h, which is codlib's extension, the result is instead the least effect at which a
    stock with Beverton-Holt recruitment is lost. That happens once its lifetime egg production per
    recruit has fallen by the factor 4h/(1 - h), which is 16 for h = 0.8.
    """
    scenario = Scenario.of(feeding, disturbance, exposed, parameters, variation)
    least_r0 = None if steepness is None else scenario.least_r0(steepness)
    detail = SMOOTH if scenario.variation else EXACT
    return first_without_growth(along(scenario, pathway, detail, least_r0))


def response_curve(
    pathway: str,
    feeding: FeedingLike = "intermediate",
    disturbance: Disturbance | Exposure | None = None,
    *,
    exposed: float = 1.0,
    parameters: Parameters | None = None,
    variation: VariationLike = None,
    points: int = EXACT.points,
) -> pd.DataFrame:
    """The demography over the whole range of `pathway`, the others staying as in `disturbance`.

    Columns: ``feeding``, ``pathway``, ``effect``, and the fields of :class:`Demography`. Between
    the evenly spaced `points`, rows are added on both sides of each step and of the threshold.
    There may be up to 100,000 `points`.
    """
    from codlib.cod._results.sweep import summary_table  # so that a threshold needs no pandas

    scenario = Scenario.of(feeding, disturbance, exposed, parameters, variation)
    detail = (SMOOTH if scenario.variation else EXACT)._replace(
        points=whole_number("points", points, 2, 100_000)
    )
    found = list(along(scenario, pathway, detail))
    table = summary_table([summary for _, summary in found])
    table.insert(0, "effect", [effect for effect, _ in found])
    table.insert(0, "pathway", pathway)
    table.insert(0, "feeding", str(scenario.feeding))
    return table
