from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest

from codlib import InputError, cod


def test_each_row_of_a_grid_is_the_single_call():
    noise, parameters = cod.Disturbance(mortality=0.5), cod.Parameters(adult_condition=1.1)
    table = cod.sweep(
        feeding=["low", 0.9, cod.Feeding(0.6, 0.9), {"small": 0.7, "large": 1}],
        intake=[0, 0.5],
        exposed=(0.5, 1),
        maturation_length=55,
        disturbance=noise,
        parameters=parameters,
    )
    assert table["feeding"].tolist()[::4] == ["low", "0.9", "0.6:0.9", "0.7:1"]
    assert table["exposed"].tolist()[:4] == [0.5, 1, 0.5, 1]
    for row in table.to_dict("records"):
        single = cod.demography(
            row["feeding"],
            noise.replace(intake=row["intake"]),
            exposed=row["exposed"],
            parameters=parameters.replace(maturation_length=55),
        )
        expected = asdict(single) | {"outcome": single.outcome.value}
        np.testing.assert_equal({name: row[name] for name in expected}, expected)


def test_a_table_of_scenarios_is_crossed_with_the_axes():
    scenarios = pd.DataFrame({"feeding": [0.9, 1.0], "intake": ["0.1", "0"]}, index=["a", "b"])
    table = cod.sweep(scenarios, mortality=[0, 1])
    assert table[["feeding", "mortality"]].to_numpy().tolist() == [
        [0.9, 0],
        [0.9, 1],
        [1, 0],
        [1, 1],
    ]
    assert table["growth_rate"][2] == cod.growth_rate("high")


def test_a_table_alone_keeps_its_index_so_that_results_line_up():
    scenarios = pd.DataFrame({"feeding": ["low", "high"]}, index=[7, 3])
    assert cod.sweep(scenarios).loc[3, "growth_rate"] == cod.growth_rate("high")


def test_the_result_does_not_depend_on_the_number_of_workers():
    axes = {"feeding": cod.FEEDING_LEVELS, "intake": np.linspace(0, 0.5, 1500)}
    pd.testing.assert_frame_equal(cod.sweep(workers=1, **axes), cod.sweep(workers=3, **axes))


def test_sweeps_of_no_axis_and_of_no_value():
    assert cod.sweep()["growth_rate"].tolist() == [cod.growth_rate()]
    empty = cod.sweep(feeding=["low"], intake=[])
    assert empty.empty
    assert "growth_rate" in empty


@pytest.mark.parametrize(
    ("axes", "words"),
    [
        ({"intake": [0.1, 20]}, "row 1: intake = 20 is out of range"),
        ({"intake": [0.1, np.nan]}, "row 1: intake = nan"),
        ({"intake": [0.1, "much"]}, "row 1: intake = 'much'"),
        ({"intake": [True]}, "intake = True"),
        ({"feeding": ["low", "low", "lwo"]}, "row 2: unknown feeding level 'lwo'"),
        ({"feeding": ["low", None]}, "row 1: feeding"),
        ({"intak": [0.1]}, "did you mean 'intake'"),
        ({"maturation_length": [60, 0.2]}, "row 1: maturation_length = 0.2 is impossible"),
        ({"intake": np.zeros(10**4), "mortality": np.zeros(10**4)}, "100,000,000 scenarios"),
        ({"intake": [0], "workers": 0}, "workers = 0"),
    ],
)
def test_a_wrong_sweep_is_refused(axes, words):
    with pytest.raises(InputError, match=words):
        cod.sweep(**axes)
