"""Figures of the model itself."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from codlib._drawing.diagram import ANIMAL, PROCESS, arrow, box, canvas
from codlib._drawing.figures import AGE_LABEL, DASHES, INK, MUTED, drawing
from codlib.whale._results.components import EXAMPLE_SURVIVAL, example_lifespans
from codlib.whale.plots._vocabulary import CALF_COLOUR, CONDITION_LABEL, STATE_COLOURS

_AXES = {"age": AGE_LABEL, "condition": CONDITION_LABEL, "day": "Days from mid-spring"}
_COMPONENTS = {
    "length": ("Growth", "Length (cm)"),
    "effort": ("Feeding effort", "Relative intake"),
    "skill": ("Foraging efficiency", "Relative intake"),
    "thirst": ("Demand for milk", "Relative milk intake"),
    "supply": ("Supply of milk", "Relative milk intake"),
    "age_mortality": ("Mortality by age", "Mortality (per day)"),
    "starvation_mortality": ("Starvation", "Mortality (per day)"),
    "survival": ("Survival", "Probability of survival"),
    "resource": ("Seasons", "Relative food density"),
}


def components(tables: Mapping[str, pd.DataFrame]) -> Figure:
    """Draw the tables of :func:`codlib.whale.components`, as in the paper's Figure S1."""
    alt = "Nine panels show the model's functions for growth, feeding, milk, mortality and seasons."
    with drawing(alt, 3, 3, height=7) as (figure, panels):
        for letter, panel, (name, labels) in zip(
            "abcdefghi", panels, _COMPONENTS.items(), strict=True
        ):
            table = tables[name]
            for dashes, column in zip(DASHES, table, strict=False):
                panel.plot(table[column], dashes, color=INK, lw=1.4, label=column)
            panel.set(xlabel=_AXES[str(table.index.name)], ylabel=labels[1])
            panel.set_title(f"{letter}  {labels[0]}", fontsize=9.5)
            if name == "age_mortality" and table[name].min() > 0:
                panel.set_yscale("log")
            else:
                panel.set_ylim(bottom=0)
            if name == "length":
                panel.plot(0, table[name].iloc[0], "s", color=INK, mfc="white", clip_on=False)
            if name == "survival":
                _mark_lifespans(panel, example_lifespans(table).dropna())
            if table.shape[1] > 1:
                panel.legend(
                    fontsize=7.5, loc="lower left" if name == "resource" else "upper right"
                )
    return figure


def _mark_lifespans(panel: Axes, ages: "pd.Series[float]") -> None:
    for age in ages:
        panel.plot([0, age, age], [EXAMPLE_SURVIVAL, EXAMPLE_SURVIVAL, 0], color=MUTED, lw=0.8)
        panel.annotate(
            f"{age:.0f}", (age, EXAMPLE_SURVIVAL), (0, 3), textcoords="offset points", fontsize=8
        )


_CALF = "#F6DDE1"


def energy_flows() -> Figure:
    """A diagram of the flows of energy through a female and her calf, and of her breeding cycle."""
    alt = (
        "Two diagrams. In the first, food adds to the reserves of the female and of her calf "
        "unless disturbance stops their feeding, and milk passes from her to the calf. Both pay "
        "for metabolism and growth, and she also pays for any fetus. In the second, she moves from "
        "resting to waiting, pregnant and lactating, and then back to resting or waiting."
    )
    with drawing(alt, 1, 2, height=4) as (figure, (flows, cycle)):
        _draw_flows(flows)
        _draw_cycle(cycle)
    return figure


def _draw_flows(panel: Axes) -> None:
    canvas(panel, "a  Flows of energy")
    food = box(panel, "Food", (0.5, 0.93))
    box(panel, "Disturbance\nstops feeding", (0.5, 0.71), ls="--")
    female = box(panel, "Female's\nreserves", (0.13, 0.55), ANIMAL)
    calf = box(panel, "Calf's\nreserves", (0.87, 0.55), _CALF)
    costs = box(panel, "Metabolism $C_M$\nand growth $C_G$", (0.55, 0.25), PROCESS)
    fetus = box(panel, "Growth of\nthe fetus $C_P$", (0.17, 0.08), PROCESS)
    for whale, bend in ((female, 0.35), (calf, -0.35)):
        arrow(panel, food, whale, "feeding $I_R$", bend=bend)
        arrow(panel, whale, costs)
    arrow(panel, female, calf, "milk $I_L$", colour=CALF_COLOUR)
    arrow(panel, female, fetus, colour=STATE_COLOURS["pregnant"])


def _draw_cycle(panel: Axes) -> None:
    canvas(panel, "b  The reproductive cycle")
    places = {
        "resting": (0.16, 0.87),
        "waiting": (0.84, 0.87),
        "pregnant": (0.84, 0.13),
        "lactating": (0.16, 0.13),
    }
    resting, waiting, pregnant, lactating = (
        box(panel, state.capitalize(), place, ec=STATE_COLOURS[state], lw=1.8)
        for state, place in places.items()
    )
    arrow(panel, resting, waiting, "enough\nreserves")
    arrow(panel, waiting, pregnant, "conception")
    arrow(panel, pregnant, lactating, "birth")
    arrow(panel, lactating, resting, "calf is\nweaned\nor dies")
    arrow(panel, lactating, waiting, "enough\nreserves late\nin lactation")
