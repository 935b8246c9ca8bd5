import math

import pytest

from codlib import InputError, cod


@pytest.mark.parametrize(
    ("effects", "changes", "outcome", "matures"),
    [
        ({"intake": 1}, {}, "starves", False),
        ({"intake": 0.5}, {}, "never_matures", False),
        ({"mortality": 10}, {"maturation_length": 100}, "never_matures", False),
        ({"mortality": 10}, {"maturation_length": 90}, "never_spawns", True),
        ({}, {"adult_condition": 0.5}, "never_spawns", True),
        ({}, {"adult_condition": 0.7}, "never_spawns", True),
        ({"reproduction": 1}, {}, "spawning_fails", True),
        ({}, {"digestion_exponent": -3, "mass_exponent": 2}, "runs_away", True),
    ],
)
def test_a_life_without_offspring_is_a_named_result(effects, changes, outcome, matures):
    noise, parameters = cod.Disturbance(**effects), cod.Parameters(**changes)
    life = cod.life_history("high", noise, parameters=parameters)
    result = cod.demography("high", noise, parameters=parameters)
    assert life.outcome == result.outcome == outcome
    assert math.isnan(result.growth_rate)
    assert math.isfinite(life.maturation_age) == matures
    assert life.table["offspring"].sum() == 0
    assert result.outcome.description


def test_maturing_after_the_decision_day_skips_that_year_s_spawning():
    life = cod.life_history("high")
    assert 450 < life.maturation_age < 500
    assert life.first_spawning_age == 750
    assert life.yearly["offspring"].gt(0).tolist()[:4] == [False, False, True, True]


def test_the_decision_leaves_a_juvenile_s_reserves_and_the_gonads_take_the_rest():
    table = cod.life_history("high").table.set_index("age")
    assert table.loc[699, "gonads"] == table.loc[751, "gonads"] == 0
    assert table.loc[700, "reserves"] == pytest.approx(0.7 * table.loc[700, "structure"], rel=1e-5)
    assert table.loc[700:750, "reserves"].to_numpy() == pytest.approx(table.loc[700, "reserves"])
    assert table.loc[750, "offspring"] == pytest.approx(
        0.5 * table.loc[750, "gonads"] / (0.01 * 0.39**3)
    )


@pytest.mark.parametrize("intake", [0, 0.5])
def test_life_ends_with_the_year_in_which_survival_falls_below_a_billionth(intake):
    life = cod.life_history("high", cod.Disturbance(intake=intake))
    assert life.yearly["survival"].iloc[-2] >= 1e-9 > life.yearly["survival"].iloc[-1]
    assert life.table["age"].iloc[-1] == life.yearly["age"].iloc[-1]


def test_every_event_has_a_row_whatever_the_interval():
    life = cod.life_history("high", interval=333)
    assert {22, 250, life.maturation_age, 700, 750} <= set(life.table["age"])


def test_a_table_too_long_to_hold_is_refused():
    with pytest.raises(InputError, match="longer interval"):
        cod.life_history(parameters=cod.Parameters(background_mortality=1e-4), interval=0.01)


def test_the_budget_of_a_fish_worked_by_hand():
    noise = cod.Disturbance(intake=0.2, expenditure=0.1, mortality=1)
    row = cod.energy_budget("low", noise, lengths=30).iloc[0]
    intake = 0.8 * 0.725 * 30**2.389 / 270.651
    assert row["intake"] == pytest.approx(intake)
    assert row["net_energy"] == pytest.approx(0.6 * intake - 1.1 * 0.022 * 270**0.9124)
    u = 1.5 * 20 / 24
    assert row["mortality"] == pytest.approx(
        0.006 + 0.00124 * (0.5 - 1.5 * u + 1.5 * u**2 - u**3 / 3)
    )


def test_retention_passes_its_landmarks():
    retention = cod.energy_budget(lengths=[10, 34, 58, 78, 120])["retention"]
    assert retention.tolist() == pytest.approx([0, 0.5, 1, 0.775, 0.55])
