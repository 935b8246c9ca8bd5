"""Figures of an assessment."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from codlib._core.calendar import Calendar, Days
from codlib._drawing.figures import (
    DASHES,
    FAINT,
    INK,
    MUTED,
    as_percent,
    drawing,
    month_axis,
    say_if_empty,
    shared_legend,
    zero_line,
)
from codlib._drawing.pathways import NOISE_COLOUR, PATHWAY_COLOURS, PATHWAY_LABELS
from codlib.assessment._assess import Assessment
from codlib.assessment._campaign import Campaign
from codlib.assessment._exposure import Exposure
from codlib.assessment._inputs import readable_name

_MOST_INPUTS_DRAWN = 10


def day_axis(panel: Axes, calendar: Calendar) -> Any:
    """Label the axis for a calendar, and return the edges of its days."""
    days = Days(calendar)
    if days.dated:
        panel.xaxis.set_major_locator(ticks := AutoDateLocator(minticks=3, maxticks=8))
        panel.xaxis.set_major_formatter(ConciseDateFormatter(ticks))
    panel.set_xlabel("Date" if days.dated else "Day, counted from 1 January")
    return np.array([days.as_start(day) for day in range(days.first, days.end + 1)])


def exposure(noise: Exposure | Campaign) -> Figure:
    """The calendar as it was read, above the dose-response table if there is one.

    For a campaign with a table of sound levels by range, that table takes the calendar's place,
    since the levels are then the same on every active day.
    """
    by_range = None
    if isinstance(noise, Campaign):
        by_range, noise = noise.place and noise.place._levels, noise.exposure
    table = noise.dose_response
    first = "The sound level at each range" if by_range else "The calendar's value on each day"
    alt = f"{first}, and the effects at each level." if table else f"{first}."
    with drawing(alt, 2 if table else 1, height=5.2 if table else 2.4) as (figure, panels):
        if by_range:
            _levels_by_range(panels[0], by_range)
        else:
            _calendar(panels[0], noise.calendar)
        if table:
            if math.isfinite(quietest := noise._quietest_with_effect() + noise.level_shift):
                label = "Level at which the effects start"
                panels[0].axhline(quietest, color=INK, lw=0.8, ls=":", label=label)
            _dose_response(panels[1], noise)
            shared_legend(figure, columns=2)
    return figure


def _calendar(panel: Axes, calendar: Calendar) -> None:
    edges = day_axis(panel, calendar)
    if calendar.unit == "level_db":  # as points, because a scale of decibels has no zero for a bar
        levels = [level if level > 0 else math.nan for level in calendar.values]
        panel.plot(edges[:-1], levels, "o", color=NOISE_COLOUR, ms=3)
        panel.set_ylabel("Loudest level (dB)")
        panel.margins(y=0.12)
    else:
        panel.fill_between(edges, [*calendar.values, 0], step="post", color=NOISE_COLOUR, lw=0)
        panel.set(ylabel="Activity", ylim=(0, 1.05))
    say_if_empty(panel, not calendar.active_days, "No day is active")


def _levels_by_range(panel: Axes, table: Any) -> None:
    panel.semilogx(table.ranges, table.levels, "o-", color=NOISE_COLOUR, ms=4)
    panel.set(xlabel="Distance from the works (km)", ylabel="Received level (dB)")
    panel.xaxis.set_major_formatter("{x:g}")


def _dose_response(panel: Axes, noise: Exposure) -> None:
    assert noise.dose_response
    first, *_ = levels = noise.dose_response.level_db
    for number, (name, effects) in enumerate(noise.dose_response.effects(noise.response).items()):
        if any(effects):
            x, y = [first - 10, first, *levels, levels[-1] + 10], [0, 0, *effects, effects[-1]]
            style: dict[str, Any] = {"color": PATHWAY_COLOURS[name], "linestyle": DASHES[number]}
            panel.plot(
                x, y, label=PATHWAY_LABELS[name], marker="o", ms=4, markevery=slice(2, -1), **style
            )
    panel.set(xlabel="Received level (dB)", ylabel="Assumed effect", ylim=(0, None))
    as_percent(panel.yaxis)


def projection(assessment: Assessment) -> Figure:
    """Each measure of the population by year, with 90% of the draws if there are any."""
    campaign, ratios, bands = assessment.campaign, assessment.ratios, assessment.bands
    titles = {series.measure: series.label for series in campaign.SERIES}
    alt = f"{' and '.join(titles.values()).capitalize()} by year, relative to the undisturbed."
    deepest = assessment.summary.filter(like="deepest_dip").to_numpy().max()
    with drawing(alt, 1, len(titles), height=3.8, sharey=True) as (figure, panels):
        for panel, (measure, title) in zip(panels, titles.items(), strict=True):
            for rank, series in enumerate(s for s in campaign.SERIES if s.measure == measure):
                colour, marks = (MUTED, "s--") if rank else (NOISE_COLOUR, "o-")
                label = f"{'with' if series.compensation else 'no'} compensation"
                line = ratios["year"], ratios[series.column()] - 1, marks
                panel.plot(*line, ms=3, label=label, color=colour, zorder=3 - rank)
                if len(bands):
                    own = bands[bands["measure"] == measure]
                    own = own[own["compensation"] == series.compensation]
                    spread = own["year"], own["q05"] - 1, own["q95"] - 1
                    panel.fill_between(
                        *spread, color=colour, alpha=0.17, lw=0, label="90% of the draws"
                    )
            zero_line(panel)
            label = f"{100 * campaign.margin:g}% below undisturbed"
            if deepest > campaign.margin / 2:  # or it would flatten the curves
                panel.axhline(-campaign.margin, color=INK, lw=0.8, ls=":", label=label)
            panel.set(title=title, xlabel="Year")
            panel.xaxis.set_major_locator(
                MaxNLocator(6, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
            )
        panels[0].set_ylabel("Change from undisturbed")
        as_percent(panels[0].yaxis)
        shared_legend(figure, columns=2)
    return figure


def campaign_timing(assessment: Assessment) -> Figure:
    """The harm, had the same works started on another day of the year."""
    alt = "Two panels against the first active day: the total loss, and the deepest dip."
    planned = assessment.timing.iloc[0]
    table = assessment.timing.iloc[:-1].sort_values("first_active_day")  # the last is a year on
    labels = {
        "total_loss": ("Total loss", "Share of one year's amount"),
        "deepest_dip": ("Deepest dip", "Share of that year's amount"),
    }
    with drawing(alt, 1, 2, height=3.4) as (figure, panels):
        for panel, (column, (title, unit)) in zip(panels, labels.items(), strict=True):
            panel.plot(table["first_active_day"], table[column], color=NOISE_COLOUR)
            here = planned["first_active_day"], planned[column]
            panel.plot(*here, "o", color=INK, mec="white", ms=8, label="as planned", clip_on=False)
            panel.set(title=title, ylabel=unit, xlabel="First active day")
            panel.set_ylim(0, 1.15 * table[column].max() or 0.01)
            as_percent(panel.yaxis)
            month_axis(panel, every=2)
        shared_legend(figure)
    return figure


def sobol_indices(assessment: Assessment) -> Figure:
    """Each uncertain input's part in the variance of the deepest dip, and of the total loss."""
    alt = "Two bar charts of Sobol indices by input: for the deepest dip, and for the total loss."
    table = assessment.sensitivity
    largest = table.groupby("input")["total"].max() if len(table) else pd.Series(dtype=float)
    names = list(largest.nlargest(_MOST_INPUTS_DRAWN).index)[::-1]
    height = 1.9 + 0.36 * max(len(names), 2)
    with drawing(alt, 1, 2, height=height, sharey=True) as (figure, panels):
        for panel, title in zip(panels, ("Deepest dip", "Total loss"), strict=True):
            result = assessment.campaign.SERIES[0].column(title.lower().replace(" ", "_"))
            panel.set(title=title, xlabel="Share of the variance", xlim=(0, 1.05))
            as_percent(panel.xaxis)
            panel.grid(False, axis="y")
            rows = table[table["result"] == result].set_index("input") if names else table
            rows = rows.loc[names].dropna()
            say_if_empty(panel, rows.empty, "Undefined, or no variation")
            if len(rows):
                y = [readable_name(assessment.campaign, name) for name in rows.index]
                alone = rows["first_order"].clip(0)
                panel.barh(y, rows["total"], 0.7, color=FAINT, label="with interactions (total)")
                panel.barh(y, alone, 0.3, color=NOISE_COLOUR, label="alone (first order)")
                ends = rows["total_low"], rows["total_high"]
                panel.hlines(y, *ends, color=INK, lw=1.2, label="95% interval of the total")
        shared_legend(figure, columns=3)
    return figure
