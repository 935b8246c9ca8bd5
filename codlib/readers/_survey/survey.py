"""Lengths and maturity at age of cod, from trawl surveys."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from codlib._core.errors import InputError, quote, unknown_name
from codlib.readers._reading import counted, listed
from codlib.readers._survey import at_age
from codlib.readers._survey.layout import SURVEY, survey_header
from codlib.readers._survey.rules import Filters
from codlib.readers._survey.tally import Cruise, TableTally, Tally
from codlib.readers._tables.columns import Choices, ColumnChoices, Ignored
from codlib.readers._tables.files import matching
from codlib.readers._tables.table import tables

_BIAS = (
    "Fish are picked for ageing by length class, so unraised quantiles are too wide, and their "
    "medians tend to be too high."
)


@dataclass(frozen=True, eq=False)
class Survey:
    """The aged cod of some survey files."""

    length_at_age: pd.DataFrame = field(repr=False)
    """``age`` (years: rings plus (quarter − 1)/4), ``n`` (aged fish), and the quantiles ``q05``,
    ``q25``, ``q50``, ``q75`` and ``q95`` (cm), raised to the catch where possible."""
    fish: pd.DataFrame = field(repr=False)
    """The number aged, ``n``, for each ``year`` (0 if not given), ``quarter``, ``rings`` and
    ``length`` (cm)."""
    rows_used: int
    """Rows of the files that gave fish."""
    left_out: Mapping[str, int]
    """The number of other rows, by reason."""
    raised: float = 0.0
    """The share of the aged fish that are weighted by the catch at their length."""
    unraised: pd.DataFrame = field(repr=False, default_factory=pd.DataFrame)
    """As :attr:`length_at_age`, but with every aged fish counted once."""
    spread_at_age: pd.DataFrame = field(repr=False, default_factory=pd.DataFrame)
    """``age``, ``n``, and the ``mean`` and standard deviation ``sd`` of length (cm), weighted as
    :attr:`length_at_age` is."""
    maturity_at_age: pd.DataFrame = field(repr=False, default_factory=pd.DataFrame)
    """``age``, the number ``n`` of females with a stage of maturity, and the share of them that
    are ``mature``, weighted likewise."""

    @property
    def weighting(self) -> str:
        """A sentence or two that say whether the fish were raised to the catch."""
        if self.raised == 1:
            return (
                "The aged fish are raised to the catch: each is weighted by the catch per hour at "
                "its length, with one age-length key for each survey and quarter."
            )
        if self.raised:
            return (
                f"Only {self.raised:.0%} of the aged fish are raised to the catch, as the others "
                f"come without haul and length records. {_BIAS}"
            )
        return f"The aged fish are not raised to the catch. {_BIAS}"


def read_survey(
    *paths: str | PathLike[str],
    year: int | str | Iterable[int | str] | None = None,
    quarter: int | str | Iterable[int | str] | None = None,
    sex: str | Iterable[str] | None = None,
    area: int | str | Iterable[int | str] | None = None,
    survey: str | Iterable[str] | None = None,
    raised: bool = True,
    columns: ColumnChoices = None,
    ignore: Ignored = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Survey:
    """Read DATRAS Exchange files, age records or age-length keys; zipped or not.

    A path may be a pattern, such as ``"*.zip"``. Each filter is one value or several:
    ``year="2015-2019"``, ``quarter=[1, 3]``, ``sex="F"``, ``area=["40G2", "39G*"]``,
    ``survey="BITS"``. An area is matched against the file's own code for it. The other options are
    those of :func:`read_calendar`.

    :param raised: weight the aged fish by the catch, where the files have haul and length records.
    """
    if not paths:
        raise InputError("no survey file is given: name at least one")
    tally = Tally(Filters.of(year, quarter, sex, area, survey), Choices.of(columns, ignore))
    header = survey_header(tally.choices)
    parts = [
        TableTally(table, tally)
        for pattern in paths
        for path in matching(Path(pattern))
        for table in tables(path, header, SURVEY.most_bytes, encoding, sheet)
    ]
    named = ", ".join(map(str, paths))
    _refuse_idle_choices(named, tally)
    left_out = dict(sum((part.left_out for part in parts), Counter[str]()).most_common())
    if not any(part.rows_used for part in parts):
        raise _no_cod(named, tally, left_out)
    _note_pooling(parts)
    counts = pd.concat([part.fish for part in parts if len(part.fish)], ignore_index=True)
    catch = tally.catch.by_length(tally.filters) if raised else {}
    if raised:
        tally.catch.note_missing_hauls(named)
    fish = at_age.weighted_fish(counts, catch, tally.filters.sex)
    for part in parts:
        _report(part, tally)
    return Survey(
        at_age.length_at_age(fish, raised=True),
        fish.groupby(["year", "quarter", "rings", "length"], as_index=False)[["n"]].sum(),
        sum(part.rows_used for part in parts),
        left_out,
        float(fish["n"][fish["raised"]].sum() / fish["n"].sum()),
        at_age.length_at_age(fish, raised=False),
        at_age.spread_at_age(fish),
        at_age.maturity_at_age(fish),
    )


def _refuse_idle_choices(named: str, tally: Tally) -> None:
    """A choice need not fit every file, but must fit one."""
    asked, fitting = tally.choices, tally.choices.within(tally.labels)
    for name in [name for _, name in asked.roles] + asked.ignored:
        if name not in [name for _, name in fitting.roles] + fitting.ignored:
            unknown = unknown_name("column", name, dict.fromkeys(filter(None, tally.labels)))
            raise InputError(f"{named}: {unknown}")


def _no_cod(named: str, tally: Tally, left_out: Mapping[str, int]) -> InputError:
    if not left_out:
        return InputError(
            f"{named} has a header but no rows: download it again, for years and quarters in "
            "which the survey was made"
        )
    if any("than asked for" in reason for reason in left_out):
        remedy = "loosen the filters"
    elif tally.species:
        remedy = (
            f"its species are {listed(sorted(tally.species))}, and cod is Gadus morhua, COD, "
            "126436 or 164712. If all its rows are cod, leave that column out with --ignore"
        )
    else:
        remedy = "download the age records (CA)"
    reasons = "; ".join(f"{rows:,}: {reason}" for reason, rows in left_out.items())
    return InputError(f"{named} gives no aged cod (rows left out, {reasons}): {remedy}")


def _note_pooling(parts: list[TableTally]) -> None:
    """An age-length key names no country, and holds them all."""
    earlier: defaultdict[tuple[int, int], list[tuple[Cruise, str]]] = defaultdict(list)
    for part in parts:
        overlaps = (
            f"{name} and {part.table.name} both cover quarter {cruise.season.quarter} of "
            f"{cruise.season.year}, so the same fish may be counted twice; give only one of them"
            for cruise in sorted(part.cruises)
            for other, name in earlier[cruise.season[1:]]
            if cruise.season.year and _may_be_one(cruise, other)
        )
        if overlap := next(overlaps, None):
            part.table.note(overlap)
        for cruise in part.cruises:
            earlier[cruise.season[1:]].append((cruise, part.table.name))
    surveys = sorted({cruise.season.survey for part in parts for cruise in part.cruises} - {""})
    if len(surveys) > 1:
        parts[-1].table.note(
            f"the surveys {listed(surveys)} were pooled; choose one with --survey, such as "
            f"{quote(surveys[0])}, if they are of different stocks"
        )


def _may_be_one(cruise: Cruise, other: Cruise) -> bool:
    pairs = (cruise.season.survey, other.season.survey), (cruise.country, other.country)
    return all(one == two or not one or not two for one, two in pairs)


def _report(part: TableTally, tally: Tally) -> None:
    fish = at_age.with_exact_age(part.fish, tally.filters.sex)
    rows: list[tuple[Any, ...]] = []
    for rings, of_age in fish.groupby("rings")[["length", "n"]]:
        lengths, n = of_age["length"], of_age["n"]
        rows.append((rings, n.sum(), np.average(lengths, weights=n), lengths.min(), lengths.max()))
    summary, details = "a survey file without aged cod", []
    if rows:
        rings, number, mean, *_ = max(rows, key=lambda row: row[1])
        summary = (
            f"a survey of {sum(row[1] for row in rows):,.0f} aged cod, up to age {rows[-1][0]:g}; "
            f"the commonest age is {rings:g}, with {number:,.0f} fish averaging {mean:.0f} cm"
        )
        details = ["Rings     Fish    Mean  Shortest  Longest (cm)"]
        details += ["{:5g}{:9,.0f}{:8.1f}{:10g}{:9g}".format(*row) for row in rows]
    if skipped := sum(part.left_out.values()):
        summary += f"; {counted(skipped, 'row')} left out"
    left_out = dict(part.left_out.most_common())
    part.layout.found.report(summary, details=details, left_out=left_out, rows_used=part.rows_used)
