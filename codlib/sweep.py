"""Run any model over many scenarios, on all cores."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from tqdm import tqdm

from codlib._errors import InputError
from codlib._records import whole_number
from codlib._threads import thread_pool

__all__ = ["MOST_SCENARIOS", "grid", "run"]

MOST_SCENARIOS = 20_000_000
"""The largest sweep that is accepted."""

_PROGRESS_DELAY = 2.0  # seconds


def grid(scenarios: pd.DataFrame | None = None, /, **axes: Any) -> pd.DataFrame:
    """A table of every combination of the `axes`, the last varying fastest.

    An axis is a list of values or one value. With a table of `scenarios`, each of its rows is
    combined with every combination; its index is kept if that adds no rows.
    """
    factors = [] if scenarios is None else [scenarios]
    for name, values in axes.items():
        if scenarios is not None and name in scenarios:
            raise InputError(f"{name} is both a column and an argument: give it once")
        factors.append(pd.DataFrame({name: _axis(values)}))
    size = math.prod(len(factor) for factor in factors)
    _refuse_past_limit(size)
    columns: dict[Any, Any] = {}
    run_length = size
    for factor in factors:
        if len(factor) == size:  # nothing to repeat, so nothing to copy
            spread = factor
        else:
            rows = np.arange(size) // max(run_length // len(factor), 1) % len(factor)
            spread = factor.take(rows)
        run_length //= max(len(factor), 1)
        columns.update(spread.reset_index(drop=True).items())
    table = pd.DataFrame(columns, index=pd.RangeIndex(size), copy=False)
    if scenarios is not None and len(scenarios) == size:
        table.index = scenarios.index
    return table


def _axis(values: Any) -> "pd.Series[Any]":
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        return pd.Series([values])
    if not hasattr(values, "__len__"):
        values = list(values)
    _refuse_past_limit(len(values))
    if isinstance(values, np.ndarray):
        return pd.Series(values.ravel())
    return pd.Series(values if isinstance(values, pd.Series | pd.Categorical) else list(values))


def _refuse_past_limit(size: int) -> None:
    if size > MOST_SCENARIOS:
        raise InputError(
            f"a sweep of {size:,} scenarios is too large: the limit is {MOST_SCENARIOS:,}; "
            "use fewer values, or run it in parts"
        )


def run(
    evaluate: Callable[[pd.DataFrame], pd.DataFrame],
    scenarios: pd.DataFrame,
    *,
    workers: int | None = None,
    progress: bool = True,
    chunk_size: int = 2000,
) -> pd.DataFrame:
    """The `scenarios` with their results beside them, the same for any number of workers.

    :param evaluate: takes some rows of `scenarios` and returns a row of results for each. It is
        called from several threads, so it gains from them only if it releases the GIL.
    :param workers: threads; one for each core by default.
    :param progress: show a bar on standard error once the sweep has run for two seconds.
    :param chunk_size: the most rows that `evaluate` is given at once.
    """
    _refuse_past_limit(len(scenarios))
    chunk_size = whole_number("chunk_size", chunk_size, 1, MOST_SCENARIOS)
    starts = range(0, max(len(scenarios), 1), chunk_size)
    results = []
    bar = tqdm(total=len(scenarios), unit=" scenarios", delay=_PROGRESS_DELAY, disable=not progress)
    with bar, thread_pool(workers) as pool:
        for result in pool.map(lambda i: evaluate(scenarios.iloc[i : i + chunk_size]), starts):
            results.append(result)
            bar.update(len(result))
    joined = pd.concat(results, ignore_index=True).set_axis(scenarios.index)
    return pd.concat([scenarios, joined], axis=1)
