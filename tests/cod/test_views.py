"""The explorers' quick drawings against the library's full answers."""

import numpy as np
import pytest

from codlib import cod
from codlib.cod import _views


def random_settings(seed):
    rng = np.random.default_rng(seed)
    effects = rng.uniform(0, [0.3, 0.2, 3, 1]) * rng.integers(2, size=4)
    feeding = str(rng.choice(list(cod.FEEDING_LEVELS)))
    return feeding, rng.uniform(30, 90), dict(zip(cod.PATHWAYS, effects, strict=True))


def check_draft(draft, view):
    assert draft["draft"]
    assert not view["draft"]
    rough, fine = draft["lines"]["growth rate"], view["lines"]["growth rate"]
    known = dict(zip(fine["effect_percent"], fine["growth_rate_per_year"], strict=True))
    for effect, rate in zip(rough["effect_percent"], rough["growth_rate_per_year"], strict=True):
        assert not abs(rate - known.get(effect, np.nan)) > 0.05
    assert len(known.keys() & rough["effect_percent"]) >= 11
    limits = [[mark["x"] for mark in each["marks"][1:]] for each in (draft, view)]
    assert limits[0] == pytest.approx(limits[1], abs=0.02 * max(known))


def test_the_curve_is_drawn_per_year_and_a_move_along_it_needs_no_draft():
    _views.population("intake", "low", 62, 1, intake=0.0)
    view = _views.population("intake", "low", 62, 1, intake=0.05, draft=True)
    assert not view["draft"]
    curve = view["lines"]["growth rate"]
    np.testing.assert_allclose(curve["growth_rate_per_year"], 250 * np.array(curve["growth_rate"]))
    rate = cod.growth_rate("low", cod.Disturbance(intake=0.05))
    assert view["marks"][0]["y"] == pytest.approx(250 * rate)


@pytest.mark.parametrize("seed", range(80))
def test_a_sketched_curve_and_its_threshold_are_as_close_as_the_book_says(seed):
    feeding, length, effects = random_settings(seed)
    pathway, exposed = cod.PATHWAYS[seed % 4], 0.9 if seed % 5 == 0 else 1.0
    draft = _views.population(pathway, feeding, length, exposed, draft=True, **effects)
    view = _views.population(pathway, feeding, length, exposed, **effects)
    check_draft(draft, view)
    noise, parameters = cod.Disturbance(**effects), cod.Parameters(maturation_length=length)
    curve = view["lines"]["growth rate"]
    axis = {pathway: np.array(curve["effect_percent"]) / 100}
    full = cod.sweep(
        feeding=feeding, exposed=exposed, disturbance=noise, parameters=parameters, **axis
    )
    assert not ((full["growth_rate"] - curve["growth_rate"]).abs() > 3e-5).any()
    # The two may place the end of the curve a little differently.
    exact = cod.response_curve(pathway, feeding, noise, exposed=exposed, parameters=parameters)
    disputed = full.loc[full["growth_rate"].isna() != np.isnan(curve["growth_rate"]), pathway]
    end = exact.dropna(subset="growth_rate")["effect"].max()
    assert ((disputed - end).abs() <= 0.005 * exact["effect"].max()).all()
    threshold = cod.threshold(pathway, feeding, noise, exposed=exposed, parameters=parameters)
    shown = float(view["facts"]["Threshold (%)"].replace("none", "nan"))
    assert shown == pytest.approx(100 * threshold, abs=0.1, nan_ok=True)
    lost = cod.threshold(
        pathway, feeding, noise, exposed=exposed, parameters=parameters, steepness=0.8
    )
    shown = float(view["facts"]["Threshold at steepness 0.8 (%)"].replace("none", "nan"))
    assert shown == pytest.approx(100 * lost, abs=1, nan_ok=True)


@pytest.mark.parametrize("seed", range(20))
def test_a_drawn_life_lies_on_the_life_history(seed):
    feeding, length, effects = random_settings(seed)
    lines = _views.life(feeding, length, **effects)["lines"]
    for name, noise in (("undisturbed", None), ("with noise", cod.Disturbance(**effects))):
        line = lines[name]
        table = cod.life_history(
            feeding, noise, parameters=cod.Parameters(maturation_length=length)
        ).table
        assert (np.diff(line["age_years"]) > 0).all()
        for drawn, column in (("length_cm", "length"), ("survival", "survival")):
            expected = np.interp(line["age_years"], table["age_years"], table[column])
            np.testing.assert_allclose(line[drawn], expected, rtol=0.003)
        shown = table[table["age_years"] <= _views.YEARS_DRAWN].iloc[-1]
        assert line["cumulative_offspring"][-1] == pytest.approx(
            shown.cumulative_offspring, rel=0.01
        )
