"""Figures of the course of a year."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from codlib._core.dates import MONTHS
from codlib._core.errors import InputError
from codlib._drawing.figures import (
    LENGTH_LABEL,
    MUTED,
    as_percent,
    drawing,
    shared_legend,
    zero_line,
)
from codlib.baltic._profiles import SUMMER_MONTHS, WARM
from codlib.baltic._results.growth import Growth
from codlib.baltic.plots._vocabulary import SURFACE_COLOUR, age_line


def habitat(growth: Growth) -> Figure:
    """The paper's Figure 3: the sea, the fish's depth and its temperature, a column a year."""
    alt = "For each year: the sea's temperature, the depth of each age of cod, and its temperature."
    labels = {
        "sea": "Sea temperature (°C)",
        "depth": "Depth of the cod (m)",
        "temperature": "Ambient\ntemperature (°C)",
    }
    return _through_the_year(growth, labels, alt)


def budget(growth: Growth) -> Figure:
    """The paper's Figure 4: food, maintenance, what is left for growth, and length."""
    alt = "For each year and age of cod: consumption, maintenance, food for growth, and length."
    labels = {
        "consumption": "Consumption\n(% of weight a day)",
        "maintenance": "Maintenance\n(% of weight a day)",
        "food_for_growth": "Food for growth\n(% of weight a day)",
        "length": LENGTH_LABEL,
    }
    return _through_the_year(growth, labels, alt)


def weight_loss(growth: Growth) -> Figure:
    """The share of the fish that lose weight, on each day of each year."""
    alt = "For each year and age of cod, the share of the fish that lose weight on each day."
    return _through_the_year(growth, {"weight_loss": "Fish that lose weight"}, alt, row_height=2.7)


def _through_the_year(
    growth: Growth, labels: Mapping[str, str], alt: str, row_height: float = 1.9
) -> Figure:
    if growth.daily.empty:
        raise InputError("this figure needs the course of the year: call grow with daily=True")
    years = list(growth.sea["year"].unique())
    size = len(labels), len(years)
    with drawing(alt, *size, height=0.9 + row_height * len(labels), sharex="col", sharey="row") as (
        figure,
        panels,
    ):
        for place, panel in enumerate(panels):
            (quantity, label), year = (
                list(labels.items())[place // len(years)],
                years[place % len(years)],
            )
            {"sea": _sea, "weight_loss": _shares}.get(quantity, _ages)(
                panel, growth, year, quantity
            )
            dates = growth.sea["date"][growth.sea["year"] == year]
            summer = dates[dates.dt.month.isin(SUMMER_MONTHS)]
            panel.axvspan(summer.min(), summer.max(), color="#FDF1DC", zorder=0, label="summer")
            # Fixed ticks, since a date locator would find them again at every step of the layout.
            ticks = dates[dates.dt.is_month_start & (dates.dt.month % 2 == 1)]
            panel.set_xticks(ticks, [MONTHS[tick.month - 1][:3] for tick in ticks])
            panel.margins(x=0)
            panel.set(
                title=f"{year}–{year + 1}" * (place < len(years)),
                ylabel=label * int(year == years[0]),
            )
            if quantity == "depth" and year == years[-1]:
                panel.set_ylim(panel.get_ylim()[1], 0)
        shared_legend(figure, columns=4)
    return figure


def _sea(panel: Axes, growth: Growth, year: int, _quantity: str) -> None:
    sea = growth.sea[growth.sea["year"] == year].set_index("date")
    panel.plot(sea["surface"], color=SURFACE_COLOUR, lw=1.4, label="surface")
    panel.plot(
        sea["surface"] - sea["stratification"], color=MUTED, lw=2.5, alpha=0.6, label="bottom"
    )
    panel.axhline(WARM, color=MUTED, lw=0.8, ls=":", label=f"{WARM:g} °C")


def _shares(panel: Axes, growth: Growth, year: int, quantity: str) -> None:
    daily = growth.daily[(growth.daily["year"] == year) & (growth.daily["quantity"] == quantity)]
    for age, rows in daily.groupby("age"):
        weekly = rows["average"].rolling(7, center=True, min_periods=1).mean()
        panel.plot(rows["date"], weekly, lw=1.3, **age_line(age))
    panel.set_ylim(0, 1)
    as_percent(panel.yaxis)


def _ages(panel: Axes, growth: Growth, year: int, quantity: str) -> None:
    daily = growth.daily[(growth.daily["year"] == year) & (growth.daily["quantity"] == quantity)]
    for age, rows in daily.groupby("age"):
        style: dict[str, Any] = age_line(age) | {"linestyle": "-"}
        panel.plot(rows["date"], rows["q50"], lw=1.1, **style)
        panel.fill_between(
            rows["date"], rows["q25"], rows["q75"], color=style["color"], alpha=0.14, lw=0
        )
    if quantity == "food_for_growth":
        zero_line(panel)
