"""Controls and a drawing that run a model, in a notebook and on the static page alike."""

import functools
import inspect
import json
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, asdict, dataclass
from typing import Any

import anywidget
import ipywidgets
import traitlets

from codlib._core.errors import InputError, quote, unknown_name
from codlib._core.text import answer
from codlib.publish.explorers import _bundles
from codlib.publish.explorers._program import program_of
from codlib.publish.explorers._site_files import WEB

__all__ = ["Choice", "Panel", "Slider", "explore"]

# They share one scope, as anywidget takes a single module.
_SCRIPTS = ("backends.js", "settings.js", "gestures.js", "charts.js", "download.js", "explorer.js")


@dataclass(frozen=True)
class Slider:
    """A number, given to the function under `name`. With `percent`, 0.2 is shown as 20."""

    name: str
    label: str
    value: float
    low: float
    high: float
    step: float
    _: KW_ONLY
    percent: bool = False

    def _widget(self) -> tuple[Any, str]:
        if not (self.low <= self.value <= self.high and self.step > 0):
            raise InputError(
                f"the slider {quote(self.name)} is impossible: "
                "give low <= value <= high and a step above 0"
            )
        scale = 100 if self.percent else 1
        value, low, high, step = (
            round(scale * each, 10) for each in (self.value, self.low, self.high, self.step)
        )
        decimals = max(0, -math.floor(math.log10(step)))
        slider = ipywidgets.FloatSlider(
            value, min=low, max=high, step=step, readout_format=f".{decimals}f"
        )
        return slider, "value"


@dataclass(frozen=True)
class Choice:
    """One of several texts, given to the function under `name`."""

    name: str
    label: str
    value: str
    options: Sequence[str]

    def _widget(self) -> tuple[Any, str]:
        if self.value not in self.options:
            raise unknown_name(self.name, self.value, self.options)
        return ipywidgets.Dropdown(options=self.options, value=self.value), "index"


@dataclass(frozen=True)
class Panel:
    """The column `y` of each line against its column `x`. Put the units in the labels."""

    x: str
    y: str
    x_label: str
    y_label: str
    _: KW_ONLY
    log: bool = False
    """Whether the vertical axis is logarithmic."""
    x_range: tuple[float, float] | None = None
    level: float | None = None
    """A height to draw a line at, and to keep in view."""
    y_floor: float | None = None
    """The lowest that the vertical axis may go."""
    y_digits: int = 3
    """Significant digits of the values shown on hover."""


class _Drawing(anywidget.AnyWidget):  # type: ignore[misc]
    spec = traitlets.Unicode().tag(sync=True)
    frozen = traitlets.Bool(False).tag(sync=True)  # where the model cannot be run

    def __init__(self, function: Callable[..., Any], spec: Mapping[str, Any]) -> None:
        self._esm, self._css = _front_end()
        super().__init__(spec=json.dumps(spec))
        self._function = function
        self.on_msg(self._reply)

    def _reply(self, _widget: Any, message: Mapping[str, Any], _buffers: Any) -> None:
        self.send({"id": message["id"], "answer": answer(self._function, message["request"])})


class _Explorer(ipywidgets.VBox):  # type: ignore[misc]
    def __repr__(self) -> str:
        """What is shown where widgets cannot be, such as in a PDF."""
        return "An interactive explorer stands here in the web version of the book."


@functools.cache
def _front_end() -> tuple[str, str]:
    uplot = _bundles.fetch(_bundles.UPLOT)
    scripts = [uplot / "uPlot.iife.min.js", *(WEB / name for name in _SCRIPTS)]
    styles = [uplot / "uPlot.min.css", WEB / "explorer.css"]
    (library, *own), sheets = (
        [path.read_text(encoding="utf-8") for path in paths] for paths in (scripts, styles)
    )
    # uPlot writes numbers in the browser's language, and throws if that is "C". The book's is used.
    library = f'const uPlot = ((navigator) => {{\n{library}\nreturn uPlot}})({{language: "en"}});'
    return "\n".join([library, *own]), "\n".join(sheets)


def explore(
    name: str,
    function: Callable[..., Mapping[str, Any]],
    controls: Sequence[Slider | Choice],
    panels: Sequence[Panel],
) -> Any:
    """An explorer, as a widget to end a cell with.

    `function` takes each control's value by name. On the static page it runs in the browser,
    where there is the standard library and codlib's models, but no numpy or pandas. If it has a
    parameter ``download``, that is true when its result is for the CSV file. If it has a
    parameter ``draft=False``, that is true while the reader drags a slider on the static page,
    and the function may then give a quicker, rougher answer. It returns a dict:

    ``lines``
        for each line's name, a dict of columns of numbers, in rising order of x. NaN is a gap.
        Of several lines the first is drawn grey, as the one to compare with.
    ``message``, ``facts``, ``command`` (optional)
        a sentence; a dict of labels and texts; and the line that reproduces the result.
    ``exact`` (optional)
        a dict of unrounded numbers, which a script finds in the facts' attribute ``data-exact``.
    ``marks``, ``labels`` (optional)
        a list of dicts with ``x``, ``label`` and perhaps ``y``; new axis labels by column.
    ``draft`` (optional)
        in a rougher answer, a few words on what it leaves out. The page marks such an answer
        as a draft, and asks for the full one when the slider is let go.

    `name` marks the explorer's settings in the page's address, and names its CSV file.
    """
    if not re.fullmatch(r"[\w-]+", name):
        raise InputError(f"the explorer's name {quote(name)} is unfit for a URL: use one word")
    settings = {control.name: control.value for control in controls}
    first = json.loads(answer(function, json.dumps({"settings": settings})))
    _check(first, panels)
    spec = {
        "name": name,
        "program": program_of(function),
        "controls": [asdict(control) for control in controls],
        "panels": [asdict(panel) for panel in panels],
        "first": first,
        "drafts": _takes_drafts(function) and "draft" not in settings,
    }
    drawing = _Drawing(function, spec)
    widgets = [_linked(control, f"control_{i}", drawing) for i, control in enumerate(controls)]
    return _Explorer([ipywidgets.Box(widgets).add_class("codlib-controls"), drawing]).add_class(
        "codlib-explorer"
    )


def _takes_drafts(function: Callable[..., Any]) -> bool:
    parameter = inspect.signature(function).parameters.get("draft")
    return parameter is not None and parameter.default is False


def _check(first: Mapping[str, Any], panels: Sequence[Panel]) -> None:
    if "error" in first:
        raise InputError(f"the explorer's function fails at its first settings. {first['error']}")
    if not first.get("lines"):
        raise InputError("the explorer's function returns no lines: see help(explore)")
    for columns in first["lines"].values():
        for name in (name for panel in panels for name in (panel.x, panel.y)):
            if name not in columns:
                raise unknown_name("column", name, columns)


def _linked(control: Slider | Choice, trait: str, drawing: _Drawing) -> Any:
    """The control's widget, tied in the browser to a trait of the drawing."""
    widget, attribute = control._widget()
    widget.description = control.label
    drawing.add_traits(**{trait: traitlets.Any(getattr(widget, attribute)).tag(sync=True)})
    ipywidgets.jslink((widget, attribute), (drawing, trait))
    ipywidgets.jsdlink((drawing, "frozen"), (widget, "disabled"))
    return widget
