"""What the explorers show. It runs in the reader's browser too, so: standard library only."""

import functools
import math
from typing import Any

from codlib._core.drafts import Remembered
from codlib._core.text import number, significant
from codlib.cod._disturbance import QUIET, Disturbance
from codlib.cod._kernels.life import FULL, Accuracy
from codlib.cod._kernels.trace import Moment, Sampling
from codlib.cod._results.demography import Demography, named
from codlib.cod._results.staircase import (
    EXACT,
    SKETCH,
    Detail,
    along,
    first_without_growth,
    sketched_loss,
    sketched_threshold,
)
from codlib.cod._scenario import USUAL_STEEPNESS, Scenario
from codlib.cod.parameters import Parameters

YEARS_DRAWN = 12.0
_DRAWN = Sampling(50.0, math.inf, YEARS_DRAWN, tolerance=1e-3, events=FULL)
# The undisturbed fish's r is shown to three digits only.
_DRAWN_BEHIND = _DRAWN._replace(events=Accuracy(5e-4, 1e-3, YEARS_DRAWN, least_weight=1.0))
_SAVED = Sampling(1.0, 1.0)
# While a slider is dragged, only the threshold is narrowed down, and a jump is drawn as a slope.
_DRAFT_CURVE = Detail(Accuracy(1.0, 5e-2), 11, 0.015, 0.015, math.inf, math.inf)
_INSTANT = 1e-6  # years; a line needs a row on both sides of a jump
_LIFE_COLUMNS = ("age_years", "length_cm", "survival", "gonads_kg", "cumulative_offspring")

Table = dict[str, list[float]]


def life(
    feeding: str, maturation_length: float, *, download: bool = False, **effects: float
) -> dict[str, Any]:
    """One disturbed fish against the undisturbed one."""
    scenario = _scenario(feeding, maturation_length, 1.0, effects)
    behind, sampling = (_SAVED, _SAVED) if download else (_DRAWN_BEHIND, _DRAWN)
    quiet, quiet_table = _life(scenario._replace(disturbance=QUIET), behind)
    result, table = _life(scenario, sampling)
    years = result.maturation_age / scenario.parameters.year_length
    return {
        "lines": {"undisturbed": quiet_table, "with noise": table},
        "marks": [] if math.isnan(years) else [{"x": years, "label": "matures"}],
        "message": f"The fish {result.outcome.description}. The population {result.trend}.",
        "facts": {
            **_facts(result),
            "Matures at (years)": significant(years, "never"),
            "r per year without noise": significant(quiet.growth_rate * Parameters.year_length),
        },
        "exact": vars(result),
        "command": f"codlib cod rate {_options(scenario)}",
    }


def population(
    pathway: str,
    feeding: str,
    maturation_length: float,
    exposed: float,
    *,
    download: bool = False,
    draft: bool = False,
    **effects: float,
) -> dict[str, Any]:
    """The growth rate along one pathway, and where the scenario stands on it."""
    scenario = _scenario(feeding, maturation_length, exposed, effects)
    origin = scenario.with_effect(pathway, 0.0)
    (curve, threshold, loss), draft = _curve(origin, pathway, download, draft=draft)
    result = named(scenario.summary())
    here = 100 * effects[pathway]
    marks = [{"x": here, "y": result.growth_rate * Parameters.year_length, "label": "your setting"}]
    # Thresholds of reproduction differ from 100% only in the later decimals.
    pattern = "about {:.0f}" if draft else "{:.3f}" if pathway == "reproduction" else "{:.1f}"
    limit = number(100 * threshold, pattern, "none")
    lost = "…" if draft else number(100 * loss, "{:.0f}", "none")
    if threshold > 0:
        marks.append({"x": 100 * threshold, "label": "decline begins"})
        verdict = f"Along {pathway}, decline begins at {limit}%."
    elif threshold == 0:
        verdict = f"It would not grow even with no effect on {pathway}."
    else:
        verdict = f"No effect on {pathway} in its range makes it decline."
    fish = "exposed fish" if 0 < exposed < 1 else "fish"
    return {
        "lines": {"growth rate": curve},
        "marks": marks,
        "labels": {"effect_percent": f"Effect on {pathway} (%)"},
        "message": (
            f"The {fish} {result.outcome.description}. The population {result.trend}. {verdict}"
        ),
        "facts": {
            **_facts(result),
            "Threshold (%)": limit,
            f"Threshold at steepness {USUAL_STEEPNESS} (%)": lost,
        },
        "exact": vars(result),
        "command": (
            f"codlib cod rate {_options(scenario)}\n"
            f"codlib cod threshold {pathway} {_options(origin)}"
        ),
        "draft": "fewer points" if draft else None,
    }


def _scenario(feeding: str, length: float, exposed: float, effects: dict[str, float]) -> Scenario:
    return Scenario.of(
        feeding, Disturbance(**effects), exposed, Parameters(maturation_length=length)
    )


@functools.lru_cache(maxsize=4)  # the undisturbed fish seldom changes between two settings
def _life(scenario: Scenario, sampling: Sampling) -> tuple[Demography, Table]:
    summary, moments = scenario.life(sampling)
    rows: list[tuple[float, ...]] = []
    total = 0.0
    for moment in (Moment(*map(float, each)) for each in moments):
        age, gonads = moment.age / scenario.parameters.year_length, moment.gonads / 1000
        body = moment.length, moment.survival
        if gonads and not rows[-1][3]:
            rows.append((age - _INSTANT, *body, 0.0, total))
        rows.append((age, *body, gonads, total))
        if gonads and age.is_integer():
            total += moment.survival * moment.offspring
            rows.append((age + _INSTANT, *body, 0.0, total))
    columns = map(list, zip(*rows, strict=True))
    return named(summary), dict(zip(_LIFE_COLUMNS, columns, strict=True))


@Remembered  # a move along the curve leaves the curve as it is
def _curve(
    scenario: Scenario, pathway: str, exact: bool, *, draft: bool
) -> tuple[Table, float, float]:
    points = list(along(scenario, pathway, _DRAFT_CURVE if draft else EXACT if exact else SKETCH))
    rates = [summary.growth_rate for _, summary in points]
    table = {
        "effect_percent": [100 * effect for effect, _ in points],
        "growth_rate": rates,
        "growth_rate_per_year": [rate * Parameters.year_length for rate in rates],
    }
    if draft:
        return table, first_without_growth(points), math.nan
    limit = first_without_growth(points) if exact else sketched_threshold(scenario, pathway, points)
    return table, limit, sketched_loss(scenario, pathway, USUAL_STEEPNESS)


def _facts(result: Demography) -> dict[str, str]:
    return {
        "Growth rate r (per model day)": significant(result.growth_rate),
        "r per year": significant(result.growth_rate * Parameters.year_length),
        "Lifetime daughters R₀": significant(result.r0),
    }


def _options(scenario: Scenario) -> str:
    words = [f"--feeding {scenario.feeding}"]
    words += [f"--{name} {size:g}" for name, size in vars(scenario.disturbance).items() if size]
    if scenario.exposed < 1:
        words.append(f"--exposed {scenario.exposed:g}")
    if scenario.parameters != Parameters():
        words.append(f"--set maturation_length={scenario.parameters.maturation_length:g}")
    return " ".join(words)
