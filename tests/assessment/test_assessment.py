"""One campaign: its ratios, its summary, and its uncertainty."""

import math

import numpy as np
import pandas as pd
import pytest

from codlib import Calendar, InputError, InputWarning, assessment, cod
from codlib.assessment._inputs import uncertain_inputs
from codlib.assessment._timing import advice
from codlib.assessment._uncertainty import analyse
from codlib.cod.campaign import _view as _campaign_view
from codlib.publish.report._write import sections_of

SUMMER = cod.Exposure(Calendar.block("2029-06-01", 122), cod.Disturbance(intake=0.5))
EXAMPLE = cod.Campaign(SUMMER, "intermediate", exposed=0.25, steepness=0.8, years=12)


def assess(campaign=EXAMPLE, workers=None, **changes):
    return cod.assess(campaign.replace(**changes), workers=workers, progress=False)


def test_known_values():
    result = assess()
    assert result.ratios.year.tolist() == list(range(2030, 2042))
    expected = [0.8934, 0.9666, 0.9783, 0.9002, 0.9513, 0.9764]
    assert result.ratios.eggs_ratio[:6].tolist() == pytest.approx(expected, abs=5e-5)


def test_the_summary_is_read_off_the_ratios():
    result = assess(years=30)
    eggs, (own, _, bare, _) = (
        result.ratios.set_index("year").eggs_ratio,
        result.summary.itertuples(),
    )
    assert (own.deepest_dip, own.dip_year) == (1 - eggs.min(), eggs.idxmin())
    assert own.recovered_year == eggs[eggs < 0.99].index.max() + 1
    waited = pd.Timestamp(int(own.recovered_year), 3, 1) - pd.Timestamp("2029-10-01")
    assert own.years_to_recover == pytest.approx(waited.days / 365.25)
    assert own.total_loss == pytest.approx((1 - eggs).sum())
    assert math.isnan(bare.years_to_recover)


def test_the_lull_before_the_second_dip_is_not_taken_for_recovery():
    result = assess(years=3, margin=0.05)
    assert result.ratios.eggs_ratio.iloc[-1] > 0.95
    assert result.summary.recovered_year.isna().all()


@pytest.mark.parametrize(
    "changes",
    [
        {"exposure": SUMMER.replace(calendar=Calendar("2029-01-01", [0] * 800))},
        {"exposure": SUMMER.replace(calendar=Calendar(1, []), recovery_days=9, longest_length=50)},
        {"exposed": 0},
    ],
)
@pytest.mark.parametrize("steepness", [0.2, 0.37, 1])
def test_no_noise_gives_ratios_of_exactly_1(changes, steepness):
    result = assess(steepness=steepness, **changes)
    assert (result.ratios.drop(columns="year") == 1).all(axis=None)
    assert (result.summary[["deepest_dip", "years_to_recover"]] == 0).all(axis=None)


def test_endless_noise_settles_where_the_lifetime_offspring_say():
    noise = cod.Disturbance(intake=0.03, mortality=0.1)
    endless = cod.Exposure(Calendar.block(1, 50 * 365), noise)
    kept = cod.r0(disturbance=noise) / cod.r0()
    h = 0.8
    equilibrium = (4 * h * kept - (1 - h)) / (5 * h - 1)  # of e = kept R(e)
    eggs = assess(exposure=endless, exposed=1, years=50).ratios.eggs_ratio
    assert eggs.iloc[-1] == pytest.approx(equilibrium, abs=1e-5)


def test_a_stock_that_loses_everything_stays_at_0():
    deadly = cod.Exposure(Calendar.block(1, 730), cod.Disturbance(intake=1, expenditure=1))
    ratios = assess(exposure=deadly, exposed=1, steepness=1).ratios
    assert ratios.year[0] == 1
    assert ratios.iloc[2:, 1:].to_numpy().max() < 1e-12


def test_timing_moves_the_whole_calendar():
    row = assess().timing.set_index("delay_days").loc[70]
    moved = assess(exposure=SUMMER.replace(calendar=Calendar.block("2029-08-10", 122)), years=39)
    assert (row.start, row.first_active_day) == ("10 August 2029", 222)
    assert row.total_loss == pytest.approx(moved.summary.total_loss[0], abs=1e-9)


def test_bands_and_probabilities_of_an_input_that_acts_in_proportion():
    result = assess(uncertain={"exposed": [0, 0.5]}, draws=512, margin=0.05)
    full = 4 * (1 - assess().ratios.eggs_ratio[0])  # the first year's loss with all exposed
    first = result.bands.iloc[0]
    assert result.campaign.exposed == 0.25
    assert [first.q05, first.q95] == pytest.approx([1 - 0.475 * full, 1 - 0.025 * full], abs=1e-3)
    assert first.probability_of_decline == pytest.approx(1 - 0.05 / full / 0.5, abs=0.005)
    assert result.decline.set_index("decline").probability[0.1].iloc[0] == pytest.approx(
        1 - 0.1 / full / 0.5, abs=0.005
    )


def test_sobol_indices_of_a_product_of_two_inputs():
    spawning_day = cod.Exposure(Calendar("2030-02-28", [0, 1]))
    uncertain = {"exposed": [0, 1], "response.reproduction": [0.5, 1], "steepness": [0.6, 1]}
    result = assess(exposure=spawning_day, uncertain=uncertain, draws=2048, years=1)
    table = result.sensitivity.query("result == 'eggs_deepest_dip'").set_index("input")
    variance = (1 / 3) * (7 / 12) - (0.5 * 0.75) ** 2  # of exposed times reproduction
    first = np.array([0.75**2 / 12, 0.5**2 / 48, 0]) / variance
    assert table.index.tolist() == list(uncertain)
    np.testing.assert_allclose(table.first_order, first, atol=0.02)
    np.testing.assert_allclose(table.total, [1 - first[1], 1 - first[0], 0], atol=0.02)
    assert (table.total_low <= table.total).all()
    assert "measure first is “exposed share”" in " ".join(result.findings)


def test_one_seed_gives_one_answer_for_any_workers_or_order_of_inputs():
    uncertain = {
        "feeding": ["low", "high"],
        "spawning_date": ["1 February", "30 June"],
        "parameters.maturation_length": {"mean": 60, "sd": 3},
    }
    one = assess(workers=1, uncertain=uncertain, draws=20)
    two = assess(workers=2, uncertain=dict(reversed(uncertain.items())), draws=20)
    pd.testing.assert_frame_equal(one.draws, two.draws)
    pd.testing.assert_frame_equal(one.sensitivity, two.sensitivity)
    assert not one.draws.equals(assess(uncertain=uncertain, draws=20, seed=2).draws)
    drawn = one.draws.iloc[0]
    again = assess(
        feeding=drawn.feeding,
        exposure=SUMMER.replace(spawning_date=drawn.spawning_date),
        parameters=cod.Parameters(maturation_length=drawn["parameters.maturation_length"]),
    )
    assert again.summary.deepest_dip[0] == pytest.approx(drawn.eggs_deepest_dip)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"exposure": cod.Exposure(SUMMER.calendar)}, "no effect is given"),
        (
            {
                "exposure": SUMMER.replace(response=cod.Disturbance(mortality=1), longest_length=9),
                "years": 2,
            },
            "raise years",
        ),
        (
            {
                "exposure": cod.Exposure(
                    Calendar.block("1 March", 1), cod.Disturbance(reproduction=1)
                )
            },
            "loses 25.0%",
        ),
        ({"uncertain": {"feeding": [0.45, 1]}, "draws": 32}, "of 32 draws"),
        (
            {"parameters": cod.Parameters(background_mortality=0.02)},
            "could not be at the equilibrium",
        ),
        (
            {
                "exposure": cod.Exposure(
                    Calendar(1, [180], "level_db"),
                    dose_response=cod.DoseResponse([170], intake=[1]),
                )
            },
            "above the dose-response table",
        ),
    ],
)
def test_what_a_reader_must_know_is_noted(changes, words):
    with pytest.warns(InputWarning, match=words):
        assert words in " ".join(assess(**changes).notes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"feeding": 0.1}, "never spawns"),
        ({"years": 201}, "1 to 200"),
        ({"draws": 20_001}, "2 to 20,000"),
        ({"steepness": 0.1}, "0.2 to 1"),
        ({"uncertain": {"response.intak": [0, 1]}}, "did you mean 'response.intake'"),
        (
            {"uncertain": {"shortest_length": [0, 50], "longest_length": [40, 90]}},
            "impossible draw",
        ),
    ],
)
def test_wrong_input_is_named(changes, words):
    with pytest.raises(InputError, match=words):
        assess(**changes)


def test_the_explorer_is_right_to_a_tenth_of_a_point_and_its_command_runs():
    rng = np.random.default_rng(2)
    for _ in range(60):
        pathway, feeding = str(rng.choice(cod.PATHWAYS)), str(rng.choice(list(cod.FEEDING_LEVELS)))
        settings = (
            *rng.integers(1, 366, 2).tolist(),
            rng.integers(101) / 100,
            pathway,
            1.0,
            feeding,
        )
        drawn, saved = (_campaign_view.campaign(*settings, download=full) for full in (False, True))
        for name, line in drawn["lines"].items():
            np.testing.assert_allclose(
                pd.DataFrame(line), pd.DataFrame(saved["lines"][name]), atol=0.1
            )
    view = _campaign_view.campaign(152, 122, 0.5, "intake", 0.25, "intermediate", download=True)
    *lines, last = view["command"].splitlines()
    exec("\n".join([*lines, f"ratios = {last}"]), names := {})
    shown = view["lines"]["with compensation"]["eggs_percent"]
    assert shown[1:] == pytest.approx((100 * names["ratios"].eggs_ratio[:15]).tolist())


class Costly(cod.Campaign):
    """Quick to solve for every draw, so that its interpolation can be checked on all of them."""

    _is_costly = True


def uncertainty(kind, uncertain, design=None):
    deaths = SUMMER.replace(response=cod.Disturbance(mortality=1))
    campaign = kind(deaths, years=8, draws=64)
    return analyse(campaign, uncertain_inputs(kind, uncertain), design, progress=False)


def test_interpolated_draws_are_as_accurate_for_a_slight_loss_as_for_a_large_one():
    uncertain = {
        "exposed": {"distribution": "loguniform", "low": 1e-4, "high": 1},
        "response.mortality": [0, 3],
        "steepness": [0.6, 1],
        "recovery_days": [2, 2],
    }
    exact, found = (uncertainty(kind, uncertain) for kind in (cod.Campaign, Costly))
    dips = exact.draws.eggs_deepest_dip
    assert dips.min() < 1e-4 < 0.1 < dips.max()
    errors = (found.draws.eggs_deepest_dip / dips - 1).abs()
    assert errors.max() < 0.03
    assert found.error == pytest.approx(errors[:16].max(), rel=0.5)
    assert (f"{found.error:.1%} at most" in found.method, exact.method) == (True, "")
    np.testing.assert_allclose(found.sensitivity.total, exact.sensitivity.total, atol=0.02)


def test_an_interpolation_leaves_out_the_draws_without_offspring():
    exact, found = (uncertainty(kind, {"feeding": [0.45, 1]}) for kind in (cod.Campaign, Costly))
    assert found.undefined == pytest.approx(exact.undefined, abs=2)
    assert exact.undefined > 4


def test_options_that_share_an_input_get_the_same_draws_of_it():
    design, shared = ["response.mortality", "exposed"], {"exposed": [0.1, 0.4]}
    one = uncertainty(Costly, shared, design)
    other = uncertainty(Costly, {"response.mortality": [0, 1], **shared}, design)
    assert one.draws.exposed.equals(other.draws.exposed)


@pytest.mark.parametrize(
    ("changes", "is_reused"),
    [
        ({"steepness": 0.5}, True),
        ({"years": 20}, False),
        ({"uncertain": {"response.intake": [0.1, 0.3], "exposed": [0.1, 0.4]}}, False),
    ],
)
@pytest.mark.filterwarnings("ignore:the options differ")
def test_an_assessed_option_compares_as_its_campaign_does(changes, is_reused):
    first = EXAMPLE.replace(uncertain={"exposed": [0.1, 0.4]}, draws=8)
    done, other = cod.assess(first, timing=False, progress=False), first.replace(**changes)
    fresh, quick = (assessment.compare([each, other], progress=False) for each in (first, done))
    pd.testing.assert_frame_equal(quick.options, fresh.options)
    assert (quick.assessments[0].draws is done.draws) == is_reused


def test_the_other_start_dates_can_be_left_out():
    whole, quick = assess(), cod.assess(EXAMPLE, timing=False, progress=False)
    assert quick.timing.empty
    assert quick.summary.equals(whole.summary)
    assert quick.findings == whole.findings[:-4]
    (said,) = sections_of(quick)["The best time for the works"]()
    assert "No other start date" in said.content


@pytest.mark.parametrize(
    ("dips", "losses", "phrases"),
    [
        (
            [0.075, 0.111, 0.042, 0.139],
            [0.273, 0.194, 0.199, 0.28],
            [
                "dip is smallest, 4.2%, if the same works start on C, and largest, 13.9%, if they "
                "start on D.",
                "the start on B raises the deepest dip from 7.5% to 11.1%",
                "A start on C is at or near the best on both",
            ],
        ),
        ([0.1, 0.05, 0.2, 0.1], [0.3, 0.4, 0.2, 0.3], ["No start is near the best on both"]),
        (
            [2.0e-4, 1.9e-4, 2.0e-4, 2.05e-4],
            [0.001] * 4,
            ["only from 0.019%, for a start on B", "too little to matter on either"],
        ),
    ],
)
def test_the_advice_names_a_start_for_each_measure(dips, losses, phrases):
    timing = pd.DataFrame({"start": list("ABCD"), "deepest_dip": dips, "total_loss": losses})
    text = " ".join(advice(timing, "egg production"))
    assert [phrase for phrase in phrases if phrase not in text] == []
