"""Building the book, and handing out its sources."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from codlib._bundle import BOOK, ROOT
from codlib._errors import InputError
from codlib.publish._folder import OutputFolder
from codlib.publish._tools import compile_kernels, require

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"


class BuildError(RuntimeError):
    """Jupyter Book failed or warned; it has said why."""


def _copy_sources(folder: Path) -> None:
    leftovers = shutil.ignore_patterns(".*", "__pycache__", "_build")
    shutil.copytree(BOOK, folder / "book", ignore=leftovers, copy_function=shutil.copyfile)
    for name in ("_config.yml", "_toc.yml"):
        shutil.copyfile(ROOT / name, folder / name)


def export_chapters(out: Path) -> None:
    """Copy the book's sources into `out`. They are there to be edited, so none is replaced."""
    for name in ("book", "_config.yml", "_toc.yml"):
        if (out / name).exists():
            raise InputError(f"{out / name} exists: move it, or give another folder with --out")
    OutputFolder(out, "chapters").check([])
    with tempfile.TemporaryDirectory(".codlib", dir=out) as scratch:
        _copy_sources(Path(scratch))
        for path in Path(scratch).iterdir():
            path.replace(out / path.name)


def build_book(out: Path) -> Path:
    """Run every chapter and write the HTML into `out`; returns the opening page.

    It builds from a fresh copy each time, because Jupyter Book's caches cannot see a change to
    the library. A failed build leaves `out` as it was.
    """
    require("jupyter_book", "sphinx-mathjax-offline")
    folder = OutputFolder(out, "book")
    folder.check(["index.html"])
    compile_kernels()
    with tempfile.TemporaryDirectory(prefix="codlib-book-") as scratch:
        sources = Path(scratch)
        _copy_sources(sources)
        strict = ["--warningiserror", "--keep-going"]
        command = [sys.executable, "-c", _JUPYTER_BOOK, "build", ".", *strict]
        with subprocess.Popen(
            command, cwd=sources, stdout=subprocess.PIPE, text=True, errors="replace"
        ) as build:
            for line in build.stdout or ():
                if "Executing notebook" in line:
                    print("Running", Path(line.split(": Executing")[0]).name, file=sys.stderr)
        if build.returncode:
            raise BuildError("the book was not built: see the warning or error above")
        html = sources / "_build" / "html"
        (html / ".nojekyll").touch()  # or GitHub Pages hides folders that start with _
        folder.receive(html, remove_stale=True)
    return out / "index.html"
