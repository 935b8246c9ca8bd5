"""Boxes and arrows, for the diagrams of the models.

A diagram of two panels fits a phone, where they are stacked at the same size of type.
"""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.text import Text

from codlib._drawing.figures import INK, MUTED

Point = tuple[float, float]
TYPE_SIZE = 9
# The fills that the diagrams share. That of the sea also serves for what is taken from it.
ANIMAL, PROCESS, SEA, SEABED = "#DDEEDD", "#EEEEEE", "#E3EEF7", "#E4DCCB"


def canvas(panel: Axes, title: str = "") -> None:
    """Make a panel a blank square, with coordinates from 0 to 1."""
    panel.set(xlim=(0, 1), ylim=(0, 1), title=title)
    panel.set_axis_off()


def box(panel: Axes, label: str, centre: Point, fill: str = "white", **frame: Any) -> Text:
    """A label in a frame that fits it; `frame` takes the properties of a matplotlib patch."""
    look = {"boxstyle": "round,pad=0.45", "fc": fill, "ec": MUTED, "lw": 0.9} | frame
    return panel.text(*centre, label, ha="center", va="center", fontsize=TYPE_SIZE, bbox=look)


def arrow(
    panel: Axes,
    start: Text | Point,
    end: Text | Point,
    label: str = "",
    *,
    bend: float = 0.0,
    colour: str = MUTED,
    **line: Any,
) -> None:
    """An arrow between the edges of two boxes, or two points, with a `label` on its middle."""
    look = {"arrowstyle": "-|>", "color": colour, "connectionstyle": f"arc3,rad={bend}"} | line
    points = []
    for side, place in (("patchA", start), ("patchB", end)):
        if isinstance(place, Text):
            look[side] = place.get_bbox_patch()
        points.append(place.get_position() if isinstance(place, Text) else place)
    (x0, y0), (x1, y1) = points
    panel.annotate("", (x1, y1), (x0, y0), arrowprops=look)
    if label:
        middle = ((x0 + x1 + bend * (y1 - y0)) / 2, (y0 + y1 - bend * (x1 - x0)) / 2)
        text = box(panel, label, middle, boxstyle="square,pad=0.15", ec="none")
        text.set(color=INK, fontsize=TYPE_SIZE - 0.5, zorder=4)
