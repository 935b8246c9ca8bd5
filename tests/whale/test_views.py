"""The explorer's draft against its full answer."""

import numpy as np
import pytest

from codlib.whale import _views


def random_settings(seed):
    rng = np.random.default_rng(seed)
    resource, amplitude, days, intake = rng.uniform([1.4, 0, 0, 0], [3, 0.6, 60, 1])
    return resource, amplitude, round(days), ("summer", "winter")[seed % 2], intake


def test_a_draft_follows_the_first_years_of_the_full_life():
    misses = []
    for settings in map(random_settings, range(40)):
        draft, full = _views.life(*settings, draft=True), _views.life(*settings)
        assert (draft["draft"], full["draft"]) == ("her first 20 years", None)
        rough, fine = draft["lines"]["female"], full["lines"]["female"]
        expected = np.interp(rough["age_years"], fine["age_years"], fine["condition_percent"])
        misses.append(np.nanmedian(np.abs(expected - rough["condition_percent"])))
        if fine["age_years"][-1] > 30:
            assert 19.8 < rough["age_years"][-1] < 20
    # In percentage points. The two part ways where a birth or a death depends on a single day.
    assert np.quantile(misses, 0.9) < 0.1
    assert max(misses) < 1


@pytest.mark.parametrize(
    ("resource", "message", "weaned"),
    [(1.8, "She is still alive at 20.", "…"), (1.4, "She lives to 4, and has no calf.", "0")],
)
def test_a_draft_does_not_take_its_own_end_for_her_death(resource, message, weaned):
    draft = _views.life(resource, 0, 15 if resource > 1.5 else 60, "summer", 1, draft=True)
    assert (draft["message"], draft["facts"]["Calves weaned"]) == (message, weaned)
