"""Figures of how the model is built."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from codlib._drawing.diagram import SEABED, TYPE_SIZE, arrow, box, canvas
from codlib._drawing.figures import FAINT, INK, LENGTH_LABEL, MUTED, drawing, shared_legend

_WARM, _COLD, _FOOD = "#FBD9BF", "#BBD4EA", "#228833"
_KINDS: dict[str, dict[str, Any]] = {
    "input": {"boxstyle": "square,pad=0.4", "fc": _WARM},
    "sub-model": {"boxstyle": "round,pad=0.4", "fc": _COLD},
    "physiology": {"boxstyle": "round,pad=0.4,rounding_size=1", "fc": FAINT},
    "fish": {"boxstyle": "square,pad=0.4", "fc": "white", "ec": INK, "lw": 1.6},
}
# Each quantity's label, kind and place.
_BOXES = {
    "sea": ("Surface temperature\nand stratification", "input", 0.27, 0.95),
    "length": ("Length\ntoday", "fish", 0.84, 0.95),
    "depth": ("I  Depth", "sub-model", 0.42, 0.79),
    "ambient": ("Ambient\ntemperature", "input", 0.16, 0.63),
    "stomach": ("II  Stomach\ncontent", "sub-model", 0.53, 0.60),
    "diet": ("III  Diet", "sub-model", 0.82, 0.60),
    "maintenance": ("Maintenance", "physiology", 0.33, 0.38),
    "consumption": ("Consumption", "physiology", 0.80, 0.38),
    "weight": ("Weight\ntoday", "fish", 0.11, 0.21),
    "surplus": ("Food for growth", "physiology", 0.60, 0.22),
    "new weight": ("Weight\ntomorrow", "fish", 0.38, 0.05),
    "new length": ("Length\ntomorrow", "fish", 0.80, 0.05),
}
_ARROWS = {
    "sea": ("depth", "ambient"),
    "length": ("depth", "stomach", "diet"),
    "depth": ("ambient", "stomach", "diet"),
    "ambient": ("stomach", "maintenance", "consumption"),
    "stomach": ("consumption",),
    "diet": ("consumption", "maintenance"),
    "weight": ("maintenance", "new weight"),
    "maintenance": ("surplus",),
    "consumption": ("surplus",),
    "surplus": ("new weight",),
    "new weight": ("new length",),
}


def diagram() -> Figure:
    """The paper's Figure 1, redrawn: a cod in the summer sea, and the steps of one day."""
    alt = (
        "Left: a sloping seabed under warm surface water and cold deep water, with much food in "
        "the shallows and little at depth. Right: a flow chart from temperature and length, "
        "through depth, stomach content and diet, to consumption, maintenance and growth."
    )
    with drawing(alt, 1, 2, height=5.4) as (figure, (sea, steps)):
        _summer_sea(sea)
        _steps(steps)
        canvas(sea, "a  A cod in the summer sea")
        canvas(steps, "b  One day's steps")
    return figure


def _summer_sea(panel: Axes) -> None:
    water = LinearSegmentedColormap.from_list("water", [_WARM, "#F1F1EE", _COLD])
    panel.imshow(np.linspace(0, 1, 99)[:, None], water, extent=(0, 1, 0, 1), aspect="auto")
    x = np.linspace(0, 1, 99)
    bed = 0.23 + 0.26 * (1 - np.tanh((x - 0.36) / 0.2))
    panel.fill_between(x, 0, bed, fc=SEABED, ec=MUTED, lw=0.8)
    prey = [*range(2, 28, 2), 31, 36, 44, 58, 92]
    panel.plot(x[prey], bed[prey] + 0.018, "o", color=_FOOD, ms=4)
    _cod(panel, 0.33, 0.78)
    _cod(panel, 0.76, 0.33)
    arrow(panel, (0.41, 0.73), (0.70, 0.38), colour=INK)
    for place, text in (
        ((0.03, 0.98), "1  A warm surface sends\n    the cod deeper."),
        ((0.57, 0.72), "2  The water there\n    is colder,"),
        ((0.03, 0.41), "3  and it holds\n    less food."),
        ((0.03, 0.19), "4  Consumption minus maintenance\n    changes the cod's weight."),
        ((0.03, 0.09), "5  Its length follows, but never shrinks."),
    ):
        panel.text(*place, text, va="top", fontsize=TYPE_SIZE)


def _cod(panel: Axes, x: float, y: float) -> None:
    along = np.linspace(0, 1, 30)
    back = 0.026 * np.sin(np.pi * (0.06 + 0.94 * along) ** 1.4)
    panel.fill_between(x - 0.08 + 0.19 * along, y - back, y + back, color=INK, lw=0)
    panel.fill([x - 0.06, x - 0.12, x - 0.12], [y, y + 0.022, y - 0.022], color=INK, lw=0)
    panel.plot(x + 0.085, y + 0.004, "o", color="white", ms=2)


def _steps(panel: Axes) -> None:
    boxes = {
        name: box(panel, label, (x, y), **_KINDS[kind])
        for name, (label, kind, x, y) in _BOXES.items()
    }
    for start, ends in _ARROWS.items():
        for end in ends:
            arrow(panel, boxes[start], boxes[end])
    arrow(panel, boxes["length"], boxes["consumption"], bend=-0.3)


def stomachs(table: pd.DataFrame) -> Figure:
    """The curves of the stomach model, from :func:`codlib.baltic.stomach_table`."""
    alt = "The typical stomach content and its mucus, against length, depth and temperature."
    labels = {"length": LENGTH_LABEL, "depth": "Depth (m)", "temperature": "Temperature (°C)"}
    with drawing(alt, 1, 3, height=3.3, sharey=True) as (figure, panels):
        for panel, letter, (name, label) in zip(panels, "abc", labels.items(), strict=True):
            rows = table[table["varied"] == name]
            panel.plot(rows[name], rows["stomach"], color=INK, label="typical content")
            panel.plot(rows[name], rows["mucus"], "--", color=MUTED, label="mucus")
            panel.set(title=f"{letter}  By {name}", xlabel=label, yscale="log")
            panel.yaxis.set_major_formatter("{x:g}")
        panels[0].set_ylabel("Weight in the stomach (g)")
        shared_legend(figure)
    return figure
