"""An assessment's findings in words, the same at the command line and in the report."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import pandas as pd

from codlib._core.calendar import Days
from codlib._core.text import percent
from codlib.assessment._campaign import NOTHING, Campaign
from codlib.assessment._inputs import readable_name

_WORTH_SAYING = 0.01  # of a footprint, that is off the map


class Findings(NamedTuple):
    """Sentences by subject, the most important of each first."""

    reach: Sequence[str]
    loss: Sequence[str]
    draws: Sequence[str]
    worst: Sequence[str]
    movement: Sequence[str]
    projects: Sequence[str]
    timing: Sequence[str]


def of_reach(coverage: Any) -> Iterator[str]:
    if not coverage:
        return
    yield (
        f"The works reach {percent(coverage.share_ever)} of the population on at least one day, "
        f"and {percent(coverage.share_worst_day)} on the worst day."
    )
    areas = (
        f"The area within reach is {_area(coverage.area_ever_km2)} in all, and at most "
        f"{_area(coverage.area_worst_day_km2)} on one day."
    )
    if coverage.outside_map >= _WORTH_SAYING:
        areas += (
            f" Of the whole, {coverage.outside_map:.0%} lies outside the map, where no animals "
            "are counted."
        )
    yield areas
    if others := [f"{percent(s)} ({name})" for name, s in coverage.share_on_other_maps.items()]:
        yield (
            "Where the animals are is itself uncertain: on the other built-in maps the share ever "
            f"reached is {' and '.join(others)}."
        )


def _area(km2: float) -> str:
    return f"{km2:,.0f} km²" if km2 >= 100 else f"{km2:.2g} km²"


def of_loss(campaign: Campaign, summary: pd.DataFrame) -> Iterator[str]:
    rows: list[Any] = list(summary.assign(label=[s.label for s in campaign.SERIES]).itertuples())
    main, dated = rows[0], Days(campaign.exposure.calendar).dated
    margin, last = f"{100 * campaign.margin:g}%", campaign.first_year + campaign.years - 1

    def year(number: float) -> str:
        return f"{number:.0f}" if dated else f"year {number:.0f}"

    def recovery(row: Any) -> str:
        if math.isnan(row.recovered_year):
            return f"is not back within {margin} for good by {year(last)}"
        if row.deepest_dip <= campaign.margin:
            return f"stays within the margin of {margin}"
        return (
            f"is back within {margin} from {year(row.recovered_year)}, {row.years_to_recover:.1f} "
            "years after the works end"
        )

    if summary["deepest_dip"].max() < NOTHING:
        yield "The population does not fall in the years reported."
        return
    lowest = (
        f"{main.label} is lowest in {year(main.dip_year)}, {percent(main.deepest_dip)} below the "
        "undisturbed population's"
    )
    if main.compensation:
        yield f"{lowest}, and {recovery(main)}."
    else:
        yield f"{lowest}. The model has no density dependence, so this loss is never made up."
    for row in rows[1:]:
        if row.compensation == main.compensation:
            yield f"The deepest dip in {row.label.lower()} is {percent(row.deepest_dip)}."
        elif row.measure == main.measure:
            yield (
                f"With no compensation, the cautious bound, {row.label.lower()} dips by "
                f"{percent(row.deepest_dip)} and {recovery(row)}."
            )


def of_draws(campaign: Campaign, summary: pd.DataFrame, sensitivity: pd.DataFrame) -> Iterator[str]:
    if sensitivity.empty:
        return
    main, series = summary.iloc[0], campaign.SERIES[0]
    over = main["probability_of_decline"]
    yield (
        f"Allowing for the uncertain inputs, the deepest dip in {series.label.lower()} is between "
        f"{percent(main['deepest_dip_q05'])} and {percent(main['deepest_dip_q95'])} in 90% of the "
        f"draws, and over {100 * campaign.margin:g}% in "
        f"{f'{100 * over:.3g}%' if over else 'none'} of them."
    )
    table = sensitivity.dropna()
    rows: list[Any] = list(table[table["result"] == series.column("deepest_dip")].itertuples())
    if len(rows) > 1:
        first, second = (readable_name(campaign, row.input).lower() for row in rows[:2])
        text = (
            f"The input to measure first is “{first}”, which has a part in "
            f"{min(rows[0].total, 1):.0%} of that dip's variance."
        )
        close = rows[0].total_low <= rows[1].total_high
        yield text + f" These draws cannot tell it from “{second}”, though." * close


def of_worst_case(campaign: Campaign, cases: pd.DataFrame, what: str) -> Iterator[str]:
    if cases.empty:
        return
    worst, assumed = (
        cases[cases["effects"] == e]["deepest_dip"].max() for e in ("worst", "assumed")
    )
    label, margin = campaign.SERIES[0].label.lower(), f"{100 * campaign.margin:g}%"
    is_uncertain = any(name.startswith(("exposed", "place.")) for name in campaign.uncertain)
    central = " at the central reach" if campaign.place else " at the central exposed share"
    yield (
        f"As a worst case, if every animal within reach {what}, {label} would dip by "
        f"{percent(worst)}{central * is_uncertain}."
    )
    if assumed > 1.01 * worst:
        yield "The assumed effects do more harm than that, as they also act in other ways."
    elif worst < campaign.margin:
        yield (
            f"Even that is within the margin of {margin}, so the unknown size of those effects "
            "does not change the answer."
        )
    else:
        yield f"That is over the margin of {margin}, so the unknown size of the effects matters."


def of_movement(campaign: Campaign, cases: pd.DataFrame) -> Iterator[str]:
    if campaign.place:
        resident, mixing = cases[cases["effects"] == "assumed"]["deepest_dip"]
        yield (
            f"The deepest dip is {percent(resident)} if each animal stays where it is, and "
            f"{percent(mixing)} if the whole population mixes every day."
        )


def of_projects(summary: pd.DataFrame, projects: pd.DataFrame) -> Iterator[str]:
    together = summary["total_loss"].iloc[0]
    if projects.empty or together < NOTHING:
        return
    largest = projects.iloc[0]
    yield (
        f"These results are the cumulative effect of {len(projects)} projects, of which "
        f"“{largest['project']}” has the largest part, {percent(largest['part'])} of the loss."
    )
    yield (
        f"Together they cause a total loss of {percent(together)}. Taken one at a time, their "
        f"losses add up to {percent(projects['total_loss'].sum())}; the two differ where projects "
        "reach the same animals."
    )
