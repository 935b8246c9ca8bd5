"""The same works, started on other days of the year, and the advice that follows."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import pandas as pd

from codlib import sweep
from codlib._core.calendar import Days
from codlib._core.dates import MonthDay
from codlib._core.text import percent
from codlib.assessment._campaign import ECHO_YEARS, MEASURES, NOTHING, Campaign, project

_DELAYS = range(0, 365, 7)  # days
_NEW_YEAR = MonthDay(1, 1)
_MATTERS = 0.1  # the least difference between two starts that counts, as a share of the larger loss


def later_starts(campaign: Campaign, **running: Any) -> pd.DataFrame:
    delays = pd.DataFrame({"delay_days": _DELAYS})
    return sweep.run(partial(_delayed, campaign), delays, chunk_size=4, **running)


def _delayed(campaign: Campaign, delays: pd.DataFrame) -> pd.DataFrame:
    calendar, rows = campaign.exposure.calendar, []
    days = Days(calendar)
    idle = next((i for i, value in enumerate(calendar.values) if value > 0), 0)
    followed = _years_summed(campaign)
    for delay in delays["delay_days"]:
        later = calendar.starting(days.as_start(days.first + delay))
        moved = campaign.replace(exposure=campaign.exposure.replace(calendar=later))
        # From a year earlier, in case the works start in a breeding season that has begun.
        ratios = project(moved, moved.first_year - 1, campaign._is_costly).ratios[0][:followed]
        start = days.first + idle + delay
        rows.append(
            {
                "start": days.name(start),
                "first_active_day": start + 1 - days.on(days.year_of(start, _NEW_YEAR), _NEW_YEAR),
                "deepest_dip": max(1 - min(ratios), 0.0),
                "total_loss": len(ratios) - math.fsum(ratios),
            }
        )
    return pd.DataFrame(rows)


def _years_summed(campaign: Campaign) -> int:
    return len(campaign.exposure.calendar.values) // 365 + ECHO_YEARS


def advice(timing: pd.DataFrame, label: str, campaign: Campaign | None = None) -> Iterator[str]:
    """The best and the worst start for each measure. `label` names what is lost, in lower case."""
    if timing["total_loss"].max() < NOTHING:
        return
    # A loss that is never made up grows with the years that are summed.
    years = _years_summed(campaign) if campaign and not campaign.SERIES[0].compensation else "all"
    total = percent(timing["total_loss"].iloc[0])
    yield f"Summed over {years} years, the loss equals {total} of {label} in one year."
    for measure in MEASURES:
        yield _best_and_worst(timing, measure)
    # How much each start could still gain, on the measure on which it does worse.
    measures = timing[list(MEASURES)].clip(lower=NOTHING)
    shortfall = (1 - measures.min() / measures).max(axis=1)
    if shortfall.iloc[0] < _MATTERS:
        yield "Moving the works would gain too little to matter on either measure."
    elif shortfall.min() < _MATTERS:
        start = timing["start"].iloc[int(shortfall.argmin())]
        yield f"A start on {start} is at or near the best on both measures."
    else:
        yield "No start is near the best on both measures, so decide which of them matters more."


def _best_and_worst(timing: pd.DataFrame, measure: str) -> str:
    name, values = MEASURES[measure], timing[measure]
    planned, best, worst = (timing.iloc[int(row)] for row in (0, values.argmin(), values.argmax()))
    least, most = percent(best[measure]), percent(worst[measure])
    if best[measure] > (1 - _MATTERS) * worst[measure]:
        return (
            f"The {name} ranges only from {least}, for a start on {best['start']}, to {most}, for "
            f"a start on {worst['start']}, which is too small a difference to matter."
        )
    text = (
        f"The {name} is smallest, {least}, if the same works start on {best['start']}, and "
        f"largest, {most}, if they start on {worst['start']}."
    )
    (other,) = MEASURES.keys() - {measure}
    if planned[other] < (1 - _MATTERS) * best[other]:
        text += (
            f" However, the start on {best['start']} raises the {MEASURES[other]} from "
            f"{percent(planned[other])} to {percent(best[other])}."
        )
    return text
