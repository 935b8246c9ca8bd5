"""Values from separate solutions of the model (scipy's DOP853), and the paper's own."""

import pytest

from codlib import cod

LEVELS = ("high", "intermediate", "low")


def by_level(*values):
    return pytest.mark.parametrize(("feeding", "expected"), list(zip(LEVELS, values, strict=True)))


@by_level(0.01251920, 0.00778799, 0.00483818)
def test_undisturbed_growth_rate(feeding, expected):
    assert cod.growth_rate(feeding) == pytest.approx(expected, abs=5e-9)


@by_level(23236.1, 4169.22, 657.877)
def test_r0(feeding, expected):
    assert cod.r0(feeding) == pytest.approx(expected, rel=2e-6)


@by_level(497.558, 727.960, 1045.387)
def test_maturation_age(feeding, expected):
    assert cod.demography(feeding).maturation_age == pytest.approx(expected, abs=5e-4)
    assert cod.life_history(feeding).maturation_age == pytest.approx(expected, abs=5e-4)


@by_level(0.5861, 0.4778, 0.3097)
def test_expenditure_threshold(feeding, expected):
    assert cod.threshold("expenditure", feeding) == pytest.approx(expected, abs=5e-5)


@by_level(0.3539, 0.2893, 0.1952)
def test_intake_threshold(feeding, expected):
    assert cod.threshold("intake", feeding) == pytest.approx(expected, abs=5e-5)


@by_level(4.298, 2.653, 1.641)
def test_mortality_threshold(feeding, expected):
    assert cod.threshold("mortality", feeding) == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize("feeding", LEVELS)
def test_reproduction_threshold(feeding):
    expected = 1 - 1 / cod.r0(feeding)
    assert cod.threshold("reproduction", feeding) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(
    ("feeding", "effects", "exposed", "expected"),
    [
        ("high", {"intake": 0.3}, 1, 0.00290216),
        ("high", {"mortality": 0.3}, 1, 0.01164540),
        ("intermediate", {"expenditure": 0.3}, 0.5, 0.00712074),
        ("low", {"reproduction": 0.9}, 1, 0.00306755),
    ],
)
def test_disturbed_growth_rate(feeding, effects, exposed, expected):
    rate = cod.growth_rate(feeding, cod.Disturbance(**effects), exposed=exposed)
    assert rate == pytest.approx(expected, abs=5e-9)


def test_less_food_delays_maturation_to_the_fifth_year():
    life = cod.life_history("high", cod.Disturbance(intake=0.3))
    assert life.maturation_age == pytest.approx(1257.04, abs=5e-3)


def test_the_paper_agrees_but_for_the_three_differences_that_the_book_explains():
    table = cod.compare_with_paper()
    differing = table.loc[~table["agrees"], ["quantity", "feeding", "published"]]
    assert differing.to_numpy().tolist() == [
        ["growth_rate", "intermediate", 0.0072],
        ["reproduction_threshold", "high", 99.9],
        ["spawning_mass_loss", "", 24],
    ]
    assert table["agrees"].sum() == 10
