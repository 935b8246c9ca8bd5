"""The switch from plain Python kernels to machine code, and the arrays that carry records there."""

import functools
import gc
import hashlib
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, cast

import numba
import numpy as np
from numba.core import event
from numba.extending import register_jitable
from numba.misc.appdirs import user_cache_dir
from numpy.typing import NDArray

from codlib._core.folders import is_writable
from codlib._core.progress import announce
from codlib._core.records import Record, quantities
from codlib._numerics import KERNELS, Function
from codlib._numerics.linking import KERNEL_COMPILER

_IMPORT = re.compile(r"^ *(?:from|import) (codlib[\w.]*)(?: import (\([^)]*\)|.*))?", re.MULTILINE)

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}

_registered: set[object] = set()
_models: dict[object, str] = {}  # of each entry point


def compiled(function: Function) -> Function:
    """Compile an entry point into the kernels, cached on disk and free of the GIL."""
    for each, options in KERNELS.items():
        if each not in _registered:
            register_jitable(**_OPTIONS, **options, pipeline_class=KERNEL_COMPILER)(each)
            _registered.add(each)
    source = Path(function.__code__.co_filename)
    # numba's cache watches only the entry point's own file, but is filed under this name.
    function.__qualname__ += f"_{_digest(source)}"
    _models[function] = function.__module__.removeprefix("codlib.").partition(".")[0]
    folder, usual = _cache_folder(source.parent), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = folder or ""
    try:
        jit = numba.njit(**_OPTIONS, nogil=True, cache=folder is not None)
        return cast(Function, jit(function))
    finally:
        numba.config.CACHE_DIR = usual


def sources_of(entry_file: Path) -> set[Path]:
    """The file and every file of codlib that it imports, directly or not."""
    found, waiting = {entry_file}, [entry_file]
    while waiting:
        new = set(_imported(waiting.pop())) - found
        found |= new
        waiting += new
    return found


def _imported(source: Path) -> Iterator[Path]:
    if source == Path(__file__):  # nothing that this file imports is compiled
        return
    for module, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
        path = Path(__file__).parents[2].joinpath(*module.split("."))
        inside = re.findall(r"\w+", names) if path.is_dir() else []
        for each in (path, *(path / name for name in inside)):
            yield from filter(Path.is_file, (each.with_suffix(".py"), each / "__init__.py"))


@functools.cache
def _digest(entry_file: Path) -> str:
    contents = b"".join(path.read_bytes() for path in sorted(sources_of(entry_file)))
    return hashlib.sha256(contents).hexdigest()[:16]


@functools.cache
def _cache_folder(beside: Path) -> str | None:
    """Where machine code can be kept, if anywhere; an empty text means beside its source.

    These are numba's own choices, but its test of a read-only folder hangs on Windows.
    """
    chosen = [numba.config.CACHE_DIR] if numba.config.CACHE_DIR else []
    for folder in (*chosen, "", user_cache_dir("numba", appauthor=False)):
        if is_writable(Path(folder) if folder else beside / "__pycache__"):
            return str(folder)
    return None


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says, once for each model, why its first call is slow. Cached code raises no event."""

    def __init__(self) -> None:
        self._announced: set[str] = set()

    def on_start(self, started: Any) -> None:
        model = _models.get(started.data["dispatcher"].py_func)
        if model and model not in self._announced:
            self._announced.add(model)
            announce(f"compiling the {model} model, which takes several seconds the first time")

    def on_end(self, ended: Any) -> None:
        pass


class _CollectorPause(event.Listener):  # type: ignore[misc]
    """The compiler makes millions of objects, and searching them for cycles slows it by a fifth."""

    _was_enabled = False

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"].py_func in _models:
            self._was_enabled = gc.isenabled()
            gc.disable()

    def on_end(self, ended: Any) -> None:
        if ended.data["dispatcher"].py_func in _models and self._was_enabled:
            gc.enable()


event.register("numba:compile", _Announcer())
event.register("numba:compile", _CollectorPause())


@functools.cache
def _dtype(names: tuple[str, ...]) -> np.dtype[Any]:
    return np.dtype((np.record, [(name, np.float64) for name in names]))


@functools.lru_cache(maxsize=256)
def pack(record: Record) -> NDArray[Any]:
    """A record as an array of one row, whose fields a kernel reads by the same names.

    The array is shared between callers: copy it before writing to it.
    """
    names = tuple(quantities(type(record)))
    return np.array([tuple(getattr(record, name) for name in names)], _dtype(names))
