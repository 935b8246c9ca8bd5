"""Diagrams of the problem and of the model."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.text import Text

from codlib._drawing.diagram import (
    ANIMAL,
    PROCESS,
    SEA,
    SEABED,
    TYPE_SIZE,
    Point,
    arrow,
    box,
    canvas,
)
from codlib._drawing.figures import INK, MUTED, drawing
from codlib.cod.plots._vocabulary import NOISE_COLOUR, PATHWAY_COLOURS


def diagram() -> Figure:
    """The cod model: its flows of energy, its life cycle, and the four places where noise acts."""
    alt = (
        "Two flow charts. In the first, food is assimilated and pays for maintenance, and the net "
        "energy goes to structure, reserves and gonads. In the second, eggs become juveniles and "
        "then adults, which spawn each year. Noise acts on intake, maintenance, mortality and eggs."
    )
    with drawing(alt, 1, 2, height=4.3) as (figure, (energy, cycle)):
        _energy_flows(energy)
        _life_cycle(cycle)
    return figure


def _energy_flows(panel: Axes) -> None:
    canvas(panel, "a  Where the energy goes")
    food = box(panel, "Food intake $I$", (0.3, 0.92), PROCESS)
    assimilated = box(panel, "Assimilated\nenergy", (0.3, 0.68), PROCESS)
    maintenance = box(panel, "Maintenance $T$", (0.79, 0.68), PROCESS)
    net = box(panel, "Net energy $N$", (0.3, 0.46), PROCESS)
    structure = box(panel, "Structure $x$\n(sets length)", (0.16, 0.22), ANIMAL)
    reserves = box(panel, "Reserves $y_r$", (0.54, 0.24), ANIMAL)
    gonads = box(panel, "Gonads $y_g$", (0.82, 0.05), ANIMAL)
    arrow(panel, food, assimilated, r"$\sigma$")
    arrow(panel, assimilated, maintenance)
    arrow(panel, assimilated, net)
    arrow(panel, net, structure, "$k$")
    arrow(panel, net, reserves, "$1 - k$")
    arrow(panel, reserves, gonads)
    _noise(panel, "intake", "Less food $\\psi_I$", (0.79, 0.92), food)
    _noise(panel, "expenditure", "Higher costs $\\psi_T$", (0.79, 0.48), maintenance)


def _life_cycle(panel: Axes) -> None:
    canvas(panel, "b  The life cycle")
    eggs = box(panel, "Eggs", (0.2, 0.92), ANIMAL)
    juvenile = box(panel, "Juvenile", (0.2, 0.6), ANIMAL)
    adult = box(panel, "Adult", (0.8, 0.6), ANIMAL)
    spawning = box(panel, "Yearly\nspawning $B$", (0.8, 0.92), PROCESS)
    death = box(panel, "Mortality $D$:\npredators, fishing\nand other causes", (0.5, 0.3), PROCESS)
    arrow(panel, eggs, juvenile, "starts to feed")
    arrow(panel, juvenile, adult, "matures at\nlength $l_m$")
    arrow(panel, adult, spawning)
    arrow(panel, spawning, eggs)
    arrow(panel, juvenile, death)
    arrow(panel, adult, death)
    _noise(panel, "mortality", "More deaths $\\psi_D$", (0.5, 0.05), death)
    _noise(panel, "reproduction", "Lost eggs $\\psi_B$", (0.55, 0.75), (0.48, 0.915))


def _noise(panel: Axes, pathway: str, label: str, at: Point, target: Text | Point) -> None:
    colour = PATHWAY_COLOURS[pathway]
    source = box(panel, label, at, ec=colour, lw=1.8, ls="--")
    arrow(panel, source, target, colour=colour, lw=1.6)


def sound_to_population() -> Figure:
    """Who hears a pile being driven, and the steps from that sound to a population."""
    alt = (
        "Left: sound spreads from a pile. A few cod close by may be injured, and many more farther "
        "away are disturbed. Right: a chain from the sound received, through behaviour, the energy "
        "budget and the vital rates, to the population's growth rate."
    )
    with drawing(alt, 1, 2, height=4.2) as (figure, (sea, chain)):
        _around_a_pile(sea)
        _chain(chain)
    return figure


def _around_a_pile(panel: Axes) -> None:
    canvas(panel, "a  Around a pile")
    water = panel.add_patch(Rectangle((0, 0.26), 1, 0.54, fc=SEA))
    panel.add_patch(Rectangle((0, 0.18), 1, 0.08, fc=SEABED))
    panel.add_patch(Rectangle((0.04, 0.2), 0.04, 0.66, fc=MUTED, zorder=3))
    panel.add_patch(Rectangle((0.025, 0.87), 0.07, 0.06, fc=INK))
    panel.text(0.12, 0.9, "Hammer", va="center", fontsize=TYPE_SIZE)
    angle = np.linspace(-np.pi / 2, np.pi / 2)
    for radius in np.arange(0.08, 0.9, 0.08):
        front = 0.06 + radius * np.cos(angle), 0.53 + radius * np.sin(angle)
        (line,) = panel.plot(*front, color=NOISE_COLOUR, lw=1.3, alpha=0.8 * (1 - radius) ** 2)
        line.set_clip_path(water)
    along = np.linspace(0, 1, 20)
    back = 0.014 * np.sin(np.pi * (0.06 + 0.94 * along) ** 1.4)
    depths = (0.4, 0.62, 0.33, 0.48, 0.7, 0.37, 0.56, 0.31, 0.45, 0.64)
    for x, y in zip((0.13, *np.linspace(0.3, 0.9, 9)), depths, strict=True):
        panel.fill_between(x + 0.07 * along, y - back, y + back, color=INK, lw=0, zorder=3)
        panel.fill([x + 0.01, x - 0.02, x - 0.02], [y, y + 0.014, y - 0.014], color=INK, lw=0)
    zones = {
        "A few may\nbe injured": (0.0, 0.25),
        "Many more may be stressed,\nor feed less": (0.27, 1),
    }
    for label, (near, far) in zones.items():
        arrow(panel, (near, 0.14), (far, 0.14), arrowstyle="|-|", mutation_scale=3)
        panel.text((near + far) / 2, 0.1, label, ha="center", va="top", fontsize=TYPE_SIZE)


def _chain(panel: Axes) -> None:
    canvas(panel, "b  From sound to population")
    steps = {
        "The sound that a fish receives": PROCESS,
        "Behaviour and physiology:\nstress, foraging, swimming": PROCESS,
        "Energy budget:\nintake and expenditure": ANIMAL,
        "Vital rates:\ngrowth, survival, reproduction": ANIMAL,
        "Population growth rate": ANIMAL,
    }
    heights = np.linspace(0.94, 0.06, len(steps))
    boxes = [
        box(panel, label, (0.42, y), fill)
        for (label, fill), y in zip(steps.items(), heights, strict=True)
    ]
    for start, end in pairwise(boxes):
        arrow(panel, start, end)
    for label, (top, bottom) in {"Assumed": (0.99, 0.62), "Modelled": (0.59, 0.01)}.items():
        arrow(panel, (0.84, top), (0.84, bottom), arrowstyle="|-|", mutation_scale=3)
        panel.text(0.88, (top + bottom) / 2, label, rotation=-90, va="center", fontsize=TYPE_SIZE)
