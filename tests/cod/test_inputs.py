import dataclasses
import math
import pickle

import numpy as np
import pytest

from codlib import InputError, cod


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: cod.Disturbance(intake=math.nan), "intake = nan is not a finite number"),
        (lambda: cod.Disturbance(intake=20), "write 0.2 for 20%"),
        (lambda: cod.Disturbance(intake="20%"), "write 0.2 for 20%"),
        (lambda: cod.Disturbance(mortality=450), "write 4.5 for 450%"),
        (lambda: cod.Disturbance(intake="0,2"), "decimal point"),
        (lambda: cod.Disturbance(intake=-0.1), "from 0 to 1"),
        (lambda: cod.Disturbance(intake=True), "intake = True"),
        (lambda: cod.Disturbance(intake=np.True_), "intake = True"),
        (lambda: cod.Disturbance(intake=None), "intake = None"),
        (lambda: cod.Disturbance(intake=np.zeros((3, 3))), "not a finite number"),
        (lambda: cod.Disturbance(intak=0.1), "did you mean 'intake'"),
        (lambda: cod.Parameters(maturaton_length=50), "did you mean 'maturation_length'"),
        (lambda: cod.Parameters(maturation_length=0.2), "above birth_length = 0.39 cm"),
        (lambda: cod.Parameters(decision_day=300), "year_length = 250 is impossible"),
        (lambda: cod.Parameters(fishing_mortality=0.31), "yearly rate"),
        (lambda: cod.Parameters().replace(maturation_length=math.inf), "not a finite number"),
        (lambda: cod.growth_rate("hihg"), "did you mean 'high'"),
        (lambda: cod.growth_rate(80), "write 0.8 for 80%"),
        (lambda: cod.growth_rate("0.6:90"), "large = 90"),
        (lambda: cod.growth_rate("1:1:1:0:1"), "too many parts"),
        (lambda: cod.growth_rate({"small": 0.5}), "both small and large"),
        (lambda: cod.growth_rate({"smal": 0.5, "large": 1}), "did you mean 'small'"),
        (lambda: cod.growth_rate("low", exposed=50), "write 0.5 for 50%"),
        (lambda: cod.growth_rate("low", 0.2), "not a Disturbance"),
        (lambda: cod.growth_rate("low", parameters={}), "not a Parameters"),
    ],
)
def test_wrong_input_gets_one_line_that_says_why(make, words):
    with pytest.raises(InputError) as caught:
        make()
    assert words in str(caught.value)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("text", ["low", "0.8", "0.6:0.9", "0.6:0.9:25:5", "1e-05"])
def test_a_feeding_level_survives_being_written_as_text(text):
    assert str(cod.Feeding.of(text)) == text


def test_the_ways_to_give_a_feeding_level_agree():
    ways = [" LOW ", "0.55:0.9", {"small": 0.55, "large": 0.9}, cod.Feeding(0.55, 0.9)]
    assert {cod.growth_rate(way) for way in ways} == {cod.growth_rate("low")}
    assert cod.growth_rate(1) == cod.growth_rate("high")


def test_records_are_frozen_values():
    parameters = cod.Parameters(maturation_length="5.5e1")
    assert parameters == pickle.loads(pickle.dumps(parameters))
    assert parameters == dataclasses.replace(cod.Parameters(), maturation_length=np.int64(55))
    with pytest.raises(dataclasses.FrozenInstanceError):
        parameters.maturation_length = 60
