"""Figures of sweeps, age structures and elasticities."""

from collections.abc import Mapping

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.colors import CenteredNorm, to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from codlib._drawing.figures import (
    AGE_LABEL,
    DASHES,
    FAINT,
    INK,
    MUTED,
    as_percent,
    drawing,
    say_if_empty,
    shared_legend,
    zero_line,
)
from codlib.cod.plots._vocabulary import (
    PATHWAY_COLOURS,
    PATHWAY_LABELS,
    RATE_LABEL,
    UNDEFINED_COLOUR,
    add_yearly_rate,
    parameter_label,
)


def partial_exposure(table: pd.DataFrame, pathway: str) -> Figure:
    """The paper's Figure 3, from a sweep over ``exposed`` and `pathway`."""
    alt = f"The growth rate against the share exposed, for several effects on {pathway}."
    effects = table.groupby(pathway)
    with drawing(alt, height=4.2) as (figure, (panel,)):
        for number, (_, rows) in enumerate(effects):
            strength = 0.45 + 0.55 * (number + 1) / len(effects)
            shade = 1 - strength * (1 - np.array(to_rgb(PATHWAY_COLOURS[pathway])))
            panel.plot(
                rows["exposed"],
                rows["growth_rate"],
                DASHES[number % 4],
                color=shade,
                label=f"{100 * rows[pathway].iloc[0]:g}%",
                marker="osD^v"[number % 5],
                markersize=5,
                markevery=[-1],
            )
        zero_line(panel)
        panel.set(xlabel="Share of the population exposed", ylabel=RATE_LABEL, xlim=(0, 1.02))
        add_yearly_rate(panel)
        as_percent(panel.xaxis)
        shared_legend(figure, columns=6, title=PATHWAY_LABELS[pathway])
    return figure


def growth_map(table: pd.DataFrame, across: str, up: str) -> Figure:
    """The growth rate over two settings, from a sweep over both, with the line where it is 0."""
    alt = f"A map of the growth rate over {across} and {up}, with a line where it is zero."
    rates = table.pivot(index=up, columns=across, values="growth_rate")
    x, y, z = rates.columns.to_numpy(), rates.index.to_numpy(), rates.to_numpy()
    colours = mpl.colormaps["BrBG"].with_extremes(bad=UNDEFINED_COLOUR)
    with drawing(alt, height=5.2) as (figure, (panel,)):
        mesh = panel.pcolormesh(x, y, z, cmap=colours, norm=CenteredNorm())
        add_yearly_rate(figure.colorbar(mesh, label=RATE_LABEL).ax, "left")
        if (z > 0).any() and not (z > 0).all():
            panel.contour(x, y, np.nan_to_num(z, nan=-1e-3), [0], colors=INK, linewidths=1.5)
        for axis, name in ((panel.xaxis, across), (panel.yaxis, up)):
            axis.set_label_text(PATHWAY_LABELS.get(name, name))
            if name in PATHWAY_LABELS:
                as_percent(axis)
        key = [
            Line2D([], [], color=INK, label="threshold (r = 0)"),
            Patch(color=UNDEFINED_COLOUR, label="no offspring: r is undefined"),
        ]
        figure.legend(handles=key, loc="outside lower center", ncols=2)
    return figure


def age_structure(structures: Mapping[str, pd.DataFrame]) -> Figure:
    """Tables of :func:`~codlib.cod.stable_age_structure` side by side, under their labels."""
    alt = "Bars of each age's share of the fish, of the biomass and of the offspring."
    titles = {"fish": "a  Numbers", "biomass": "b  Biomass", "offspring": "c  Offspring produced"}
    breeding = [t.loc[t["offspring_share"] > 0.01, "age_years"] for t in structures.values()]
    years = max([10, *(ages.max() for ages in breeding if len(ages))])
    width = 0.8 / len(structures)
    shades = np.linspace(0.25, 0.7, len(structures))[::-1]
    with drawing(alt, 1, 3, height=3.3, sharey=True) as (figure, panels):
        for panel, (kind, title) in zip(panels, titles.items(), strict=True):
            for number, (label, table) in enumerate(structures.items()):
                if len(table):
                    ages = table["age_years"] - 0.4 + width * (number + 0.5)
                    shade = str(shades[number])
                    panel.bar(ages, table[f"{kind}_share"], width, color=shade, label=label)
            panel.set(title=title, xlabel=AGE_LABEL, xlim=(0.4, years + 0.6), ylim=(0, 1))
            panel.xaxis.set_major_locator(MaxNLocator(integer=True))
            say_if_empty(panel, not panel.patches, "No offspring")
        panels[0].set_ylabel("Share of the total")
        as_percent(panels[0].yaxis)
        shared_legend(figure)
    return figure


def elasticities(table: pd.DataFrame, growth_rate: float) -> Figure:
    """A table of :func:`~codlib.cod.elasticities`, beside r after a finite change either way."""
    alt = (
        "For each parameter, a bar for the elasticity of the growth rate, and markers for the "
        "growth rate when the parameter is moved down and up."
    )
    rows = np.arange(len(table))
    with drawing(alt, 1, 2, height=1.4 + 0.21 * len(table), sharey=True) as (figure, (local, far)):
        bars = local.barh(rows, table["elasticity"].fillna(0), color=MUTED)
        values = ["" if np.isnan(each) else f"{each:z.2f}" for each in table["elasticity"]]
        local.bar_label(bars, [each.replace("-", "−") for each in values], padding=3, fontsize=8)
        local.margins(x=0.35)
        local.axvline(0, color=MUTED, linewidth=1)
        local.set(
            title="a  A very small change", xlabel="Elasticity of r", ylim=(len(table) - 0.4, -0.6)
        )
        local.set_yticks(rows, table["parameter"].map(parameter_label), fontsize=8.5)
        far.axvline(growth_rate, color=MUTED, linewidth=1, label="unchanged r")
        for side, face in (("smaller", "white"), ("larger", INK)):
            rates = table[f"rate_if_{side}"]
            far.hlines(rows, growth_rate, rates, color=FAINT, zorder=1)
            far.plot(rates, rows, "o", color=INK, mfc=face, ms=4.5, label=f"{side} value")
        far.set(title="b  A finite change", xlabel=RATE_LABEL)
        add_yearly_rate(far, "top")
        say_if_empty(local, table["elasticity"].count() == 0, "r is undefined")
        shared_legend(figure)
    return figure
