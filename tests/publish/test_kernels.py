"""Kernels forked from the template must be no different from kernels started in the usual way."""

import os
import sys
import time
from pathlib import Path

import pytest

from codlib.publish._execute import Job, execute_all
from codlib.publish.site._kernels import kernel_manager
from tests.publish.small_book import write_chapter

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its kernels")

ORDINARY_WORK = """
import os, subprocess, sys, warnings
import matplotlib.pyplot as plt, pandas as pd
print(os.getcwd(), os.environ["A_SETTING"], sys.path, subprocess.call(["false"]))
print([name for name in sys.modules if name.startswith("codlib")])
display(pd.DataFrame([range(40)]))
warnings.showwarning("look", UserWarning, "here", 1)
plt.plot([1, 3, 2]);
"""
WHO = "import os, numpy as np; print(os.getppid(), os.getpid(), np.random.random())"


@pytest.fixture
def run(tmp_path):
    (tmp_path / "book").mkdir()

    def run(manager, *codes):
        for name, code in enumerate(codes):
            write_chapter(tmp_path, name, code)
        jobs = [Job(tmp_path / "book" / f"{name}.ipynb") for name in range(len(codes))]
        done = sorted(execute_all(jobs, compile_cod=False, progress=False, manager=manager))
        return [error or notebook.cells[1].outputs for _, notebook, error in done]

    return run


def test_a_forked_kernel_gives_the_usual_outputs_and_leaves_nothing_behind(run, monkeypatch, capfd):
    monkeypatch.setenv("A_SETTING", "kept")
    with kernel_manager(1) as manager:
        (usual,) = run(manager, ORDINARY_WORK)
    with kernel_manager(50) as manager:
        death, forked, *others = run(manager, "import os; os._exit(1)", ORDINARY_WORK, WHO, WHO)
    assert "image/png" in usual[-1].data
    assert forked == usual
    assert "Kernel died" in death
    parents, kernels, draws = zip(*(outputs[0].text.split() for outputs in others), strict=True)
    assert parents[0] == parents[1] != str(os.getpid())
    assert draws[0] != draws[1]
    time.sleep(0.2)
    assert not any(Path("/proc", process).exists() for process in (*parents, *kernels))
    assert "Debugger" not in capfd.readouterr().err
