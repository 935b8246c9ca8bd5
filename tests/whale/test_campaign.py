"""One campaign in a population of whales."""

import numpy as np
import pytest

from codlib import Calendar, InputError, whale
from codlib.assessment._campaign import ExposureClass, classes_of, project
from codlib.whale.campaign import _projection
from tests.whale.both_ways import FOOD, both_ways, populations


def campaign(start="15 January", days=30, intake=1.0, expenditure=0.0, **others):
    response = whale.Response(intake=intake, expenditure=expenditure)
    return whale.Campaign(whale.Exposure(Calendar.block(start, days), response), **FOOD | others)


def loss(case, draft=True):
    return 1 - np.array(project(case, case.first_year, draft).ratios[0])


def account(case):
    return case._account(classes_of(case), project(case, case.first_year))


@pytest.fixture(scope="module")
def replicates():
    return populations(count=8, founders=50)


@pytest.mark.parametrize(
    ("start", "activity", "expenditure"),
    [
        pytest.param(91, [1] * 30, 0, id="summer"),
        pytest.param(274, [1] * 30, 0, id="winter, when many mothers die"),
        pytest.param(200, [1, 0, 0.5] * 20, 0.3, id="scattered days that cost energy too"),
        pytest.param(300, [0.12] * 420, 0, id="a weak effect for over a year"),
    ],
)
def test_individuals_who_die_at_random_lose_as_much(replicates, start, activity, expenditure):
    found, mean, error = both_ways(replicates, start, activity, expenditure)
    assert mean.max() > 8 * error.max()  # or agreement would mean little
    assert (np.abs(found - mean) <= 3 * error + 1e-5).all()


def test_groups_lose_slightly_less_than_individuals_when_most_females_die(replicates):
    found, mean, _ = both_ways(replicates, 300, [0.3] * 420, 0)
    assert mean[1] > 0.7
    assert found[1:] == pytest.approx(mean[1:], rel=0.03)


@pytest.mark.parametrize("nothing", [{"intake": 0}, {"exposed": 0}, {"days": 0}])
def test_no_effect_leaves_a_ratio_of_exactly_one(nothing):
    assert not loss(campaign(**nothing)).any()


def test_losses_are_proportional_to_the_exposed_share():
    assert loss(campaign(exposed=0.2)) == pytest.approx(0.2 * loss(campaign()), rel=1e-12)


def test_tiny_effects_give_losses_in_proportion():
    tiny, tinier = (loss(campaign(days=100, intake=each))[10] for each in (1e-5, 1e-7))
    assert 0 < tiny < 1e-5
    assert tiny == pytest.approx(100 * tinier, rel=0.01)


def test_a_loss_is_not_made_up():
    losses = loss(campaign())
    assert losses[-1] == pytest.approx(losses[5], rel=0.1)


def test_the_years_reported_can_start_earlier_or_later():
    case = campaign("2030-01-15")
    usual, earlier, later = (project(case, 2030 + shift, True) for shift in (0, -2, 1))
    assert case.first_year == 2030
    assert earlier.ratios[0][:5] == [1, 1, *usual.ratios[0][:3]]
    assert (usual.before, later.before) == (1, usual.ratios[0][0])
    assert later.ratios[0][:3] == usual.ratios[0][1:4]


def test_the_seasons_follow_the_spring_date():
    southern = campaign("17 July", spring_date="15 October")
    assert loss(southern) == pytest.approx(loss(campaign("15 January")))


def test_a_draft_of_many_classes_loses_roughly_what_they_would_one_by_one():
    case = campaign("1 June", days=100)
    classes = [  # a few starve near the source, and many far from it only breed later
        ExposureClass(0.001 * ring**2, {"intake": [0.5 / ring] * 100, "expenditure": [0] * 100})
        for ring in range(1, 13)
    ]

    def lost(some):
        return 1 - case._project(some, case.first_year, True).ratios[0][20]

    assert lost(classes) == pytest.approx(sum(lost([each]) for each in classes), rel=0.2)


def test_the_females_that_starve_are_those_missing_at_the_next_count():
    case = campaign(exposed=0.2)
    losses, accuracy = (each.rows for each in account(case).details)
    assert sum(row["females"] for row in losses) == pytest.approx(1000)
    lost = {row["state"]: row["females_lost"] for row in losses}
    assert sum(lost.values()) == pytest.approx(1000 * loss(case, draft=False)[0], rel=0.05)
    assert max(lost, key=lost.get) == "lactating"
    assert 0 < accuracy[0]["relative_error"] < 0.05


@pytest.mark.parametrize(("season", "start"), [("summer", "15 July"), ("winter", "14 January")])
def test_a_campaign_at_the_yearly_threshold_costs_one_years_growth(season, start):
    days = whale.threshold(disturbance=whale.Disturbance(season=season), **FOOD)
    shorter, longer = (loss(campaign(start, round(days) + d))[25:].mean() for d in (-2, 2))
    assert shorter < 1 - 1 / campaign()._case([], 1).population().growth < longer


def test_one_seed_gives_one_answer_for_any_number_of_workers(coarse_whales):
    case, results = campaign(uncertain={"response.intake": [0.5, 1]}, draws=16), []
    for workers in (3, 1):
        _projection._solved.cache_clear()
        results.append(whale.assess(case, workers=workers, progress=False))
    for table in ("ratios", "timing", "draws", "bands"):
        assert getattr(results[0], table).equals(getattr(results[1], table))


@pytest.fixture
def coarse_whales(monkeypatch):
    """Fewer groups, to save time."""
    monkeypatch.setattr(_projection, "FULL", _projection.Grid(12, 10, 200))
    monkeypatch.setattr(_projection, "DRAFT", _projection.Grid(4, 6, 100))


def test_the_population_grows_or_declines_as_lifetime_reproduction_says(coarse_whales):
    assert whale.r0(1.7, amplitude=0.3) < 1 < whale.r0(**FOOD)
    assert not account(campaign()).notes
    assert "this population declines by" in account(campaign(resource=1.7)).notes[0]
    with pytest.raises(InputError, match="wean no calves"):
        whale.assess(campaign(resource=0.5))


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"resource": -1}, "resource"),
        ({"spring_date": "soon"}, "spring_date"),
        ({"intake": 1.5}, "intake"),
    ],
)
def test_wrong_settings_are_refused_by_name(wrong, message):
    with pytest.raises(InputError, match=message):
        campaign(**wrong)


def test_the_example_reads_with_activities_and_with_levels(tmp_path):
    for each in whale.EXAMPLE_SCENARIO.parent.iterdir():
        (tmp_path / each.name).write_bytes(each.read_bytes())
    text = whale.EXAMPLE_SCENARIO.read_text().partition("\n[response]")[0]
    text = text.replace('calendar = "survey.csv"', "").replace("# calendar", "calendar")
    (tmp_path / "levels.toml").write_text(text.replace("# dose_response", "dose_response"))
    for name in ("scenario.toml", "levels.toml"):
        assert 0 < loss(whale.read_campaign(tmp_path / name)).max() < 0.2
