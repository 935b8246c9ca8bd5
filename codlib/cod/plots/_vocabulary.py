"""The colours and labels that keep one meaning through the book."""

from typing import Any

from matplotlib.axes import Axes

from codlib._drawing.figures import DASHES, MUTED
from codlib._drawing.pathways import NOISE_COLOUR as NOISE_COLOUR
from codlib._drawing.pathways import PATHWAY_COLOURS as PATHWAY_COLOURS
from codlib._drawing.pathways import PATHWAY_LABELS as PATHWAY_LABELS
from codlib.cod._disturbance import Disturbance
from codlib.cod._exposure import Exposure
from codlib.cod.parameters import Parameters

# From the colour-blind-safe palettes of Okabe and Ito, and of Paul Tol.
_FEEDING_COLOURS = {"high": "#009E73", "intermediate": "#0072B2", "low": "#D55E00"}
_OWN_FEEDING_COLOUR = "#CC79A7"
UNDEFINED_COLOUR = "#BBBBBB"
RATE_LABEL = "Growth rate r (per model day)"
_PARAMETER_LABELS = {  # where the name in the code does not say it in plain words
    "year_length": "Days in a model year",
    "decision_day": "Day of spawning decision",
    "first_feeding_age": "Age at first feeding",
    "birth_length": "Length at first feeding",
    "maturation_length": "Length at maturation",
    "mass_constant": "Length–mass constant",
    "mass_exponent": "Length–mass exponent",
    "offspring_efficiency": "Egg production efficiency",
    "size_mortality": "Mortality of small fish",
    "size_mortality_length": "Length scale of mortality",
    "fishing_start_length": "Start of gear retention",
    "fishing_half_length": "Midpoint of gear retention",
    "fishing_decline_start_length": "Start of fall in retention",
    "fishing_decline_half_length": "Midpoint of fall in retention",
    "large_retention": "Retention of large fish",
    "starvation_condition": "Starvation threshold",
    "feeding.small": "Feeding level of small fish",
    "feeding.large": "Feeding level of large fish",
    "feeding.start_length": "Start of feeding shift",
    "feeding.half_length": "Midpoint of feeding shift",
}


def parameter_label(name: str) -> str:
    return _PARAMETER_LABELS.get(name, name.replace("_", " ").capitalize())


def add_yearly_rate(panel: Axes, side: Any = "right", year: float = Parameters.year_length) -> None:
    """A second scale, per year, on a `side` of a panel that shows r per model day."""
    scales: Any = (lambda daily: daily * year, lambda yearly: yearly / year)
    label = f"r per year of {year:g} model days"
    if side == "top":
        panel.secondary_xaxis(side, functions=scales).set_xlabel(label)
    else:
        panel.secondary_yaxis(side, functions=scales).set_ylabel(label)


def feeding_line(feeding: object) -> dict[str, Any]:
    text = str(feeding)
    label = f"{text} feeding" if text in _FEEDING_COLOURS else f"feeding level {text}"
    return {"color": _FEEDING_COLOURS.get(text, _OWN_FEEDING_COLOUR), "label": label}


def pathway_line(name: str) -> dict[str, Any]:
    dashes = DASHES[max(list(PATHWAY_COLOURS).index(name) - 1, 0)]
    return {"color": PATHWAY_COLOURS[name], "label": PATHWAY_LABELS[name], "linestyle": dashes}


def disturbance_line(disturbance: Disturbance | Exposure, number: int) -> dict[str, Any]:
    """The style of the `number`-th life in a figure; dashes keep coinciding lines visible."""
    if isinstance(disturbance, Exposure):
        label = f"noise on {disturbance.calendar.active_days} days a year"
        dashes = DASHES[(number - 1) % len(DASHES)]
        return {"color": NOISE_COLOUR, "label": label, "linestyle": dashes, "linewidth": 1.5}
    active = {name: effect for name, effect in vars(disturbance).items() if effect}
    if not active:
        return {"color": MUTED, "label": "undisturbed", "linewidth": 3, "alpha": 0.55}
    return {
        "color": PATHWAY_COLOURS[next(iter(active))] if len(active) == 1 else NOISE_COLOUR,
        "label": ", ".join(
            f"{100 * effect:g}% {PATHWAY_LABELS[name].lower()}" for name, effect in active.items()
        ),
        "linestyle": DASHES[(number - 1) % len(DASHES)],
        "linewidth": 1.5,
    }
