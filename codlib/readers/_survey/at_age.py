"""From counts of aged fish to their weights, and to lengths and maturity at each age."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from codlib.readers._survey.catch import ByLength, Season, spread, weight
from codlib.readers._survey.rules import LengthClass

QUANTILES = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
_LEAST_COVER = 0.5  # share of a season's aged fish whose lengths must be in the catch


def weighted_fish(
    fish: pd.DataFrame, catch: Mapping[Season, ByLength], sexes: frozenset[str]
) -> pd.DataFrame:
    """The fish of exact `age` and of these sexes, with their `weight` if they are `raised`.

    The weights of one season and age add up to its number of aged fish. So seasons with and
    without a catch can be pooled, and each counts for as much as it does unraised.
    """
    factors = _raising_factors(fish, catch) if catch else np.full(len(fish), math.nan)
    fish = fish.assign(raised=~np.isnan(factors), weight=fish["n"] * np.nan_to_num(factors, nan=1))
    fish = with_exact_age(fish, sexes).copy()
    totals = fish.groupby([*Season._fields, "rings"])[["n", "weight"]].transform("sum")
    scaled = fish["weight"] * (totals["n"] / totals["weight"].where(totals["weight"] > 0))
    fish["weight"] = scaled.fillna(fish["n"])
    if (fish["n"] % 1 == 0).all() and fish["n"].sum() < 2**53:
        fish["n"] = fish["n"].astype(int)
    return fish.assign(age=fish["rings"] + (fish["quarter"] - 1) / 4)


def with_exact_age(fish: pd.DataFrame, sexes: frozenset[str]) -> pd.DataFrame:
    """Without the plus groups and the other sexes, which only belong to the age-length key."""
    is_exact = fish["rings"] < math.inf
    return fish[is_exact & fish["sex"].isin(sexes) if sexes else is_exact]


def _raising_factors(fish: pd.DataFrame, catch: Mapping[Season, ByLength]) -> Any:
    """The catch that one fish of each row stands for; NaN if its season cannot be raised."""
    groups = fish.assign(length=fish["length"] // 1).groupby([*Season._fields, "length", "width"])
    numbers = groups["n"].sum()
    classes = [
        (Season(*season), LengthClass(lower, int(width), in_millimetres=False))
        for *season, lower, width in numbers.index
    ]
    aged: defaultdict[Season, ByLength] = defaultdict(lambda: defaultdict(float))
    for (season, length), number in zip(classes, numbers, strict=True):
        spread(aged[season], length, number)
    covered = {
        season
        for season, at_length in aged.items()
        if season in catch
        and sum(n for cm, n in at_length.items() if catch[season].get(cm))
        >= _LEAST_COVER * sum(at_length.values())
    }
    factors = [
        weight(length, catch[season], aged[season]) if season in covered else math.nan
        for season, length in classes
    ]
    return np.array(factors)[groups.ngroup()]


def length_at_age(fish: pd.DataFrame, raised: bool) -> pd.DataFrame:
    rows: list[dict[str, Any]] = []
    for age, of_age in fish.groupby("age")[["length", "n", "weight", "raised"]]:
        is_raised = raised and of_age["raised"].any()
        classes, of_class = np.unique(of_age["length"], return_inverse=True)
        totals = np.bincount(of_class, of_age["weight" if is_raised else "n"]).cumsum()
        # As numpy's default quantile would give with a row for each fish. Where weights cut
        # through a fish, it has the length at its middle.
        places = np.array(list(QUANTILES.values())) * max(totals[-1] - 1, 0)
        below, above = (
            classes[
                np.searchsorted(totals, place + is_raised / 2, "right").clip(max=len(totals) - 1)
            ]
            for place in (np.floor(places), np.ceil(places))
        )
        lengths = np.round(below + (above - below) * (places % 1), 6)
        quantiles = dict(zip(QUANTILES, lengths, strict=True))
        rows.append({"age": age, "n": of_age["n"].sum(), **quantiles})
    return pd.DataFrame(rows)


def spread_at_age(fish: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for age, of_age in fish.groupby("age")[["length", "n", "weight"]]:
        counts, lengths, weights = (of_age[name].to_numpy() for name in ("n", "length", "weight"))
        n = counts.sum()
        mean = np.average(lengths, weights=weights)
        variance = np.average((lengths - mean) ** 2, weights=weights)
        rows.append((age, n, mean, math.sqrt(variance * n / (n - 1)) if n > 1 else math.nan))
    return pd.DataFrame(rows, columns=["age", "n", "mean", "sd"])


def maturity_at_age(fish: pd.DataFrame) -> pd.DataFrame:
    staged = fish[(fish["sex"] == "F") & fish["mature"].notna() & (fish["weight"] > 0)]
    rows = [
        (age, each["n"].sum(), np.average(each["mature"], weights=each["weight"]))
        for age, each in staged.groupby("age")
    ]
    return pd.DataFrame(rows, columns=["age", "n", "mature"])
