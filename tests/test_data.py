"""The shipped observations are what the stated method gives."""

import subprocess
import sys

import pytest

from tests.conftest import ROOT


def derive(what, path):
    command = [sys.executable, ROOT / "data" / "derive.py", what, path]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("what", "source", "shipped"),
    [
        ("lengths", "surveys/ca_NS-IBTS_2015-2019_cod.csv", "cod_length_at_age.csv"),
        ("fecundity", "fecundity/barneche2018_cod_fecundity.csv", "cod_fecundity_fits.csv"),
    ],
)
def test_the_shipped_figures_derive_from_the_downloads(downloads, what, source, shipped):
    assert derive(what, downloads / source).stdout == (ROOT / "data" / shipped).read_text()


HEADER = "SpecCode,Country,Quarter,Age,PlusGr,LngtCode,LngtClass,NoAtALK\n"


def test_units_counts_quarters_and_records_to_leave_out(tmp_path):
    path = tmp_path / "ca.csv"
    kept = "126436,SCO,3,2,NA,.,400,3\n164712,SCO,3,2,-9,1,50,2\n"
    left_out = "126437,SCO,3,2,,1,9,9\n126436,DUM,3,2,,1,9,9\n126436,SCO,3,2,+,1,9,9\n"
    path.write_text(HEADER + kept + left_out + "126436,SCO,3,-9,,1,9,9\n")
    assert derive("lengths", path).stdout.splitlines()[1:] == ["2.5,5,40.0,40.0,40.0,50.0,50.0"]


def test_millimetres_labelled_as_centimetres_are_refused(tmp_path):
    path = tmp_path / "ca.csv"
    path.write_text(HEADER + "126436,SCO,1,2,NA,1,400,1\n")
    result = derive("lengths", path)
    assert (result.returncode, result.stdout) == (2, "")
    assert "line 2" in result.stderr
    assert "millimetres" in result.stderr
