"""The book's explorers of the cod model."""

from typing import Any

from codlib import cod
from codlib._drawing.figures import AGE_LABEL, LENGTH_LABEL
from codlib.cod import _views
from codlib.cod._disturbance import strongest_effect
from codlib.cod.campaign import _view as _campaign_view
from codlib.cod.campaign._campaign import MEASURE_LABELS
from codlib.cod.plots._vocabulary import PATHWAY_LABELS
from codlib.publish.explorer import Choice, Panel, Slider, explore

__all__ = ["campaign", "life", "population"]


def _scenario_controls() -> list[Slider | Choice]:
    published = cod.Parameters().maturation_length
    controls: list[Slider | Choice] = [
        Choice("feeding", "Feeding level", "intermediate", list(cod.FEEDING_LEVELS)),
        Slider("maturation_length", "Maturation length (cm)", published, 30, 90, 1),
    ]
    for pathway, label in PATHWAY_LABELS.items():
        start, high = 0.15 if pathway == "intake" else 0.0, strongest_effect(pathway)
        label = f"{label.replace('background ', '')} (%)"  # to fit above a slider
        controls.append(Slider(pathway, label, start, 0, high, high / 100, percent=True))
    return controls


def life() -> Any:
    """One fish under noise, against the undisturbed one."""

    def against_age(column: str, label: str, **look: Any) -> Panel:
        return Panel("age_years", column, AGE_LABEL, label, x_range=(0, _views.YEARS_DRAWN), **look)

    panels = [
        against_age("length_cm", LENGTH_LABEL, level=0),
        against_age("survival", "Share still alive", log=True),
        against_age("gonads_kg", "Gonads (kg)", level=0),
        against_age("cumulative_offspring", "Daughters per newborn", log=True, level=1),
    ]
    return explore("life", _views.life, _scenario_controls(), panels)


def population() -> Any:
    """The growth rate along a chosen pathway, with its threshold."""
    controls = [
        Choice("pathway", "Pathway to draw", "intake", cod.PATHWAYS),
        Slider("exposed", "Share of the fish exposed (%)", 1, 0, 1, 0.01, percent=True),
        *_scenario_controls(),
    ]
    panel = Panel(
        "effect_percent",
        "growth_rate_per_year",
        "Effect (%)",
        "Growth rate r (per year)",
        level=0,
        y_floor=-1.25,
    )
    return explore("population", _views.population, controls, [panel])


def campaign() -> Any:
    """One spell of work, and the stock's egg production and spawning biomass after it."""
    controls: list[Slider | Choice] = [
        Slider("start_day", "Start (day of the year)", 152, 1, 365, 1),
        Slider("days", "Days of work", 122, 0, 365, 1),
        Slider("strength", "Effect of a day's work (%)", 0.5, 0, 1, 0.01, percent=True),
        Choice("pathway", "It acts on", "intake", cod.PATHWAYS),
        Slider("exposed", "Share of the fish exposed (%)", 0.25, 0, 1, 0.01, percent=True),
        Slider("reach_km", "Or reach (km; 0 is off)", 0, 0, 300, 5),
        Choice("feeding", "Feeding level", "intermediate", list(cod.FEEDING_LEVELS)),
    ]
    years = (0, _campaign_view.YEARS_DRAWN)
    panels = [
        Panel(
            "spawning",
            f"{measure}_change_percent",
            "Spawnings since the start",
            f"{measure.capitalize()} (% change)",
            x_range=years,
            level=0,
        )
        for measure in MEASURE_LABELS
    ]
    return explore("campaign", _campaign_view.campaign, controls, panels)
