"""Aged fish weighted by the catch, and what else a survey gives by age."""

import io

import numpy as np
import pandas as pd
import pytest

from codlib import InputWarning
from codlib.readers import read_survey

pytestmark = pytest.mark.filterwarnings("error::codlib.InputWarning")

START = "RecordType,Quarter,Year,HaulNo,"
HAULS = START + (
    "StatRec,HaulDur,HaulVal,DataType\n"
    "HH,1,2019,1,40G2,30,V,R\nHH,1,2019,2,41G2,30,V,C\nHH,1,2019,3,40G2,30,I,R\n"
)
# For each hour: 2 × 2 × 10 = 40 cod of 40 cm, and 10 of 60 cm. The rest are not to be counted.
LENGTHS = START + (
    "SpecCode,SpecVal,SubFactor,LngtCode,LngtClass,HLNoAtLngt\n"
    "HL,1,2019,1,126436,1,2,.,405,10\nHL,1,2019,02,126436,1,-9,1,60,10\n"
    "HL,1,2019,3,126436,1,1,1,60,500\nHL,1,2019,1,126437,1,1,1,60,500\n"
    "HL,1,2019,1,126436,0,1,1,60,500\n"
)
AGES = START + (
    "SpecCode,AreaCode,LngtCode,LngtClass,Sex,Maturity,PlusGr,Age,NoAtALK\n"
    "CA,1,2019,1,126436,40G2,1,40,F,61,,3,2\nCA,1,2019,1,126436,40G2,1,40,M,61,,2,2\n"
    "CA,1,2019,2,126436,41G2,1,60,F,63,,3,4\nCA,1,2019,2,126436,41G2,1,60,F,63,+,4,4\n"
)


def at_three(table):
    return table.set_index("age").loc[3]


@pytest.mark.parametrize("sex", [None, "F"])
@pytest.mark.parametrize(
    "files",
    [
        [HAULS + LENGTHS + AGES],
        [AGES, LENGTHS, HAULS],
        [HAULS.replace(",1,40G2", ",\uff21,40G2") + LENGTHS.replace("2019,1,", "2019,A,") + AGES],
    ],
)
def test_a_catch_worked_by_hand(saved, files, sex):
    """Half of the 40 small fish and half of the 10 large ones are three years old."""
    paths = [saved(text, f"{i}.csv") for i, text in enumerate(files)]
    survey = read_survey(paths[0].parent / "*.csv", sex=sex)
    assert (at_three(survey.length_at_age).q50, at_three(survey.unraised).q50) == (40, 60)
    assert at_three(survey.spread_at_age).tolist() == pytest.approx([6, 44, 8 * np.sqrt(6 / 5)])
    assert at_three(survey.maturity_at_age).tolist() == pytest.approx([6, 0.2])
    assert (survey.raised, "are raised" in survey.weighting) == (1, True)


def test_what_was_not_raised_is_said(saved):
    path = saved(HAULS + LENGTHS + AGES)
    for survey in (read_survey(path, raised=False), read_survey(saved(AGES, "ages.csv"))):
        pd.testing.assert_frame_equal(survey.length_at_age, read_survey(path).unraised)
        assert (survey.raised, "not raised" in survey.weighting) == (0, True)
    mixed = read_survey(path, saved(AGES.replace("2019", "2018"), "ages.csv"))
    assert (mixed.raised, "Only 50%" in mixed.weighting) == (0.5, True)
    assert at_three(mixed.spread_at_age)["mean"] == pytest.approx((44 + 160 / 3) / 2)


def test_lengths_from_a_haul_that_is_not_listed_are_left_out_with_a_note(saved):
    with pytest.warns(InputWarning, match=r"length records \(HL\) of 1 haul were left out"):
        survey = read_survey(saved(HAULS + LENGTHS + "HL,1,2019,9,126436,1,1,1,60,500\n" + AGES))
    assert at_three(survey.length_at_age).q50 == 40


def test_the_north_sea_in_1991_against_pandas(downloads):
    path = downloads / "surveys" / "exchange_NS-IBTS_1991_cod.csv"
    hh, hl, ca = (
        pd.read_csv(io.StringIO("RecordType" + text), dtype={"StNo": str}).query("Quarter == 1")
        for text in path.read_text().split("RecordType")[1:]
    )
    haul = ["Country", "Ship", "Gear", "StNo", "HaulNo"]
    hl = hl.query("SpecVal == 1").merge(hh.query("HaulVal == 'V'"), on=haul)
    hourly = hl.HLNoAtLngt * hl.SubFactor * np.where(hl.DataType == "C", 1, 60 / hl.HaulDur)
    ca = ca.query("Country != 'DUM' and AgeRings >= 0")
    key = ca.pivot_table("CANoAtLngt", "LngtClass", "AgeRings", "sum", fill_value=0)
    caught = (key[3] / key.sum(axis=1) * hourly.groupby(hl.LngtClass).sum()).dropna()
    median = caught.index[caught.cumsum() >= caught.sum() / 2][0]
    survey = read_survey(path)
    assert (at_three(survey.length_at_age).q50, at_three(survey.unraised).q50) == (median, 49)
    assert median == 45
    mean = np.average(caught.index, weights=caught)
    assert at_three(survey.spread_at_age)["mean"] == pytest.approx(mean, abs=0.2)


def test_females_of_the_north_sea_against_pandas(downloads):
    path = downloads / "surveys" / "ca_NS-IBTS_2015-2019_cod.csv"
    table = pd.read_csv(path, dtype={"LngtCode": str}).query("Quarter == 1 & Sex == 'F' & Age == 3")
    table = table.loc[table.index.repeat(table.NoAtALK)]
    lengths = table.LngtClass / np.where(table.LngtCode == ".", 10, 1)
    staged = table.Maturity[table.Maturity.between(61, 65)]
    survey = read_survey(path, sex="F")
    assert at_three(survey.spread_at_age).sd == pytest.approx(lengths.std())
    assert at_three(survey.maturity_at_age).mature == pytest.approx((staged > 61).mean())
