"""Files as each release wrote them still open, and give the results that they gave then."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest

RELEASES = {
    path.parent: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("*/results.json"))
}
TOLERANCE = {"rel": 1e-6, "abs": 1e-9}  # for another processor's rounding


def cases(section):
    return [
        pytest.param(folder, key, value, id=f"{folder.name}: {key}")
        for folder, results in RELEASES.items()
        for key, value in results[section].items()
    ]


@pytest.fixture
def in_a_copy(release, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(release, tmp_path / "copy"))


def differences(then, now, place="the answer"):
    """Where `now` lacks or changes something of `then`. It may have more keys."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            yield from differences(value, now.get(key, "nothing"), f"{place}[{key!r}]")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for position, pair in enumerate(zip(then, now, strict=True)):
            yield from differences(*pair, f"{place}[{position}]")
    elif now != (pytest.approx(then, **TOLERANCE) if isinstance(then, float) else then):
        yield f"{place} was {then!r:.80} and is {now!r:.80}"


@pytest.mark.parametrize(("release", "command", "then"), cases("answers"))
def test_a_scenario_or_a_list_gives_the_same_results(in_a_copy, codlib_command, command, then):
    status, out, errors = codlib_command(*command.split(), "--json")
    assert status == 0, errors
    sentences = ("notes", "findings")  # which may be reworded, or added to
    results = {key: value for key, value in then.items() if key not in sentences}
    assert list(differences(results, json.loads(out))) == []


@pytest.mark.parametrize("interrupted", [False, True], ids=["finished", "interrupted"])
@pytest.mark.parametrize(("release", "model", "command"), cases("sweeps"))
def test_a_checkpoint_gives_the_same_table(in_a_copy, codlib_command, model, command, interrupted):
    out = Path(f"{model}-sweep")
    then = pd.read_csv(out / "sweep.csv")
    (out / "sweep.csv").unlink()
    if interrupted:  # so that today's code computes some rows again
        with closing(sqlite3.connect(out / "checkpoint.sqlite")) as file, file:
            file.execute("DELETE FROM parts WHERE start = (SELECT max(start) FROM parts)")
    status, _, errors = codlib_command(*command.split(), "--out", out)
    assert status == 0, errors
    now = pd.read_csv(out / "sweep.csv")[then.columns]
    pd.testing.assert_frame_equal(now, then, rtol=TOLERANCE["rel"] if interrupted else 0, atol=0)
