"""`codlib MODEL sweep`, and the options of any command that runs many scenarios."""

import math
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from codlib._core.errors import InputError, quote
from codlib._core.records import parse_assignments
from codlib.cli._common import Parser, add_command, add_set, answer, given, shows_progress
from codlib.publish._folder import OutputFolder
from codlib.readers._tables.cells import as_number

CHECKPOINT = "checkpoint.sqlite"
_MOST_VALUES = 1_000_000  # of one range


def add_running(command: Parser) -> None:
    command.add_argument(
        "--workers",
        metavar="N",
        help="the number of threads (default: one per core; at most 1,024)",
    )
    command.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on the Dask cluster that has this address"
    )
    command.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="the folder in which results are saved as they come; repeat the command to resume",
    )


def running(options: Namespace, kind: str, tables: list[str]) -> dict[str, Any]:
    """The arguments for :func:`codlib.sweep.run`, having checked that the tables can be written."""
    arguments = {"progress": shows_progress(), **given(options, ("workers", "scheduler"))}
    if options.out:
        OutputFolder(options.out, kind).check(f"{name}.csv" for name in tables)
        arguments["checkpoint"] = options.out / CHECKPOINT
    return arguments


def add_sweep(
    commands: Any, model: Any, example: str, shared: Callable[[Namespace], dict[str, Any]]
) -> Parser:
    """`shared` gives the sweep's arguments that are the same for every scenario."""

    def run(options: Namespace) -> int:
        from codlib.sweep._columns import RUNNING  # here, as numba takes a second to load

        axes = {name: _values(name, text) for name, text in parse_assignments(options.vary).items()}
        for name in axes.keys() & parse_assignments(options.set):
            raise InputError(f"{name} is given with both --vary and --set: keep one of the two")
        fixed = shared(options)
        for name in axes.keys() & {*fixed, *RUNNING}:
            if not isinstance(fixed.get(name), tuple):  # an axis that the model offers by default
                raise InputError(f"{name} cannot be varied: give it with its own option")
        return _report(options, model.sweep(**fixed | axes, **running(options, "sweep", ["sweep"])))

    command = add_command(commands, "sweep", run, "run every combination of some settings")
    command.add_argument(
        "--vary",
        action="append",
        default=[],
        metavar="NAME=VALUES",
        help="a setting or parameter and its values, written as A,B,C or FIRST..LAST/STEP, "
        f"such as {example} (may be repeated)",
    )
    add_running(command)
    add_set(command, f"{command.prog.removesuffix('sweep')}parameters")
    return command


def _values(name: str, text: str) -> list[Any]:
    first, dots, rest = text.partition("..")
    if not dots or math.isnan(as_number(first)):
        words = [word.strip() for word in text.split(",")]
        numbers = [as_number(word) for word in words]
        return words if any(map(math.isnan, numbers)) else numbers
    last, _, step = rest.partition("/")
    low, high, stride = as_number(first), as_number(last), as_number(step or "1")
    if not (stride > 0 and 0 <= (high - low) / stride < _MOST_VALUES):
        raise InputError(
            f"{name} = {quote(text)} is not a range: write it from low to high, as in "
            f"0..0.4/0.01, with fewer than {_MOST_VALUES:,} steps"
        )
    return [
        round(low + i * stride, 12) for i in range(math.floor((high - low) / stride + 1e-9) + 1)
    ]


def _report(options: Namespace, table: Any) -> int:
    from codlib.publish._csv import csv_text, write_tables

    failed = int(table["error"].notna().sum()) if "error" in table else 0
    values: dict[str, Any] = {"scenarios": len(table), "failed": failed}
    if options.out:
        write_tables(options.out, "sweep", {"sweep": table})
        values["table"] = str(options.out / "sweep.csv")
        answer(
            options,
            values,
            f"{len(table) - failed:,} of {len(table):,} scenarios ran. "
            f"The results are in {values['table']}",
        )
    elif options.json:
        answer(options, {**values, "rows": table.to_dict("records")}, "")
    else:
        print(csv_text(table).replace("\r\n", "\n"), end="")
    return int(failed > 0)
