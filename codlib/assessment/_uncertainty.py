"""A campaign run over draws of its uncertain inputs, which are interpolated if it is costly."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from codlib import sweep as sweeps
from codlib._core.errors import InputError
from codlib._numerics.sampling import Shares, sobol_indices, spread_evenly
from codlib.assessment._campaign import NOTHING, Campaign, Impact, Series, impact, project
from codlib.assessment._inputs import Uncertain, with_values
from codlib.assessment._interpolation import Floats, Interpolation

# For each row of shares, the campaign that they give and its ratios by series and year.
Projections = Iterable[tuple[Campaign, Floats]]

DECLINES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5)
_QUANTILES = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
_CHUNK = 16  # runs handed to a thread at once
_SOLVED_PER_INPUT = 16  # for an interpolation, with 1,000 draws or fewer
_HELD_OUT = 16
_OUTERMOST = 5e-4  # the share of a distribution beyond the last point that is solved
_NEGLIGIBLE = 1e-3  # of the largest dip: the error in a smaller one is measured against this


class Uncertainty(NamedTuple):
    bands: pd.DataFrame
    decline: pd.DataFrame
    sensitivity: pd.DataFrame
    draws: pd.DataFrame
    summary: pd.DataFrame  # further columns, with a row for each series
    undefined: int  # draws in which the undisturbed animals have no offspring
    method: str = ""  # if the draws were interpolated, a sentence on that and on its error
    error: float = 0.0  # the largest in the deepest dip of the held-out draws, relative to the dip


class _Draws(NamedTuple):
    """A campaign at shares of its inputs' distributions, with a column of shares for each input."""

    campaign: Campaign
    inputs: Mapping[str, Uncertain]
    running: Mapping[str, Any]

    def values(self, shares: Shares) -> pd.DataFrame:
        columns = zip(self.inputs.items(), shares.T, strict=True)
        return pd.DataFrame({name: each.at(column) for (name, each), column in columns})

    def points(self, shares: Shares) -> Shares:
        """An input's value where that is a number that varies, and otherwise its share."""
        points = shares.copy()
        for column, each in enumerate(self.inputs.values()):
            low, high = each.at(np.array([0.25, 0.75]))
            if isinstance(low, float) and low < high:
                points[:, column] = each.at(shares[:, column])
        return points

    def solved(self, shares: Shares, draft: bool = False) -> Projections:
        evaluate = partial(_solve, self.campaign, draft)
        chunk = 2 if self.campaign._is_costly else _CHUNK
        table = sweeps.run(evaluate, self.values(shares), chunk_size=chunk, **self.running)
        return zip(table["campaign"], table["ratios"], strict=True)

    def results(self, shares: Shares, projections: Projections) -> pd.DataFrame:
        """Each draw's inputs, and for each series its impact and its yearly ratios."""
        campaign, values, rows = self.campaign, self.values(shares), []
        first_year = campaign.first_year
        for drawn, future in projections:
            row: list[float] = []
            for ratios in future.tolist():
                row += [*impact(drawn, ratios, first_year), *ratios[: campaign.years]]
            rows.append(row)
        each: list[str | int] = [*Impact._fields, *range(campaign.years)]
        columns = [series.column(result) for series in campaign.SERIES for result in each]
        return values.join(pd.DataFrame(rows, columns=columns))


def _campaigns(campaign: Campaign, values: pd.DataFrame) -> Iterator[Campaign]:
    for row in values.to_dict("records"):
        try:
            yield with_values(campaign, {str(name): value for name, value in row.items()})
        except InputError as error:
            raise InputError(f"the ranges allow an impossible draw; narrow them. {error}") from None


def _solve(campaign: Campaign, draft: bool, values: pd.DataFrame) -> pd.DataFrame:
    drawn, first_year = list(_campaigns(campaign, values)), campaign.first_year
    ratios = [np.array(project(each, first_year, draft).ratios) for each in drawn]
    return pd.DataFrame({"campaign": drawn, "ratios": ratios})


def _interpolated(draws: _Draws, count: int) -> Callable[[Shares], Projections]:
    """From `count` drafts, which crowd a little towards the ends of each input's range."""
    even = spread_evenly(len(draws.inputs), count, draws.campaign.seed + 1)
    shares = np.clip((even + np.sin(even * np.pi / 2) ** 2) / 2, _OUTERMOST, 1 - _OUTERMOST)
    solved = [ratios for _, ratios in draws.solved(shares, draft=True)]
    years = min(each.shape[1] for each in solved)
    ratios = np.array([each[:, :years] for each in solved])
    if np.isnan(ratios[:, 0, 0]).mean() > 0.5:
        raise InputError("the undisturbed animals breed in few of the draws: narrow the ranges")
    interpolation = Interpolation(draws.points(shares), ratios)

    def projections(shares: Shares) -> Projections:
        drawn = _campaigns(draws.campaign, draws.values(shares))
        return zip(drawn, interpolation(draws.points(shares)), strict=True)

    return projections


def _held_out(draws: _Draws, shares: Shares, runs: pd.DataFrame, count: int) -> tuple[str, float]:
    """The first draws are solved in full as well, and compared with their interpolated `runs`."""
    shares, main = shares[:_HELD_OUT], draws.campaign.SERIES[0]
    dip = main.column("deepest_dip")
    found, exact = runs[dip][: len(shares)], draws.results(shares, draws.solved(shares))[dip]
    least = max(_NEGLIGIBLE * exact.max(), NOTHING)
    errors = (found - exact).abs() / exact.clip(lower=least)
    errors = errors.fillna((exact.isna() != found.isna()).astype(float))  # one alone is undefined
    return (
        f"The draws were interpolated between {count} solutions of the model. In {len(shares)} "
        "further draws that were solved to check this, the deepest dip in "
        f"{main.label.lower()} was off by {errors.mean():.1%} of itself on average, and by "
        f"{errors.max():.1%} at most."
    ), errors.max()


def analyse(
    campaign: Campaign,
    inputs: Mapping[str, Uncertain],
    design: Sequence[str] | None = None,
    **running: Any,
) -> Uncertainty:
    """`design` names, in order, the uncertain inputs of all the options that are being compared:
    with one seed, options that share an input then get the same draws of it. `running` is passed
    to :func:`codlib.sweep.run`."""
    names, sample = list(design or inputs), _Draws(campaign, inputs, running)
    shares = spread_evenly(len(names), campaign.draws, campaign.seed)
    shares = shares[:, [names.index(name) for name in inputs]]
    rough: Callable[[Shares], Projections] = partial(sample.solved, draft=True)
    if campaign._is_costly:
        count = round(_SOLVED_PER_INPUT * (len(inputs) + 2) * max(campaign.draws / 1000, 1))
        rough = _interpolated(sample, count)
        runs = sample.results(shares, rough(shares))
        check = _held_out(sample, shares, runs, count)
    else:
        runs, check = sample.results(shares, sample.solved(shares)), ("", 0.0)
    series, main = campaign.SERIES, campaign.SERIES[0]
    explained = [s.column("deepest_dip") for s in series if s.compensation == main.compensation]
    explained.append(main.column("total_loss"))
    defined = runs.dropna(subset=explained[0])
    if defined.empty:
        raise InputError("the undisturbed animals breed in none of the draws: narrow the ranges")
    sensitivity = sobol_indices(
        lambda shares: sample.results(shares, rough(shares))[explained],
        list(inputs),
        campaign.draws,
        campaign.seed,
    )
    draws = runs[[*inputs, *(s.column(r) for s in series for r in Impact._fields)]]
    draws = draws.assign(**{n: draws[n].map(str) for n in inputs if draws[n].dtype == object})
    tables = zip(*(_describe(campaign, defined, each) for each in series), strict=True)
    bands, decline, summary = (pd.concat(parts, ignore_index=True) for parts in tables)
    return Uncertainty(
        bands, decline, sensitivity, draws, summary, len(runs) - len(defined), *check
    )


def _describe(campaign: Campaign, runs: pd.DataFrame, series: Series) -> tuple[pd.DataFrame, ...]:
    """One series' rows of the bands, of the declines, and of the summary."""
    labels = {"measure": series.measure, "compensation": series.compensation}
    ratios = runs[[series.column(year) for year in range(campaign.years)]].to_numpy()
    bands = {
        "year": campaign.first_year + np.arange(campaign.years),
        **dict(
            zip(_QUANTILES, np.quantile(ratios, list(_QUANTILES.values()), axis=0), strict=True)
        ),
        "probability_of_decline": (ratios < 1 - campaign.margin).mean(axis=0),
    }
    dips, waits = (runs[series.column(result)] for result in ("deepest_dip", "years_to_recover"))
    sizes = sorted({campaign.margin, *DECLINES})
    decline = {"decline": sizes, "probability": [(dips > size).mean() for size in sizes]}
    # A draw that has not recovered counts as the longest wait, and makes its quantile undefined.
    longest = np.quantile(waits.fillna(np.inf), [0.05, 0.95], method="inverted_cdf")
    summary = {
        "deepest_dip_q05": dips.quantile(0.05),
        "deepest_dip_q95": dips.quantile(0.95),
        "years_to_recover_q05": longest[0],
        "years_to_recover_q95": longest[1],
        "probability_of_decline": (dips > campaign.margin).mean(),
        "probability_of_recovery": waits.notna().mean(),
    }
    return (
        pd.DataFrame(labels | bands),
        pd.DataFrame(labels | decline),
        pd.DataFrame([summary]).replace(np.inf, np.nan),
    )
