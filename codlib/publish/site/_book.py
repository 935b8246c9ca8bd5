"""Building the book: run the chapters that have changed, then let Jupyter Book set the HTML."""

import importlib
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
import yaml

from codlib._core.progress import announce
from codlib._drawing import NARROW_FOLDER_VARIABLE
from codlib.publish._execute import Finished, Job, execute_all
from codlib.publish._folder import OutputFolder
from codlib.publish.explorers._bundles import BUNDLES, fetch
from codlib.publish.site._cache import ChapterCache, Outputs, usual_folder
from codlib.publish.site._inputs import prelude
from codlib.publish.site._kernels import kernel_manager
from codlib.publish.site._sources import copy_sources

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"
_LONGEST = "book/whale/population"
_REUSING = ("explorer", "report")


class BuildError(RuntimeError):
    """A chapter failed, or Jupyter Book warned."""


def build_book(out: Path, *, fresh: bool = False) -> Path:
    """Write the book as HTML into `out`, and return its opening page.

    A chapter is run if it is to be `fresh`, or if anything that it depends on has changed. The
    pages are always set anew, because Jupyter Book's own caches cannot see a change to the
    library. A failed build leaves `out` as it was.
    """
    folder = OutputFolder(out, "book")
    folder.check(["index.html"])
    for bundle in BUNDLES:  # now, so that a missing network is told at once and in one line
        fetch(bundle)
    importlib.import_module("matplotlib.font_manager")  # it writes a file that chapters read
    with tempfile.TemporaryDirectory(prefix="codlib-book-") as scratch:
        sources, narrow = Path(scratch) / "sources", Path(scratch) / "narrow"
        narrow.mkdir()
        copy_sources(sources)
        notebooks = {page: _read(sources, page) for page in _chapters(sources)}
        for page, outputs in _outputs(notebooks, sources, fresh):
            outputs.add_to(notebooks[page], narrow)
            nbformat.write(nbformat.from_dict(notebooks[page]), sources / f"{page}.ipynb")
        announce("setting the pages")
        html = _typeset(sources, narrow)
        (html / ".nojekyll").touch()  # or GitHub Pages hides folders that start with _
        folder.receive(html, remove_stale=True)
    return out / "index.html"


def _chapters(sources: Path) -> list[str]:
    """The pages that are notebooks, in the order in which they are best run side by side."""
    contents = yaml.safe_load((sources / "_toc.yml").read_text(encoding="utf-8"))
    pages = [*_files(contents), contents["root"]]
    # While the longest holds one kernel, another compiles each part's model once for its chapters.
    # Explorers and the report are quick once that is done, and fill the gaps at the end.
    openers = {next(_files(part), None) for part in contents.get("parts", [])}
    pages.sort(key=lambda page: (page != _LONGEST, page not in openers, page.endswith(_REUSING)))
    pages = [page.removesuffix(".ipynb") for page in pages]
    return [page for page in pages if (sources / f"{page}.ipynb").exists()]


def _files(entry: dict[str, Any]) -> Iterator[str]:
    if "file" in entry:
        yield entry["file"]
    for level in ("parts", "chapters", "sections"):
        for each in entry.get(level, []):
            yield from _files(each)


def _read(sources: Path, page: str) -> Any:
    try:
        return nbformat.read(sources / f"{page}.ipynb", 4)
    except (ValueError, nbformat.ValidationError):
        raise BuildError(
            f"the book was not built: {page}.ipynb is not a valid notebook; mend it in an editor"
        ) from None


def _outputs(
    notebooks: dict[str, Any], sources: Path, fresh: bool
) -> Iterator[tuple[str, Outputs]]:
    """Running is not left to Jupyter Book, which would take the chapters one at a time."""
    cache, pages = ChapterCache(usual_folder()), []
    for page, notebook in notebooks.items():
        if not fresh and (outputs := cache.recall(page, notebook)):
            yield page, outputs
        else:
            pages.append(page)
    announce(f"running {len(pages)} of {len(notebooks)} chapters")
    watched = [sources.parent / str(position) for position in range(len(pages))]
    jobs = []
    for page, folder in zip(pages, watched, strict=True):
        folder.mkdir()
        jobs.append(Job(sources / f"{page}.ipynb", prelude=prelude(folder)))
    for count, (position, executed, error) in enumerate(_run(jobs), 1):
        page = pages[position]
        if error:
            cache.forget(page)
            raise BuildError(f"the book was not built: in {page}.ipynb, {error}")
        outputs = Outputs.of(executed, watched[position])
        cache.keep(page, notebooks[page], outputs, watched[position])
        seconds = executed.metadata.papermill.duration
        announce(f"ran {page} in {seconds:.0f} s ({count} of {len(pages)})")
        yield page, outputs


def _run(jobs: list[Job]) -> Iterator[Finished]:
    with kernel_manager(len(jobs)) as manager:
        yield from execute_all(jobs, compile_cod=False, progress=False, manager=manager)


def _typeset(sources: Path, narrow: Path) -> Path:
    settings_file = sources / "_config.yml"
    settings = yaml.safe_load(settings_file.read_text(encoding="utf-8"))
    settings["execute"]["execute_notebooks"] = "off"
    settings_file.write_text(yaml.safe_dump(settings, sort_keys=False), encoding="utf-8")
    options = ["build", ".", "--warningiserror", "--keep-going"]
    # Sphinx writes its warnings to standard error, and only its chatter to standard output.
    if subprocess.run(
        [sys.executable, "-c", _JUPYTER_BOOK, *options],
        cwd=sources,
        env=os.environ | {NARROW_FOLDER_VARIABLE: str(narrow)},
        stdout=subprocess.DEVNULL,
        check=False,
    ).returncode:
        raise BuildError("the book was not built: mend the warning or error above")
    return sources / "_build" / "html"
