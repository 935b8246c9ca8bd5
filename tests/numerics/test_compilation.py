"""The kernels as plain Python and as machine code."""

import gc
import importlib
import inspect
import json
import math
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import numba
import pytest
from numba.core import event

from codlib import cod
from codlib._numerics import KERNELS, linking
from codlib._numerics import compile as compilation
from codlib.cod._scenario import Scenario
from codlib.publish.explorers._site_files import zip_library
from tests.cod.random_scenarios import random_scenario
from tests.conftest import ROOT


@pytest.mark.parametrize("seed", range(12))
def test_plain_and_compiled_kernels_agree(seed):
    scenario = Scenario.of(*random_scenario(seed))
    assert scenario.summary(plain=True) == pytest.approx(scenario.summary(), rel=1e-12, nan_ok=True)


def test_what_the_browser_gets_is_the_same_source_and_needs_only_the_standard_library(tmp_path):
    zip_library(tmp_path / "library.zip")
    shutil.unpack_archive(tmp_path / "library.zip", tmp_path)
    for source in [*ROOT.glob("codlib/*/_kernels/*.py"), *ROOT.glob("codlib/*/equations.py")]:
        assert (tmp_path / source.relative_to(ROOT)).read_bytes() == source.read_bytes()
    program = f"""
import json, sys
sys.path.insert(0, {str(tmp_path)!r})
from codlib import cod
from codlib.cod import _views
lengths = _views.life("low", 62.0, download=True)["lines"]["with noise"]["length_cm"]
print(json.dumps([cod.growth_rate("low"), cod.threshold("intake", "low"), lengths[-1]]))
"""
    without_packages = [sys.executable, "-I", "-S", "-c", program]
    rate, threshold, length = json.loads(subprocess.check_output(without_packages))
    assert rate == pytest.approx(cod.growth_rate("low"), abs=1e-14)
    assert threshold == pytest.approx(cod.threshold("intake", "low"), abs=1e-9)
    assert length == pytest.approx(cod.life_history("low").table["length"].iloc[-1])


@pytest.mark.parametrize(
    "entry_file", sorted(ROOT.glob("codlib/**/_compiled.py")), ids=lambda path: path.parent.name
)
def test_machine_code_is_filed_under_every_source_that_it_is_made_from(entry_file):
    """That a changed equation then reaches the results is tested with the book's build."""
    module = importlib.import_module(".".join(entry_file.relative_to(ROOT).with_suffix("").parts))
    reached, waiting = set(), [module]
    while waiting:
        reached.add(current := waiting.pop())
        is_package = hasattr(current, "__path__")  # which holds whatever others have imported
        for value in () if is_package else vars(current).values():
            home = inspect.getmodule(value) if inspect.ismodule(value) or is_kernel(value) else None
            if home and home.__name__.startswith("codlib.") and home not in reached:
                waiting.append(home)
    assert len(reached) > 2
    assert {Path(each.__file__) for each in reached} <= compilation.sources_of(entry_file)


def is_kernel(value):
    return inspect.isfunction(value) and value in KERNELS


@pytest.mark.parametrize("cache_is_writable", [True, False])
def test_a_read_only_installation_compiles_and_says_so_once(
    tmp_path, monkeypatch, capfd, cache_is_writable
):
    (tmp_path / "__pycache__").touch()  # a file in the way stops even the administrator
    cache = tmp_path / ("cache" if cache_is_writable else "__pycache__")
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(compilation, "user_cache_dir", lambda *_, **__: str(cache))
    (tmp_path / "toy.py").write_text("def double(x):\n    return 2 * x\n")
    name = f"toy_{cache_is_writable}"
    double = runpy.run_path(str(tmp_path / "toy.py"), run_name=name)["double"]
    double = compilation.compiled(double)
    assert (double(2), double(0.5)) == (4, 1)
    assert bool(list(tmp_path.glob("cache/*/*.nbc"))) == cache_is_writable
    out, errors = capfd.readouterr()
    assert (out, errors.count("\n")) == ("", 1)
    assert f"compiling the {name} model" in errors


SHARED_KERNEL = """
from codlib._numerics import inner, kernel
from codlib._numerics.compile import compiled

@inner
def leaf(x):
    return 1 / x

@inner
def inlined_caller(x):
    return leaf(x) + 1

@kernel
def plain_caller(x):
    return [leaf(x) + 2]

@compiled
def entry(x):
    return inlined_caller(x) * plain_caller(x)[0]
"""


def test_a_kernel_is_translated_once_and_only_the_entry_becomes_machine_code(tmp_path):
    """If this fails after numba is upgraded, try `linking.py` with it and widen its versions."""
    (tmp_path / "shared.py").write_text(SHARED_KERNEL)
    entry = runpy.run_path(str(tmp_path / "shared.py"), run_name="shared")["entry"]
    with event.install_recorder("numba:run_pass") as passes:
        assert (entry(0.5), entry(0.0)) == (12, math.inf)
    lowered = [
        each.data["qualname"]
        for _, each in passes.buffer
        if each.is_start and each.data["name"].startswith("native_lowering")
    ]
    assert lowered.count("leaf") == 1
    parts = [done for (f, _), done in linking._translated.items() if f.__module__ == "shared"]
    assert len(parts) == 3
    engine = entry.targetctx.codegen()._engine
    assert not any(engine.is_symbol_defined(part.fndesc.mangled_name) for part in parts)


@pytest.mark.parametrize("collecting", [True, False])
def test_the_garbage_collector_is_left_as_it_was_even_if_compiling_fails(tmp_path, collecting):
    (tmp_path / "faulty.py").write_text("def faulty(x):\n    return x.no_such_thing\n")
    faulty = compilation.compiled(runpy.run_path(str(tmp_path / "faulty.py"))["faulty"])
    (gc.enable if collecting else gc.disable)()
    try:
        with pytest.raises(numba.TypingError):
            faulty(1.0)
        assert gc.isenabled() == collecting
    finally:
        gc.enable()
