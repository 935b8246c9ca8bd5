"""The chapters' outputs, kept between builds for as long as nothing that made them has changed."""

import base64
import hashlib
import json
import os
import sys
import time
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from codlib._core.folders import scratch_folder
from codlib._core.paths import ROOT
from codlib.publish import _execute
from codlib.publish.explorers._bundles import user_cache
from codlib.publish.site._inputs import States, files_of, recorded_inputs
from codlib.publish.site._kernels import TEMPLATE


class Outputs(NamedTuple):
    """All that running a chapter adds to it."""

    cells: list[dict[str, Any]]  # the outputs and the count of each cell of code
    metadata: dict[str, Any]
    narrow_figures: dict[str, str]  # in base 64, by file name

    @classmethod
    def of(cls, executed: Any, watched: Path) -> "Outputs":
        return cls(
            [{key: cell[key] for key in ("outputs", "execution_count")} for cell in code(executed)],
            {k: v for k, v in executed.metadata.items() if k in ("language_info", "widgets")},
            {p.name: base64.b64encode(p.read_bytes()).decode() for p in watched.glob("*.png")},
        )

    def add_to(self, notebook: Any, narrow_folder: Path) -> None:
        for cell, own in zip(code(notebook), self.cells, strict=True):
            cell.update(own)
        notebook.metadata.update(self.metadata)
        for name, image in self.narrow_figures.items():
            (narrow_folder / name).write_bytes(base64.b64decode(image))


def code(notebook: Any) -> list[Any]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def usual_folder() -> Path:
    """Inside a clone, so that a new clone starts with nothing."""
    return (user_cache() if ROOT.name == "_bundled" else ROOT / "_build") / "chapters"


class ChapterCache:
    """One file a page, with the page's outputs and the state of each of its inputs."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._opened = time.time()
        self._states = States()
        self._circumstances = [
            sys.version,
            str(Path(__file__).resolve()),
            str(Path.cwd()),  # where the chapters run
            os.environ.get("PYTHONPATH"),
            [metadata.version(tool) for tool in ("nbclient", "papermill")],
            [self._states.of("file", file) for file in (__file__, _execute.__file__, TEMPLATE)],
        ]

    def recall(self, page: str, notebook: Any) -> Outputs | None:
        """The outputs of the page's last run, if running it again would give the same."""
        try:
            kept = json.loads(self._path(page).read_text(encoding="utf-8"))
            if kept["key"] == self._key(notebook) and all(
                self._states.of(kind, name) == state for kind, name, state in kept["inputs"]
            ):
                return Outputs(*kept["outputs"])
        except (OSError, ValueError, LookupError, TypeError):
            pass  # a missing or damaged file costs only a run
        return None

    def keep(self, page: str, notebook: Any, outputs: Outputs, watched: Path) -> None:
        """Keep the outputs of a run, unless it is uncertain what they were made from."""
        self.forget(page)
        if any(each.get("name") == "stderr" for cell in outputs.cells for each in cell["outputs"]):
            return  # a warning fails the build, and may not come again
        with suppress(OSError):  # a book can be built without a cache
            inputs = recorded_inputs(watched)
            states = [(kind, name, self._states.of(kind, name)) for kind, name in inputs]
            if any(self._is_newer(path) for each in inputs for path in files_of(*each)):
                return
            kept = {"key": self._key(notebook), "inputs": states, "outputs": outputs}
            with scratch_folder(self._folder) as scratch:
                (scratch / "draft").write_text(json.dumps(kept), encoding="utf-8")
                (scratch / "draft").replace(self._path(page))

    def forget(self, page: str) -> None:
        with suppress(OSError):
            self._path(page).unlink()

    def _is_newer(self, path: Path) -> bool:
        """Whether it changed during this build, so that a chapter may have seen either version."""
        status = path.stat()
        return any(self._opened <= t <= time.time() for t in (status.st_mtime, status.st_ctime))

    def _key(self, notebook: Any) -> str:
        cells = [(cell.source, cell.metadata.get("tags")) for cell in code(notebook)]
        parts = [self._circumstances, notebook.metadata.get("kernelspec"), cells]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()

    def _path(self, page: str) -> Path:
        return self._folder / f"{page.replace('/', '.')}.json"
