"""The wheel, away from the checkout."""

import os
import subprocess
import sys
import zipfile

import yaml

import codlib
from tests.conftest import ROOT


def test_the_wheel_carries_the_chapters_and_the_data(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site, work = tmp_path / "site", tmp_path / "work"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    work.mkdir()

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, *arguments]
        return subprocess.check_output(command, cwd=work, env=environment, text=True)

    where = (
        "from codlib import cod; cod.survey_lengths(); cod.fecundity_fits(); print(cod.__file__)"
    )
    assert python("-c", where).startswith(str(site))
    python("-m", "codlib", "chapters", "--out", ".")
    (work / "list.csv").write_text("name,feeding\nmine,low\n")
    assert "1 of 1" in python("-m", "codlib", "variants", "list.csv", "--out", "out")
    assert "0.00484" in (work / "out" / "mine.html").read_text(encoding="utf-8")
    for chapter in (ROOT / "book").glob("[a-z]*/*.*"):
        assert (work / chapter.relative_to(ROOT)).exists()


def test_the_citation_names_this_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert citation["version"] == codlib.__version__
