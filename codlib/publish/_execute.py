"""Running chapters, each in a kernel of its own, side by side."""

import importlib
import os
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, as_completed
from pathlib import Path
from typing import Any, NamedTuple

import papermill
import zmq
from jupyter_client.manager import AsyncKernelManager
from tqdm import tqdm
from traitlets.config import Config

from codlib import cod
from codlib._core.errors import one_line
from codlib._core.progress import announce
from codlib._core.threads import thread_pool

_CELL_TIMEOUT = 1800  # seconds
_QUIET_START = 30  # seconds


class Job(NamedTuple):
    chapter: Path
    parameters: Mapping[str, Any] | None = None
    prelude: str = ""  # a line of Python that the kernel runs before the first cell


class Finished(NamedTuple):
    position: int  # of the job
    notebook: Any  # none if it failed
    error: str


def execute_all(
    jobs: Sequence[Job],
    workers: int | None = None,
    compile_cod: bool = True,
    progress: bool = True,
    manager: type[AsyncKernelManager] = AsyncKernelManager,
) -> Iterator[Finished]:
    """Each job as it finishes; one that fails does not stop the others."""
    with thread_pool(workers) as pool:
        _prepare(compile_model=compile_cod and len(jobs) > 1)
        positions = {pool.submit(_execute, job, manager): place for place, job in enumerate(jobs)}
        finishing = as_completed(positions)
        for done in _counted(finishing, len(jobs)) if progress else finishing:
            position = positions.pop(done)
            if error := done.exception():
                yield Finished(position, None, _one_line(error))
            else:
                yield Finished(position, done.result(), "")


def _counted(finishing: Iterator[Future[Any]], total: int) -> Iterator[Future[Any]]:
    """A bar in a terminal. In a log, a line for each notebook once the work has proved long."""
    bar, start = tqdm(finishing, total=total, unit=" notebooks", disable=None), time.monotonic()
    for count, done in enumerate(bar, 1):
        if bar.disable and total > 1 and time.monotonic() - start > _QUIET_START:
            announce(f"{count} of {total} notebooks have run")
        yield done


def _prepare(compile_model: bool) -> None:
    # Another environment's "python3" kernel, registered for the user, would not have codlib.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    # Fill numba's and matplotlib's caches once, not in every kernel and not into a page.
    importlib.import_module("matplotlib.font_manager")
    if compile_model:
        cod.life_history(interval=250)


def _execute(job: Job, manager: type[AsyncKernelManager]) -> Any:
    encryption = {"transport_encryption": "auto"} if zmq.has("curve") else {}
    notebook = papermill.execute_notebook(
        str(job.chapter).replace("{", "{{").replace("}", "}}"),  # papermill formats the path
        None,
        parameters=job.parameters,
        progress_bar=False,
        execution_timeout=_CELL_TIMEOUT,
        shutdown_kernel="immediate",  # a gentle one can log the interrupt that it sends
        extra_arguments=[f"--IPKernelApp.exec_lines={job.prelude}"] if job.prelude else [],
        config=Config(KernelManager=encryption),
        kernel_manager_class=manager,
    )
    notebook.metadata.papermill.input_path = job.chapter.name  # notebooks travel; paths do not
    return notebook


def _one_line(error: BaseException) -> str:
    if isinstance(error, papermill.PapermillExecutionError):
        return " ".join(f"cell {error.exec_count} raised {error.ename}: {error.evalue}".split())
    return one_line(error)
