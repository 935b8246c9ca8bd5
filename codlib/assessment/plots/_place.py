"""The map of the works, and the share of the population that they reach on each day."""

import math
from functools import partial
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from codlib._core.errors import InputError
from codlib._core.projections import EQUAL_AREA, land_within
from codlib._drawing.figures import INK, MUTED, as_percent, drawing
from codlib._drawing.pathways import NOISE_COLOUR
from codlib.assessment._assess import Assessment
from codlib.assessment._campaign import Campaign
from codlib.assessment.plots._campaign import day_axis

_LAND, _FOOTPRINT = "#E6DFCF", "#D55E00"


def _place_of(campaign: Campaign) -> Any:
    if not campaign.place:
        raise InputError("this campaign has no place: add a [place] section to its scenario file")
    return campaign.place


def footprint(campaign: Campaign) -> Figure:
    """The population's map, and the area that the works ever reach: from afar, and from near by."""
    place = _place_of(campaign)
    footprints, population = place._footprints(campaign.exposure), place._map
    reached, works = place._works.projection.to_degrees(footprints.ever), place._works.shapes
    cells, outline = EQUAL_AREA.to_degrees(population.cells), population.outline
    density = population.share_per_km2 / population.share_per_km2.max()
    alt = (
        "Two maps of the animals' density, with the coast, the works and the area that they reach."
    )
    views = {
        "a  The whole population": (np.append(cells, [*works, reached]), 0.04),
        "b  Around the works": (np.append(works, reached), 0.45),
    }
    with drawing(alt, 1, 2, height=3.7) as (figure, panels):
        for panel, (title, (shown, margin)) in zip(panels, views.items(), strict=True):
            window = _frame(panel, shown, margin)
            near = shapely.intersects(cells, window)
            mesh = PathCollection([_path(cell) for cell in cells[near]], array=density[near])
            mesh.set(cmap="Blues", norm=PowerNorm(0.5, 0, 1), edgecolor="face", linewidth=0.2)
            panel.add_collection(mesh, autolim=False)
            _fill(panel, outline, fc="none", ec=MUTED, lw=0.6)
            _fill(panel, land_within(*window.buffer(1).bounds), fc=_LAND, ec=MUTED, lw=0.4)
            _fill(panel, reached, fc=(_FOOTPRINT, 0.3), ec=_FOOTPRINT, lw=1)
            points = shapely.get_type_id(works) == shapely.GeometryType.POINT
            panel.plot(*shapely.get_coordinates(works[points]).T, ".", color=INK, ms=2, mew=0)
            for shape in works[~points]:
                _fill(panel, shape, fc="none", ec=INK, lw=0.8)
            panel.set_title(title)
        bar = figure.colorbar(mesh, ax=panels, label="Density, relative to the highest", shrink=0.7)
        bar.set_ticks([0, 0.05, 0.25, 0.5, 1])
        as_percent(bar.ax.yaxis)
        keys = [
            Line2D([], [], color=INK, marker=".", ls="", label="works"),
            Patch(fc=(_FOOTPRINT, 0.3), ec=_FOOTPRINT, label="ever within reach"),
            Patch(fc="white", ec=MUTED, label="sea off the map"),
            Patch(fc=_LAND, ec=MUTED, label="land"),
        ]
        figure.legend(handles=keys, loc="outside lower center", ncols=4)
    return figure


def _frame(panel: Axes, shapes: Any, margin: float) -> Any:
    """A square view with degrees on its edges and a scale bar; returns its extent."""
    west, south, east, north = shapely.total_bounds(shapes)
    x, y = (west + east) / 2, (south + north) / 2
    squeeze = math.cos(math.radians(y))
    half = max(north - south, (east - west) * squeeze, 0.1) * (0.5 + margin)
    window = shapely.box(x - half / squeeze, y - half, x + half / squeeze, y + half)
    panel.set(xlim=window.bounds[::2], ylim=window.bounds[1::2], aspect=1 / squeeze)
    panel.grid(False)
    panel.spines[:].set_visible(True)
    for axis, sides in ((panel.xaxis, "EW"), (panel.yaxis, "NS")):
        axis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(partial(_degrees, sides))
    km = float(MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(0, 2 * half * 111.2)[1])
    ends = [0.06, 0.06 + km / (2 * half * 111.2)]
    look: dict[str, Any] = {"transform": panel.transAxes, "zorder": 5}
    panel.plot(ends, [0.05, 0.05], color=INK, lw=3, solid_capstyle="butt", **look)
    panel.text(0.06, 0.08, f"{km:g} km", size=9, bbox={"fc": "w", "ec": "none", "pad": 1}, **look)
    return window


def _degrees(sides: str, angle: float, _position: int) -> str:
    return f"{abs(angle):g}°{sides[int(angle < 0)] if angle else ''}"


def _path(shape: Any) -> Path:
    parts = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(shape)))
    lines = [*shapely.get_rings(parts), *parts[shapely.get_dimensions(parts) == 1]]
    return Path.make_compound_path(*(Path(shapely.get_coordinates(line)) for line in lines))


def _fill(panel: Axes, shape: Any, **look: Any) -> None:
    if not shape.is_empty:
        panel.add_artist(PathPatch(_path(shape), **look))


def daily_share(campaign: Campaign | Assessment) -> Figure:
    """The share of the population that is within reach on each day of a campaign, or of one that
    has been assessed."""
    known = None
    if isinstance(campaign, Assessment):
        known, campaign = campaign.coverage, campaign.campaign
    shares = (known or _place_of(campaign)._coverage(campaign.exposure)).days["share"]
    alt = "The share of the population that is within reach of the works on each day."
    with drawing(alt, height=2.4) as (figure, (panel,)):
        edges = day_axis(panel, campaign.exposure.calendar)
        panel.fill_between(edges, [*shares, 0], step="post", color=NOISE_COLOUR, lw=0)
        panel.set(ylabel="Share within reach", ylim=(0, None))
        as_percent(panel.yaxis)
    return figure
