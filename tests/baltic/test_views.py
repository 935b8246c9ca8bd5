"""The explorer's draft against its full answer."""

import numpy as np
import pytest

from codlib.baltic import _views


@pytest.mark.parametrize(
    "settings",
    [
        ("2016", "2", 6, 120, 0),
        ("2016", "4", 0.5, 5, -0.3),
        ("2017", "3", 6, 120, -0.3),
        ("2017", "4", 3, 60, -0.1),
    ],
)
def test_a_draft_is_near_the_full_answer(settings):
    draft, full = _views.year(*settings, draft=True), _views.year(*settings)
    assert (draft["draft"], full["draft"]) == ("4 fish instead of 20", None)
    rough, fine = (
        np.array([float(view["facts"][name]) for name in ("Growth (cm)", "Without the heatwave")])
        for view in (draft, full)
    )
    assert rough == pytest.approx(fine, abs=1.2)
    assert np.diff(rough) == pytest.approx(np.diff(fine), abs=0.5)
    rough, fine = (view["lines"]["with the heatwave"] for view in (draft, full))
    assert np.abs(np.subtract(rough["depth"], fine["depth"])).mean() < 1.5
