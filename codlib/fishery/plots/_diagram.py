"""The diagram of the model."""

from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from codlib._drawing.diagram import ANIMAL, SEA, arrow, box, canvas
from codlib._drawing.figures import INK, drawing
from codlib.fishery.plots._vocabulary import EVOLUTION

_GENES = "#F4DFEA"
_STEPS = {
    "1  Maturation": ANIMAL,
    "2  Growth": ANIMAL,
    "3  Spawning": ANIMAL,
    "4  Natural death": ANIMAL,
    "5  Harvest": SEA,
}


def diagram() -> Figure:
    """The model: the five steps of a fish's year, and the path from a harvest rule to its value."""
    alt = (
        "Two flow charts. In the first, a fish matures, grows, spawns, and may die or be caught; "
        "its heritable traits act on the first four steps and pass to its young. In the second, a "
        "harvest rule acts on the stock, whose catch sets the price, the costs and the profit."
    )
    with drawing(alt, 1, 2, height=4.6) as (figure, (year, fishery)):
        _year(year)
        _fishery(fishery)
    return figure


def _year(panel: Axes) -> None:
    canvas(panel, "a  A year in the life of a fish")
    steps = [
        box(panel, label, (0.29, 0.93 - 0.215 * row), fill)
        for row, (label, fill) in enumerate(_STEPS.items())
    ]
    for earlier, later in pairwise(steps):
        arrow(panel, earlier, later)
    arrow(panel, steps[-1], steps[0], colour=INK, connectionstyle="bar,fraction=-0.26")
    panel.text(0.075, 0.5, "the survivors' next year", rotation=90, va="center", fontsize=8.5)
    traits = box(panel, "Four heritable\ntraits", (0.81, 0.82), _GENES)
    young = box(panel, "Newborns", (0.81, 0.5), ANIMAL)
    for step in steps[:4]:
        arrow(panel, traits, step, colour=EVOLUTION["color"], linestyle="--")
    arrow(panel, steps[2], young)
    arrow(panel, young, traits, "inherit", colour=EVOLUTION["color"])


def _fishery(panel: Axes) -> None:
    canvas(panel, "b  From a rule to its value")
    rule = box(panel, "Harvest rule\nand size limit", (0.2, 0.92), SEA)
    stock = box(panel, "The stock", (0.8, 0.92), ANIMAL)
    catch = box(panel, "Catch", (0.5, 0.68), SEA)
    price = box(panel, "Price", (0.2, 0.47), SEA)
    costs = box(panel, "Costs of\nthe fleet", (0.8, 0.47), SEA)
    profit = box(panel, "Yearly profit", (0.5, 0.27), SEA)
    value = box(panel, "Net present value", (0.5, 0.05), SEA)
    arrow(panel, stock, rule, "informs")
    arrow(panel, rule, catch)
    arrow(panel, stock, catch)
    arrow(panel, catch, price, "lowers")
    arrow(panel, catch, costs)
    arrow(panel, stock, costs, "lowers")
    for part in (price, catch, costs):
        arrow(panel, part, profit)
    arrow(panel, profit, value, "discounting")
