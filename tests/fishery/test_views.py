"""The explorer's draft against its full answer."""

import numpy as np
import pytest

from codlib.fishery import _views


def random_settings(seed):
    rng = np.random.default_rng(seed)
    return *rng.uniform([0, 0, 20], [1.2, 1500, 100]), 0.02, ("calibrated", "printed")[seed % 2]


@pytest.mark.parametrize(
    "settings",
    [
        *map(random_settings, range(6)),
        (0, 0, 45, 0, "calibrated"),
        (1.2, 0, 20, 0, "calibrated"),  # the stock dies out
        (1.2, 0, 100, 0, "printed"),
    ],
)
def test_a_draft_is_near_the_full_answer(settings):
    draft, full = _views.rule(*settings, draft=True), _views.rule(*settings)
    assert draft["draft"]
    assert not full["draft"]
    assert draft["message"][:15] == full["message"][:15]  # whether the stock survives
    rough, fine = draft["lines"]["your rule"], full["lines"]["your rule"]
    for name in ("ssb", "tac", "profit"):
        # Not each year: a class just at the size limit may be caught a year sooner.
        assert (
            np.abs(np.subtract(rough[name], fine[name])).mean() <= 0.03 * np.abs(fine[name]).max()
        )


def test_the_discount_rate_needs_no_draft():
    full = _views.rule(0.55, 0, 45, 0.02, "calibrated")
    moved = _views.rule(0.55, 0, 45, 0.05, "calibrated", draft=True)
    assert (moved["draft"], moved["lines"]) == (None, full["lines"])
