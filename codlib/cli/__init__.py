"""The `codlib` command. Its modules import the library only when a command runs."""

import argparse
import atexit
import gc
import importlib
import os
import sys
import warnings
from collections.abc import Sequence

from codlib import InputError, InputWarning, __version__
from codlib.cli._common import Parser, complain
from codlib.readers import collect_readings

__all__ = ["main", "parser"]

_MODELS = ("cod", "whale", "baltic", "fishery")
_OBJECTS_BETWEEN_SEARCHES = 100_000


def parser() -> argparse.ArgumentParser:
    """The parser of all commands."""
    return _parser([*_MODELS, "assess", "survey", "check", "publish"])


def _parser(groups: Sequence[str]) -> argparse.ArgumentParser:
    root = Parser(
        prog="codlib", description="Model the population consequences of disturbance at sea."
    )
    root.add_argument("--version", action="version", version=f"codlib {__version__}")
    root.add_argument("--json", action="store_true", help=argparse.SUPPRESS)
    commands = root.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for group in groups:
        importlib.import_module(f"codlib.cli._{group}").add_commands(commands)
    return root


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command. Returns 0, 2 for wrong input, or 1 if the work itself failed."""
    if reconfigure := getattr(sys.stdout, "reconfigure", None):
        reconfigure(errors="backslashreplace")  # a Windows code page lacks most letters
    if arguments is None:  # a program of its own, where searching for cycles costs half a second
        gc.set_threshold(_OBJECTS_BETWEEN_SEARCHES)
        atexit.register(gc.freeze)
    try:
        with warnings.catch_warnings(), collect_readings() as readings:
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_: complain(message, "note")
            words = sys.argv[1:] if arguments is None else arguments
            # Loading the other models would double the time of a quick command.
            chosen = _parser(words[:1]) if words and words[0] in _MODELS else parser()
            options = chosen.parse_args(words)
            status: int | None = options.run(options)
        sys.stdout.flush()
        # Only now, so that a command that fails says one thing: why.
        for reading in readings if getattr(options, "tells_readings", True) else []:
            complain(reading.line, "read")
    except InputError as error:
        complain(error)
        return 2
    except KeyboardInterrupt:
        complain("interrupted")
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has what it wanted
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status or 0
