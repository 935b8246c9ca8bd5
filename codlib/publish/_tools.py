"""The Jupyter tools that publishing needs, and that the core of the library does without."""

import os
from importlib.util import find_spec

from codlib._errors import InputError


def require(*modules: str) -> None:
    missing = [name for name in ("ipykernel", *modules) if find_spec(name) is None]
    if missing:
        raise InputError(
            f"this command needs {', '.join(missing)}, which the core of codlib leaves out: "
            'add the book\'s tools with pip install "codlib[book]"'
        )
    # Another environment's "python3" kernel, registered for the user, would not have codlib.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"


def compile_kernels() -> None:
    """Fill numba's cache now, so that notebooks do not each compile the same code."""
    from codlib import cod

    cod.life_history(interval=250)
