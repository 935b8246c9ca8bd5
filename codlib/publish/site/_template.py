"""A process that loads the scientific libraries once, and forks a Jupyter kernel on request.

It reads a kernel's arguments and environment from each line of its input, and answers with the
kernel's process number. It loads nothing of the models, so each chapter still stands alone.
"""

import gc
import importlib
import json
import os
import signal
import sys
from pathlib import Path
from typing import NoReturn

_LIBRARIES = (
    *("ipykernel.kernelapp", "ipykernel.debugger", "pandas", "pandas.io.formats.style"),
    *("matplotlib.figure", "matplotlib.backends.backend_agg"),
    *("scipy.interpolate", "scipy.optimize", "scipy.stats"),
)


def _load() -> None:
    # A kernel makes these two choices before it loads anything.
    os.environ.setdefault("PYDEVD_DISABLE_FILE_VALIDATION", "1")
    os.environ.setdefault("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    for name in _LIBRARIES:
        importlib.import_module(name)
    importlib.import_module("numba").njit(lambda: 0)()  # most of numba loads on its first use
    gc.freeze()


def _become_kernel(arguments: list[str], environment: dict[str, str]) -> NoReturn:
    import numpy as np
    import pandas as pd
    from ipykernel.kernelapp import IPKernelApp

    os.setsid()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # the answers to the build must not be mixed with a chapter's output
    os.environ.update(environment)
    np.random.seed()  # or all chapters would share these random numbers
    pd.set_option("display.max_columns", 20)  # pandas took the template for a terminal
    IPKernelApp.launch_instance(arguments, parent_handle=os.getppid())
    sys.exit()


def _serve() -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that a finished kernel leaves no trace
    for request in sys.stdin:
        if process := os.fork():
            print(process, flush=True)
        else:
            _become_kernel(*json.loads(request))


if __name__ == "__main__":
    sys.path = [folder for folder in sys.path if Path(folder) != Path(__file__).parent]
    _load()
    _serve()
