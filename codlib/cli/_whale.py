"""`codlib whale ...`"""

import math
from argparse import Namespace
from dataclasses import asdict
from typing import Any

from codlib import whale
from codlib._core.errors import InputError
from codlib._core.text import number
from codlib.cli._assess import add_assess, add_init
from codlib.cli._common import (
    Parser,
    add_calendar_file,
    add_command,
    add_group,
    add_parameter_listing,
    add_quantity,
    add_set,
    answer,
    calendar_of,
    changed,
    given,
    shows_progress,
    table_options,
)
from codlib.cli._sweep import add_sweep
from codlib.whale._disturbance import SETTINGS, START_DAY
from codlib.whale._scenario import FOOD, Scenario

_LISTING = "codlib whale parameters"
_STATISTICS = {
    "r0": ("R0", "daughters weaned per female"),
    "share_weaned": ("Share weaned", "of a mother's calves"),
    "life_expectancy": ("Life expectancy", "years"),
    "first_birth_age": ("First birth", "years"),
    "first_weaning_age": ("First weaning", "years"),
    "birth_interval": ("Between births", "years"),
}


def add_commands(commands: Any) -> None:
    own = add_group(commands, "whale", "a pilot whale and her calves", "Hin et al. 2019")
    life = add_command(own, "life", _life, "one female, calf by calf")
    r0 = add_command(own, "r0", _r0, "lifetime reproduction, from many random lives")
    threshold = add_command(own, "threshold", _threshold, "the days a year at which R0 falls to 1")
    for command in (life, r0, threshold):
        _add_scenario(command, with_days=command is not threshold)
    life.add_argument(
        "--seed", metavar="S", help="draw life expectancies; default 60 years for all"
    )
    sweep = add_sweep(own, whale, "days=0..50/5", _shared_by_a_sweep)
    sweep.add_argument("--paper-grid", action="store_true", help="start from the paper's four axes")
    for command in (r0, threshold, sweep):
        command.add_argument(
            "--lives", default=1000, metavar="N", help="default 1000; at most 2,000,000"
        )
        command.add_argument("--seed", default=1, metavar="S", help="default 1")
    for command in (r0, threshold):
        command.add_argument("--workers", metavar="N", help="threads; default one a core")
    threshold.add_argument("--method", default="root", help="root (default), or the paper's spline")
    add_parameter_listing(own, whale.Parameters, _LISTING)
    add_init(own, whale)
    add_assess(own, whale)


def _add_scenario(command: Parser, with_days: bool) -> None:
    for (name, quantity), default in zip(FOOD.items(), (1.8, 0.0), strict=True):
        add_quantity(command, name, quantity, default)
    for name, quantity in SETTINGS.items():
        if with_days or name != "days":
            add_quantity(command, name, quantity, getattr(whale.Disturbance, name))
    when = command.add_mutually_exclusive_group()
    when.add_argument("--season", help="summer (default) or winter")
    when.add_argument(
        "--start-day", metavar="X", help=f"or days from mid-spring ({START_DAY.span})"
    )
    add_set(command, _LISTING)
    if with_days:
        group = command.add_argument_group("scattered days, in place of --days")
        add_calendar_file(group, "whole years of activity or sound levels, which repeat")
        group.add_argument(
            "--spring-date", metavar="DAY", help="mid-spring; default '15 April', assumed"
        )


def _scenario(options: Namespace) -> dict[str, Any]:
    """The library's arguments, checked before it is loaded so that an error comes at once."""
    settings = given(options, (*SETTINGS, "season", "start_day", "spring_date"))
    if given(options, ("calendar",)):
        if "season" in settings:
            raise InputError("--season is for --days: with a calendar, give --spring-date")
        settings["calendar"] = calendar_of(options)
    if given(options, ("dose_response",)):
        settings["dose_response"] = whale.DoseResponse.read(
            options.dose_response, **table_options(options, options.dose_response)
        )
    parameters = changed(whale.Parameters, options)
    return Scenario.of(
        options.resource, whale.Disturbance(**settings), options.amplitude, parameters
    )._asdict()


def _shared_by_a_sweep(options: Namespace) -> dict[str, Any]:
    sample = {"parameters": changed(whale.Parameters, options), **given(options, ("lives", "seed"))}
    return {**sample, **(whale.PAPER_GRID if options.paper_grid else {})}


def _life(options: Namespace) -> None:
    scenario = _scenario(options)
    life = whale.life_history(**scenario, seed=options.seed, interval=365)
    calves = life.calves.to_dict("records")
    lines = [
        f"Calf {i:<3}born when she is {calf['birth']:4.1f}, and "
        + (
            "weaned"
            if calf["weaned"]
            else f"dies after {365 * (calf['end'] - calf['birth']):.0f} days"
        )
        for i, calf in enumerate(calves, 1)
    ]
    lines += [
        f"Calves weaned    {life.calves_weaned} of {life.calves_born}",
        *(
            f"{label:<17}{number(getattr(life, name), '{:.2f} years', 'none')}"
            for name, (label, _) in list(_STATISTICS.items())[2:]
        ),
    ]
    values = {name: value for name, value in vars(life).items() if name not in (*scenario, "table")}
    answer(options, {**values, "calves": calves}, "\n".join(lines))


def _r0(options: Namespace) -> None:
    sample = given(options, ("lives", "seed", "workers"))
    result = whale.demography(**_scenario(options), **sample, progress=shows_progress())
    lines = [f"{'':<17}{'Mean':>7}  {'95% interval':<18}"]
    for name, (label, unit) in _STATISTICS.items():
        mean, (low, high) = getattr(result, name), result.intervals[name]
        found = (
            "   none"
            if math.isnan(mean)
            else f"{mean:7.3f}  {f'{low:.3f} to {high:.3f}':<18}{unit}"
        )
        lines.append(f"{label:<17}{found}")
    lines.append(f"From {result.lives:,} lives. The population {result.trend}.")
    answer(options, {**asdict(result), "interval": result.intervals["r0"]}, "\n".join(lines))


def _threshold(options: Namespace) -> None:
    days = whale.threshold(
        **_scenario(options), **given(options, ("lives", "seed", "workers", "method"))
    )
    if math.isnan(days):
        text = "No threshold: R0 stays above 1 at every duration that was tried."
    elif days == 0:
        text = "Threshold 0: R0 is below 1 even without disturbance."
    else:
        text = f"R0 falls to 1 at {days:.1f} days of disturbance a year."
    answer(options, {"threshold": days}, text)
