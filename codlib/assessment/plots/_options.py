"""Several options, or several projects, side by side."""

import textwrap
from collections.abc import Iterable

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from codlib._core.errors import InputError
from codlib._drawing.figures import INK, MUTED, as_percent, drawing, shared_legend
from codlib._drawing.pathways import NOISE_COLOUR
from codlib.assessment._assess import Assessment
from codlib.assessment._campaign import MEASURES
from codlib.assessment._compare import Comparison

_MOST_PROJECTS_DRAWN = 15


def _name_rows(panel: Axes, names: Iterable[str]) -> None:
    labels = [textwrap.fill(name, 26, max_lines=3, placeholder="…") for name in names]
    panel.set_yticks(range(len(labels)), labels, parse_math=False)  # they are a user's text
    panel.set_ylim(len(labels) - 0.5, -0.5)


def comparison(result: Comparison) -> Figure:
    """Each option's deepest dip and total loss, and below them its difference from the first."""
    table = result.options
    alt = "Each option's deepest dip and total loss, and their differences from the first option's."
    units = ("Share of that year's amount", "Share of one year's amount")
    with drawing(alt, 2, 2, height=2.9 + 0.9 * len(table), sharey=True) as (figure, panels):
        for i, panel in enumerate(panels):
            measure, is_difference = list(MEASURES)[i % 2], i > 1
            column = measure + "_difference" * is_difference
            rows = table.iloc[int(is_difference) :]
            panel.plot(rows[column], rows.index, "o", color=NOISE_COLOUR, label="central estimate")
            if f"{column}_q05" in rows:
                ends = rows[f"{column}_q05"], rows[f"{column}_q95"]
                look = {"color": NOISE_COLOUR, "alpha": 0.3, "lw": 7, "label": "90% of the draws"}
                panel.hlines(rows.index, *ends, **look)  # type: ignore[arg-type]
            panel.axvline(0, color=INK if is_difference else MUTED, lw=1)
            title = "Difference from the first" if is_difference else MEASURES[measure].capitalize()
            panel.set(title=title, xlabel=units[i % 2])
            panel.locator_params("x", nbins=4)
            as_percent(panel.xaxis)
            _name_rows(panel, (f"{n}. {title}" for n, title in enumerate(table["title"], 1)))
        shared_legend(figure)
    return figure


def projects(assessment: Assessment) -> Figure:
    """The parts of the projects that add most to the total loss."""
    table = assessment.projects.head(_MOST_PROJECTS_DRAWN)
    if table.empty:
        raise InputError("this campaign is one project: give its calendar a column project")
    alt = "A bar for each of the largest projects, showing its part in the total loss."
    with drawing(alt, height=1.0 + 0.26 * len(table)) as (figure, (panel,)):
        panel.barh(table.index, table["part"], 0.7, color=NOISE_COLOUR)
        _name_rows(panel, table["project"])
        panel.set_xlabel("Part in the total loss")
        panel.grid(False, axis="y")
        as_percent(panel.xaxis)
    return figure
