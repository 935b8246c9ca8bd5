"""The kernels as plain Python and as machine code."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from codlib import cod
from codlib.cod._scenario import Scenario
from tests.cod.random_scenarios import random_scenario
from tests.conftest import ROOT


@pytest.mark.parametrize("seed", range(12))
def test_plain_and_compiled_kernels_agree(seed):
    scenario = Scenario.of(*random_scenario(seed))
    assert scenario.uncompiled_summary() == pytest.approx(
        scenario.summary(), rel=1e-12, nan_ok=True
    )


def test_kernels_and_records_need_only_the_standard_library():
    program = f"""
import json, sys, types
sys.path.insert(0, {str(ROOT)!r})
sys.modules["codlib.cod"] = package = types.ModuleType("codlib.cod")
package.__path__ = [{str(ROOT / "codlib" / "cod")!r}]
from codlib.cod._kernels import equations, life, trace
from codlib.cod._scenario import Scenario
import codlib.cod._staircase
s = Scenario.of("low", None, 1.0, None)
fish = equations.Fish(s.parameters, s.feeding, s.disturbance)
moments = trace.trace(fish, life.live(fish, 0.0, life.TOLERANCE), 50.0, life.TOLERANCE)
print(json.dumps([s.uncompiled_summary().growth_rate, moments[-1].length]))
"""
    without_packages = [sys.executable, "-I", "-S", "-c", program]
    rate, length = json.loads(subprocess.check_output(without_packages))
    assert rate == pytest.approx(cod.growth_rate("low"), abs=1e-14)
    assert length == pytest.approx(cod.life_history("low").table["length"].iloc[-1])


def test_a_change_to_an_equation_reaches_the_cached_machine_code(tmp_path):
    cod.r0()  # so that there is a cache to copy
    shutil.copytree(ROOT / "codlib", tmp_path / "codlib")
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"}

    def r0():
        command = [sys.executable, "-c", "from codlib import cod; print(cod.r0())"]
        return float(subprocess.check_output(command, cwd=tmp_path, env=environment))

    before = r0()
    equations = tmp_path / "codlib" / "cod" / "_kernels" / "equations.py"
    equations.write_text(equations.read_text().replace("eggs = gonads /", "eggs = 2 * gonads /"))
    assert r0() == pytest.approx(2 * before, rel=1e-4)
