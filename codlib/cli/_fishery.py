"""`codlib fishery ...`"""

from argparse import BooleanOptionalAction, Namespace
from pathlib import Path
from typing import Any

from codlib import fishery
from codlib._core.errors import InputError
from codlib._core.records import parse_assignments
from codlib._core.text import number
from codlib.cli._common import (
    FILE_OPTIONS,
    Parser,
    add_column_options,
    add_command,
    add_group,
    add_parameter_listing,
    add_quantity,
    add_set,
    answer,
    given,
)
from codlib.cli._sweep import add_running, add_sweep, running
from codlib.fishery._management import MIN_SIZE, names_a_file, read_fishing
from codlib.fishery._results.summary import DISCOUNT
from codlib.fishery.parameters import FITTED, parameters_of

_LISTING = "codlib fishery parameters"
_COHORTS_HELP = "use the fast model of cohorts, which has no evolution and no random numbers"
_TABLES = ["screen", "finalists", "best"]
_RECRUITMENT = ("recruitment_slope", "recruitment_crowding")  # not fitted, but in the fit's JSON


def add_commands(commands: Any) -> None:
    own = add_group(
        commands, "fishery", "the evolving Northeast Arctic cod fishery", "Eikeset et al. 2013"
    )
    run = add_command(own, "run", _run, "fish the stock from 1932 to 2100")
    run.add_argument(
        "--fishing",
        default=0.4,
        metavar="F",
        help="the fishing mortality per year (default 0.4), the word historic, or a file with the "
        "columns year and fishing",
    )
    run.add_argument(
        "--b-max", metavar="KT", help="the spawning stock below which F is reduced in proportion"
    )
    run.add_argument("--cohorts", action="store_true", help=_COHORTS_HELP)
    add_column_options(run)
    run.add_argument("--out", type=Path, metavar="DIR", help="where to write the yearly table")
    search = add_command(own, "search", _search, "find the most valuable harvest control rule")
    search.add_argument("--full", action="store_true", help="run all 4,141 rules with individuals")
    search.add_argument(
        "--finalists", metavar="N", help="how many values of F to run with individuals (default 9)"
    )
    search.add_argument(
        "--replicates",
        metavar="N",
        help="runs of each rule (default 4, or 1 with --full; at most 1,000)",
    )
    add_running(search)
    for command in (run, search):
        add_quantity(command, "min_size", MIN_SIZE, 45)
        add_quantity(command, "discount", DISCOUNT, 0.02)
        command.add_argument(
            "--evolution", action=BooleanOptionalAction, help="let the stock evolve (on by default)"
        )
        command.add_argument(
            "--seed", metavar="S", help="the seed of the random numbers (default 1)"
        )
        _add_parameters(command, "calibrated")
        add_set(command, _LISTING)
    sweep = add_sweep(own, fishery, "fishing=0.2..0.8/0.1", _shared_by_a_sweep)
    sweep.add_argument("--cohorts", action="store_true", help=_COHORTS_HELP)
    _add_parameters(sweep, "calibrated")
    calibrate = add_command(
        own, "calibrate", _calibrate, "fit two parameters to the paper's tables"
    )
    _add_parameters(calibrate, "printed")
    add_set(calibrate, _LISTING)
    add_parameter_listing(own, fishery.Parameters, _LISTING)


def _add_parameters(command: Parser, default: str) -> None:
    command.add_argument(
        "--parameters",
        default=default,
        metavar="SET",
        help=f"the set of parameters, calibrated or printed (default {default})",
    )


def _parameters(options: Namespace) -> fishery.Parameters:
    return parameters_of(options.parameters).replace(**parse_assignments(options.set))


def _shared_by_a_sweep(options: Namespace) -> dict[str, Any]:
    return {"parameters": _parameters(options), "individuals": not options.cohorts}


def _run(options: Namespace) -> None:
    fishing = (
        options.fishing if options.b_max is None else fishery.Rule(options.fishing, options.b_max)
    )
    if names_a_file(fishing):
        fishing = read_fishing(Path(options.fishing), **given(options, FILE_OPTIONS))
    settings = {"parameters": _parameters(options), **given(options, ("min_size", "discount"))}
    if options.cohorts and (options.evolution or options.seed):
        raise InputError(
            "--cohorts has no evolution and no seed: leave out --evolution and --seed, or --cohorts"
        )
    if options.cohorts:
        result = fishery.run_cohorts(fishing, **settings)
    else:
        result = fishery.run(fishing, **settings, **given(options, ("evolution", "seed")))
    lines = [
        "Means of 1932 to 2100, with their standard deviations between years",
        f"Catch (TAC)        {result.tac:6.0f} ({result.tac_sd:.0f}) kt a year",
        f"Biomass from age 3 {result.biomass:6.0f} ({result.biomass_sd:.0f}) kt",
        f"Spawning stock     {result.ssb:6.0f} ({result.ssb_sd:.0f}) kt",
        f"Net present value  {result.npv:6.2f} billion USD, at {100 * float(options.discount):g}% "
        "a year",
        number(result.extinction_year, "The stock dies out in {:.0f}.", "The stock survives."),
    ]
    if options.out:
        from codlib.publish._csv import write_tables

        write_tables(options.out, "fishery", {"years": result.table})
        lines.append(f"The table is {options.out / 'years.csv'}")
    values = {name: value for name, value in vars(result).items() if name != "table"}
    answer(options, {**values, "extinct": result.extinct}, "\n".join(lines))


def _search(options: Namespace) -> None:
    names = ("min_size", "discount", "evolution", "seed", "finalists", "replicates", "full")
    parameters = _parameters(options)
    found = fishery.search(
        parameters=parameters, **given(options, names), **running(options, "search", _TABLES)
    )
    ranked = found.finalists.sort_values("npv", ascending=False, kind="stable")
    shown = ranked.drop_duplicates("f_max").head(10)  # rules that differ in b_max alone often tie
    lines = ["F_max  B_max (kt)  Catch (kt)  Value (billion USD)   With cohorts"]
    for row in shown.to_dict("records"):
        value = f"{row['npv']:.2f}" + number(row["npv_error"], " +/- {:.2f}", "")
        screened = number(row["screened_npv"], "{:.2f}", "-")
        lines.append(
            f"{row['f_max']:5.2f}{row['b_max']:12.0f}{row['tac']:12.0f}{value:>21}{screened:>15}"
        )
    lines.append(
        f"{len(found.screen):,} rules were screened with cohorts, and "
        f"{len(found.finalists):,} were run with individuals. "
        f"The rank correlation between the two is {number(found.rank_correlation, '{:.3f}')}."
    )
    if options.out:
        from codlib.publish._csv import write_tables

        write_tables(options.out, "search", {name: getattr(found, name) for name in _TABLES})
        lines.append(f"The tables are in {options.out}")
    best: Any = found.best.to_dict("records")[0]
    values = {
        **best,
        "rank_correlation": found.rank_correlation,
        "finalists": shown.to_dict("records"),
    }
    answer(options, values, "\n".join(lines))


def _calibrate(options: Namespace) -> None:
    fitted = fishery.calibrate(_parameters(options))
    settings = " ".join(f"--set {name}={getattr(fitted, name):g}" for name in FITTED)
    answer(
        options,
        {name: getattr(fitted, name) for name in (*_RECRUITMENT, *FITTED)},
        f"Fitted to the rows without evolution of Tables S2, S3 and S5:\n{settings}",
    )
