"""Finished output moves into a user's folder whole, and replaces only codlib's own files."""

import json
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from codlib._errors import InputError


class OutputFolder:
    """A folder, and the list in it of the files that earlier runs of one `kind` wrote."""

    def __init__(self, path: Path, kind: str) -> None:
        self.path = path
        self._list = path / f".codlib-{kind}.json"

    def check(self, names: Iterable[str]) -> None:
        """Refuse, before any work is done, a folder in which `names` cannot be written."""
        own = self._own_files()
        with self._explaining():
            self.path.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=self.path).close()
        for name in names:
            if name not in own and (self.path / name).exists():
                raise InputError(
                    f"{self.path / name} exists and this command did not write it: "
                    "move it, or give another folder with --out"
                )

    def receive(self, finished: Path, *, remove_stale: bool = False) -> None:
        """Take over the files under `finished`. An interruption leaves no file half written."""
        names = {p.relative_to(finished).as_posix() for p in finished.rglob("*") if p.is_file()}
        self.check(sorted(names))
        earlier = self._own_files()
        with self._explaining(), tempfile.TemporaryDirectory(".codlib", dir=self.path) as beside:
            # A rename is atomic only within one file system.
            ready = Path(shutil.copytree(finished, Path(beside) / "ready"))
            self._write_list(earlier | names, Path(beside))
            for name in names:
                (self.path / name).parent.mkdir(parents=True, exist_ok=True)
                (ready / name).replace(self.path / name)
            if remove_stale:
                for name in earlier - names:
                    if (self.path / name).resolve().is_relative_to(self.path.resolve()):
                        (self.path / name).unlink(missing_ok=True)
                self._write_list(names, Path(beside))

    def _own_files(self) -> set[str]:
        try:
            return set(json.loads(self._list.read_text(encoding="utf-8")))
        except (OSError, ValueError):
            return set()

    def _write_list(self, names: set[str], scratch: Path) -> None:
        draft = scratch / "list"
        draft.write_text(json.dumps(sorted(names), indent=0), encoding="utf-8")
        draft.replace(self._list)

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"cannot write to the folder {self.path} ({error.strerror or error}): "
                "close any of its files that are open, or give another folder with --out"
            ) from None
