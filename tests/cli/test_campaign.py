"""Calendars, assessments and surveys at the command line."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from html.parser import HTMLParser

import pandas as pd
import pytest

from codlib import __version__, cod
from codlib.readers import read_calendar

SCENARIO = 'calendar = "piling.csv"\nexposed = 0.25\nyears = 6\n[response]\nintake = 0.5\n'


def calendar_text(start, days):
    return "date,activity\n" + "".join(f"{d:%F},1\n" for d in pd.date_range(start, periods=days))


@pytest.fixture
def scenario(saved):
    saved(calendar_text("2029-06-01", 122), "piling.csv")
    return lambda above="": saved(above + SCENARIO, "s.toml")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_rate_days_and_timing(answer, saved, tmp_path):
    path = saved(calendar_text("2029-06-01", 60))
    for days in (["--calendar", path], ["--start", "1 June", "--days", 60]):
        rate = answer("cod", "rate", "--intake", 0.8, *days)["growth_rate"]
        assert rate == pytest.approx(0.00449032, abs=6e-9)
    expected = cod.bearable_days(
        disturbance=cod.Disturbance(intake=0.8), start="1 June", recovery_days=5
    )
    assert (
        answer("cod", "days", "--intake", 0.8, "--start", "06-01", "--recovery-days", 5)["days"]
        == expected
    )
    timing = answer("cod", "timing", "--intake", 0.5, "--out", tmp_path / "map")
    rates = {row["start"]: row["growth_rate"] for row in timing["starts"]}
    assert rates["1 April"] == pytest.approx(0.00675124, abs=6e-9)
    assert rates[timing["best_start"]] == max(rate for rate in rates.values() if rate)
    assert contents(tmp_path / "map")["harm-map.png"].startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["rate", "--recovery-days", 3], "add --calendar"),
        (["rate", "--start", "1 June"], "--start and --days"),
        (["rate", "--calendar", "none.csv"], "none.csv cannot be read"),
        (["rate", "--start", 1, "--days", 400, "--intake", 0.1], "only one year"),
        (["days", "--start", "1/6"], "'1 June'"),
        (["assess", "none.toml"], "none.toml cannot be read"),
    ],
)
def test_wrong_input_is_one_line(codlib_command, arguments, words):
    status, out, errors = codlib_command("cod", *arguments)
    assert (status, out, errors.count("\n")) == (2, "", 1)
    assert words in errors


def test_assess_writes_its_answer_as_tables(answer, scenario, tmp_path):
    out = tmp_path / "out"
    answer(
        "cod",
        "assess",
        scenario("steepness = [0.7, 0.9]\ndraws = 8\n"),
        "--out",
        out,
        "--no-report",
    )
    assert len(pd.read_csv(out / "draws.csv")) == 8
    result = answer("cod", "assess", scenario(), "--out", out, "--no-report")
    assert result["years"] == list(range(2030, 2036))
    assert result["eggs_ratio"] == pytest.approx(
        [0.8934, 0.9666, 0.9783, 0.9002, 0.9513, 0.9764], abs=5e-5
    )
    assert pd.read_csv(out / "ratios.csv").biomass_ratio.tolist() == pytest.approx(
        result["biomass_ratio"]
    )
    assert read_calendar(out / "days.csv") == read_calendar(tmp_path / "piling.csv")
    assert not (out / "draws.csv").exists()  # the earlier run's would pass for this one's
    assert (
        answer("cod", "assess", scenario(), "--set", "maturation_length=50")["eggs_ratio"]
        != result["eggs_ratio"]
    )


def test_the_example_leads_to_a_comparison_and_is_never_overwritten(codlib_command, tmp_path):
    def json_of(*arguments):
        status, out, _ = codlib_command(*arguments, "--json")
        assert status == 0
        return json.loads(out)

    case, out = tmp_path / "case", tmp_path / "out"
    assert codlib_command("cod", "init", case)[0] == 0
    usual, mitigated = case / "scenario.toml", case / "mitigated.toml"
    reached = [json_of("exposure", path) for path in (usual, mitigated, case / "decibels.toml")]
    assert reached[1]["area_worst_day_km2"] == pytest.approx(
        0.16 * reached[0]["area_worst_day_km2"]
    )
    assert 0 < reached[0]["share_worst_day"] < reached[0]["share_ever"] < reached[2]["share_ever"]
    # Identical fish and one uncertain input, to be quick.
    edited = re.sub(
        r"(?m)^(steepness|recovery_days|intake|expenditure|maturation) = .*", "", usual.read_text()
    )
    usual.write_text(
        edited := edited.replace("[response]", "[response]\nintake = 0.3").replace("= 1000", "= 32")
    )
    first, second = json_of("compare", usual, mitigated, "--out", out)["options"]
    assert second["title"] == "Piling with a bubble curtain"
    assert second["deepest_dip"] == pytest.approx(0.16 * first["deepest_dip"], rel=0.2)
    assert len(pd.read_csv(out / "draws.csv")) == 64
    text = Page(out / "report.html").text
    assert "Reach scale" in text
    assert len(re.findall(r"scenario\.toml: [0-9a-f]{64}", text)) == 1  # though both options use it
    assert not re.search(
        r"\b[a-z]+_[a-z]+\b|--[a-z]|\bnan\b|\de[-−]\d", text.split("Checksums")[0].split("}")[-1]
    )
    assert codlib_command("cod", "init", case)[0] == 2
    assert usual.read_text() == edited


def test_choices_of_columns_reach_a_scenarios_files(codlib_command, saved):
    saved("Datum,Andet,a,b\n2029-06-01,2029-09-01,54,6\n", "w.csv")
    path = saved('calendar = "w.csv"\n[place]\nmap = "north-sea-cod"\nreach_km = 10', "s.toml")
    assert codlib_command("exposure", path)[0] == 2
    choices = ["--column", "latitude=a", "--column", "longitude=b", "--ignore", "Andet"]
    assert "314 km²" in codlib_command("exposure", path, *choices)[1]
    assert "no file of" in codlib_command("exposure", path, *choices, "--ignore", "typo")[2]


def test_without_the_books_tools_the_tables_are_still_written(
    codlib_command, scenario, tmp_path, monkeypatch
):
    monkeypatch.setitem(sys.modules, "jinja2", None)
    status, _, errors = codlib_command("assess", scenario(), "--out", tmp_path / "out")
    assert (status, 'pip install ".[book]"' in errors) == (0, True)
    assert {"ratios.csv", "report.html"} & set(contents(tmp_path / "out")) == {"ratios.csv"}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("title", ["<script>alert(1)</script>", "=1+1", "../x"])
def test_a_title_stays_text(codlib_command, scenario, tmp_path, title):
    path = scenario(f"title = '{title}'\ndescription = '@{title}'\n")
    assert codlib_command("cod", "assess", path, "--out", tmp_path / "a" / "out")[0] == 0
    assert {each.parent.name for each in (tmp_path / "a").rglob("*") if each.is_file()} == {"out"}
    page = Page(tmp_path / "a" / "out" / "report.html")
    assert "script" not in page.tags
    assert page.text.count(title) == 3  # the tab, the heading and the description
    assert all(link.startswith(("data:", "https://doi.org", "#")) for link in page.links)
    for recorded in (
        f"codlib {__version__}",
        "Checksums (SHA-256)",
        "piling.csv: ",
        "10.7%",
        "assumed",
    ):
        assert recorded in page.text
    cell = pd.read_csv(tmp_path / "a" / "out" / "summary.csv").title[0]
    assert cell == ("'=1+1" if title == "=1+1" else title)
    assert pd.read_csv(tmp_path / "a" / "out" / "inputs.csv").value[1] == f"'@{title}"


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_an_interrupted_run_leaves_the_earlier_results_whole(
    codlib_command, scenario, tmp_path, stop
):
    out, scratch = tmp_path / "out", tmp_path / "scratch"
    codlib_command("cod", "assess", scenario(), "--out", out, "--no-report")
    earlier = contents(out)
    scratch.mkdir()
    command = [
        sys.executable,
        "-m",
        "codlib",
        "cod",
        "assess",
        scenario("steepness = 0.5\n"),
        "--out",
        out,
    ]
    settings = {"env": os.environ | {"TMPDIR": str(scratch)}, "start_new_session": True}
    # A job in the background ignores Ctrl-C, and its children would inherit that.
    settings["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.PIPE, **settings) as run:
        while run.poll() is None and not list(scratch.glob("*/ratios.csv")):
            time.sleep(0.01)  # until the new tables are written, and the report is not
        os.killpg(run.pid, getattr(signal, stop))
        assert b"Traceback" not in run.stderr.read()
    assert run.returncode in (130, -signal.SIGKILL)
    assert contents(out) == earlier


def test_survey_and_fit(answer, saved, tmp_path):
    life = cod.life_history("0.65:0.92").yearly[:7]
    rows = [
        f"2019,1,{age:.0f},{10 * length:.0f},20\n"
        for age, length in zip(life.age_years, life.length, strict=True)
    ]
    path = saved("Year,Quarter,Age,length_mm,n\n2018,1,1,500,99\n" + "".join(rows))
    survey = answer("survey", path, "--year", 2019)
    assert list(survey["length_at_age"][0]) == ["age", "n", "q05", "q25", "q50", "q75", "q95"]
    assert (survey["fish"], survey["left_out"]) == (140, {"another year than asked for": 1})
    fit = answer("cod", "fit", path, "--year", 2019, "--out", tmp_path / "fit")
    assert (fit["small"], fit["large"]) == pytest.approx((0.65, 0.92), abs=0.002)
    assert 0 < fit["error"] < 0.002
    assert contents(tmp_path / "fit")["fit.png"].startswith(b"\x89PNG")
    assert answer("cod", "rate", "--feeding", fit["feeding"])["growth_rate"] > 0
