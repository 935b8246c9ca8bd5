"""`codlib baltic ...`"""

from argparse import Namespace
from pathlib import Path
from typing import Any

from codlib import baltic, readers
from codlib._core.errors import InputError, note
from codlib._core.records import quantities
from codlib._core.text import number
from codlib.cli._common import (
    FILE_OPTIONS,
    Parser,
    add_command,
    add_group,
    add_parameter_listing,
    add_set,
    add_table_options,
    answer,
    changed,
    given,
    table_options,
)
from codlib.cli._sweep import add_sweep

_LISTING = "codlib baltic parameters"
_SUB_MODELS = ("depth", "stomach", "diet", "prey")
_OF_THE_HEATWAVE = ("start_day", "days", "depth")


def add_commands(commands: Any) -> None:
    own = add_group(commands, "baltic", "a year's growth of Western Baltic cod", "Funk et al. 2023")
    grow = add_command(
        own, "grow", _grow, "simulate a year's growth, and fit a von Bertalanffy curve"
    )
    calibrate = add_command(
        own, "calibrate", _calibrate, "fit the stomach content to a given growth curve"
    )
    for command in (grow, calibrate):
        _add_inputs(command)
        command.add_argument(
            "--seed", metavar="S", help="the seed of the random numbers (default: 1)"
        )
        command.add_argument(
            "--workers", metavar="N", help="the number of threads (default: one per core)"
        )
        add_set(command, _LISTING)
    _add_inputs(add_sweep(own, baltic, "heatwave_degrees=0..4", _inputs))
    grow.add_argument("--out", type=Path, metavar="DIR", help="the folder for the tables")
    group = grow.add_argument_group(
        "a heatwave", "In this model, no water is too warm for cod to feed."
    )
    group.add_argument("--heatwave", metavar="DEGREES", help="the warming at the surface, in °C")
    for name in _OF_THE_HEATWAVE:
        meaning = quantities(baltic.Heatwave)[name].meaning
        text = f"{meaning[0].lower()}{meaning[1:]} (default: {getattr(baltic.Heatwave, name):g})"
        group.add_argument(f"--heatwave-{name.replace('_', '-')}", metavar="X", help=text)
    group = grow.add_argument_group("your own sub-models, as tables")
    for name in _SUB_MODELS:
        group.add_argument(
            f"--{name}-table",
            type=Path,
            metavar="FILE",
            help=f"a table to replace the {name} sub-model",
        )
    calibrate.add_argument(
        "--k", metavar="X", help="the growth coefficient to match, per year (default: the paper's)"
    )
    calibrate.add_argument(
        "--l-infinity", metavar="CM", help="the asymptotic length to match (default: the paper's)"
    )
    add_parameter_listing(own, baltic.Parameters, _LISTING)


def _add_inputs(command: Parser) -> None:
    command.add_argument(
        "--temperature",
        type=Path,
        metavar="FILE",
        help="a table of sea temperatures (default: the paper's for 2016 and 2017, "
        "and those of Boknis Eck for other years)",
    )
    command.add_argument(
        "--survey",
        type=Path,
        nargs="+",
        metavar="FILE",
        help="survey files from which to draw the starting lengths",
    )
    command.add_argument(
        "--sex", default="M", help="which of the surveyed fish to use: M (the default), F or all"
    )
    command.add_argument(
        "--year",
        nargs="+",
        action="extend",
        help="the years, which start on 15 February (default: 2016 2017)",
    )
    command.add_argument(
        "--age", nargs="+", action="extend", help="the ages at the start (default: 2 3 4)"
    )
    command.add_argument(
        "--fish",
        metavar="N",
        help="the number of fish of each year and age (default: 1000; at most 5,000,000 in all)",
    )
    add_table_options(command)


def _inputs(options: Namespace) -> dict[str, Any]:
    inputs = {
        "parameters": changed(baltic.Parameters, options),
        **given(options, ("fish", "seed")),
    }
    inputs |= {
        f"{name}s": ",".join(each).split(",")
        for name, each in given(options, ("year", "age")).items()
    }
    if options.temperature:
        chosen = given(options, FILE_OPTIONS) | table_options(options, options.temperature)
        inputs["temperature"] = readers.read_temperatures(options.temperature, **chosen)
    if options.survey:
        sex = None if options.sex.lower() == "all" else options.sex
        chosen = _how_to_read(options, options.survey[0])
        inputs["start_lengths"] = readers.read_survey(*options.survey, quarter=1, sex=sex, **chosen)
    return inputs


def _how_to_read(options: Namespace, path: Path) -> dict[str, Any]:
    """--sheet belongs to the temperatures, if there are any."""
    return table_options(options, path) | given(options, [] if options.temperature else ["sheet"])


def _heatwave(options: Namespace) -> "baltic.Heatwave | None":
    shape = given(options, [f"heatwave_{name}" for name in _OF_THE_HEATWAVE])
    if options.heatwave is None and shape:
        raise InputError("the heatwave's warming is not given: add --heatwave, in °C")
    settings = {name.removeprefix("heatwave_"): value for name, value in shape.items()}
    return (
        None if options.heatwave is None else baltic.Heatwave(degrees=options.heatwave, **settings)
    )


def _grow(options: Namespace) -> None:
    heatwave, inputs = _heatwave(options), _inputs(options)
    if tables := given(options, [f"{name}_table" for name in _SUB_MODELS]):
        paths = {name.removesuffix("_table"): path for name, path in tables.items()}
        chosen = {name: _how_to_read(options, path) for name, path in paths.items()}
        inputs["sub_models"] = baltic.SubModels(**paths, file_options=chosen)
    growth = baltic.grow(heatwave=heatwave, workers=options.workers, **inputs)
    cohorts = growth.cohorts
    lines = ["Medians of each cohort", "Year  Age  Start (cm)  End (cm)  Days of weight loss"]
    for row in cohorts.to_dict("records"):
        lines.append(
            "{year}{age:5}{start_length:12.1f}{end_length:10.1f}{deficit_days:21.0f}".format_map(
                row
            )
        )
    lines.append(
        f"The fitted growth curve has k = {number(growth.k, '{:.4f} per year')} and L-infinity = "
        f"{number(growth.l_infinity, '{:.1f} cm')}."
    )
    summers = growth.summers.to_dict("records")
    lines += [
        "In {year}, cod lose weight on {summer_loss:.0%} of summer days (July to September), and "
        "on {other_loss:.0%} of the others.".format_map(row)
        for row in summers
    ]
    if not options.stomach_table:
        lines.append("The default stomach content is calibrated to the paper's k and L-infinity.")
    if growth.caution:
        note(growth.caution)
    if heatwave:
        lines.append(
            "The model has no upper temperature limit for feeding, so it understates heat stress."
        )
    if options.out:
        from codlib.publish._csv import write_tables

        write_tables(
            options.out, "baltic", {"fish": growth.fish, "cohorts": cohorts, "sea": growth.sea}
        )
        lines.append(f"The tables are in {options.out}")
    values = {name: getattr(growth, name) for name in ("k", "l_infinity", "intercept", "r_squared")}
    answer(
        options,
        {**values, "cohorts": cohorts.to_dict("records"), "summers": summers},
        "\n".join(lines),
    )


def _calibrate(options: Namespace) -> None:
    result = baltic.calibrate(**given(options, ("k", "l_infinity", "workers")), **_inputs(options))
    fitted = {
        name: getattr(result.parameters, name) for name in ("stomach_weight", "stomach_exponent")
    }
    settings = " ".join(f"--set {name}={value:g}" for name, value in fitted.items())
    text = (
        f"The calibrated values are: {settings}\n"
        f"They give k = {result.k:.4f} per year and L-infinity = {result.l_infinity:.1f} cm.\n"
        "Two parameters were fitted to two targets, so this match does not test the model."
    )
    answer(options, {**fitted, "k": result.k, "l_infinity": result.l_infinity}, text)
