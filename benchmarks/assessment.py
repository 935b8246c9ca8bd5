"""A long campaign, and fish that differ: python -m benchmarks.assessment"""

import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import seconds
from codlib import Calendar, cod
from codlib._core.errors import noting
from codlib.assessment._campaign import project
from tests.cod import reference_calendar as plain

SCENARIO = """
calendar = "daily.csv"
years = 25
draws = 1000
exposed = [0.1, 0.4]
steepness = [0.6, 1.0]
[response]
intake = [0.2, 0.8]
expenditure = [0.0, 0.2]
"""
REPEATS = 200


def campaign(folder: Path) -> None:
    """Three years in which every day differs from the last, so that no two can be merged."""
    levels = np.random.default_rng(1).uniform(0, 1, 3 * 365).round(3)
    activity = {date(2029, 1, 1) + timedelta(i): level for i, level in enumerate(levels)}
    pd.Series(activity, name="activity").rename_axis("date").to_csv(folder / "daily.csv")
    (path := folder / "scenario.toml").write_text(SCENARIO)
    central = cod.read_campaign(path)
    noise = plain.Noise(plain.effects_of(activity, intake=0.5, expenditure=0.1))
    theirs: list[np.ndarray] = []
    ours = project(central, central.first_year).ratios
    slow = seconds(
        lambda: theirs.append(plain.campaign("intermediate", noise, 25, 0.25, 0.8, rtol=1e-8))
    )
    fast = seconds(lambda: [project(central, central.first_year) for _ in range(REPEATS)]) / REPEATS
    gap = np.abs(np.transpose(ours[:2])[:25] - theirs[0]).max()
    print(f"One projection: solve_ivp {slow:.1f} s; codlib {1e3 * fast:.0f} ms on one core,")
    print(f"  {slow / fast:.0f} times as fast; ratios differ by at most {gap:.0e}")
    command = [sys.executable, "-m", "codlib", "cod", "assess", path, "--out", folder / "out"]
    whole = seconds(partial(subprocess.run, command, check=True, capture_output=True))
    print(
        "codlib cod assess, with 1,000 draws, Sobol indices of 4 inputs and the report: "
        f"{whole:.0f} s,"
    )
    print(f"  {1000 * slow / whole:.0f} times as fast as solve_ivp would do the draws alone")


def variation() -> None:
    """The same uncertain campaign with identical fish, solved for every draw, and with fish that
    differ, interpolated. CPU time, so that the number of cores does not matter."""
    works = cod.Exposure(Calendar("2029-05-01", [1, 1, 0.75, 1, 0.5, 0, 0] * 22))
    uncertain = {
        "exposed": [0.1, 0.4],
        "steepness": [0.65, 0.95],
        "recovery_days": [0, 4],
        "response.intake": {"low": 0.1, "mode": 0.3, "high": 0.7},
        "response.expenditure": [0, 0.2],
    }
    identical, times = cod.Campaign(works, uncertain=uncertain, years=20), []
    cod.projection(identical)  # loads the machine code
    for each in (identical, identical.replace(variation=True)):
        start = time.process_time()
        with noting():
            assessment = cod.assess(each, progress=False)
        times.append(time.process_time() - start)
    print(f"An assessment with 1,000 draws and Sobol indices of 5 inputs: {times[0]:.1f} s;")
    print(f"  with fish that differ, {times[1] / times[0]:.1f} times as long")
    print(f"  {assessment._account.assumptions[-1]}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        campaign(Path(scratch))
        variation()
