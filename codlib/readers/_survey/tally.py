"""Counting the fish of a survey table as its rows stream by."""

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np
import pandas as pd

from codlib._core.errors import InputError, naming, quote
from codlib.readers._survey import rules
from codlib.readers._survey.catch import Catch, Season
from codlib.readers._survey.layout import SURVEY, Layout, has_ages, submitted_header
from codlib.readers._tables.columns import Choices, Columns
from codlib.readers._tables.records import Record, is_filler, trimmed
from codlib.readers._tables.table import Table, stray_cell

_MOST_REMEMBERED = 200_000  # distinct cells
_FEWEST_TO_BLAME_THE_UNIT = 5
_SAMPLE = 1000  # rows, by which the columns are judged
_NO_AGES = " records, which hold no ages"
_as_key = "\0".join  # one text is found in a large dictionary much faster than a tuple of texts


class Cruise(NamedTuple):
    season: Season
    country: str


_Misfit = tuple[Cruise, bool | None, str]  # whether in millimetres, and why it is left out
_Used = defaultdict[bool | None, int]  # rows, by whether they are in millimetres


class _Source(NamedTuple):
    """What a row's cells of survey, time and sex come to."""

    number: int  # of its season and sex
    cruise: Cruise
    used: _Used  # of its cruise
    is_wanted: bool  # the other sex still belongs to the age-length key


class _Sample(NamedTuple):
    """What a row's cells of length, age and number come to."""

    number: int  # of its fish, with those of plus groups, which belong to the key too
    left_out: str  # why, if none has an age
    in_millimetres: bool | None = None


@dataclass
class Tally:
    """What all the files hold."""

    filters: rules.Filters
    choices: Choices
    catch: Catch = field(default_factory=Catch)
    species: set[str] = field(default_factory=set)  # of the rows that are not cod
    labels: list[str] = field(default_factory=list)


class TableTally:
    """Rows repeat a few thousand distinct cells, so each is interpreted once and numbered. Only
    the two numbers of a row are kept, and they are added up at the end."""

    def __init__(self, table: Table, tally: Tally) -> None:
        self.table, self.tally = table, tally
        self.source_numbers: dict[tuple[str, int, int, str], int] = {}
        self.sample_numbers: dict[tuple[rules.Fish, ...], int] = {}
        self.source_of_row, self.sample_of_row = array("I"), array("I")
        self.used: defaultdict[Cruise, _Used] = defaultdict(lambda: defaultdict(int))
        self.left_out: Counter[str] = Counter()
        self.misfits: defaultdict[_Misfit, int] = defaultdict(int)
        self.first_misfit: dict[_Misfit, int] = {}
        self.sources: dict[str, _Source | str] = {}
        self.samples: dict[str, _Sample] = {}
        self.layouts: dict[tuple[str, ...], Layout] = {}
        self.records = table.records
        tally.catch.start_file()
        self.layout = self._layout_of(table.line, table.labels)
        while self._run(self.records):
            pass
        self._check_units()
        for (_, _, reason), rows in self.misfits.items():
            self.left_out[reason] += rows
        self.rows_used = sum(sum(used.values()) for used in self.used.values())
        self.cruises = {cruise for cruise, used in self.used.items() if any(used.values())}
        self.fish = self._fish_table()

    def _fish_table(self) -> pd.DataFrame:
        """The number `n` of fish by season, sex, rings, class of length and maturity."""
        shape = len(self.source_numbers) + 1, len(self.sample_numbers) + 1
        pairs = np.ravel_multi_index((self.source_of_row, self.sample_of_row), shape)
        pairs, repeats = np.unique(pairs, return_counts=True)
        source, sample = np.unravel_index(pairs, shape)
        sources = pd.DataFrame(list(self.source_numbers), columns=[*Season._fields, "sex"])
        rows = sources.take(source).assign(sample=sample, rows=repeats)
        samples = [
            (number, rings, length.lower, length.width, is_mature, count)
            for number, fish in enumerate(self.sample_numbers)
            for rings, length, count, is_mature in fish
        ]
        columns = ["sample", "rings", "length", "width", "mature", "n"]
        table = rows.merge(pd.DataFrame(samples, columns=columns, dtype=float), on="sample")
        table["n"] *= table.pop("rows")
        return table.drop(columns="sample")

    def _run(self, records: Iterator[Record]) -> bool:
        """Count up to the next header; False at the end of the table."""
        sources, samples, layout = self.sources, self.samples, self.layout
        width, pick_origin, pick_fish = layout.width, layout.pick_origin, layout.pick_fish
        for line, cells in records:
            if len(cells) < width:
                cells += [""] * (width - len(cells))
            elif layout.record_type is None and any(cells[width:]):
                self._refuse_long_row(line, cells)
            source = sources.get(_as_key(pick_origin(cells)))
            sample = samples.get(_as_key(pick_fish(cells)))
            if source is None or (sample is None and not isinstance(source, str)):
                tidy = _tidy(cells)
                if is_filler(tidy):
                    continue
                if self._is_header(tidy):
                    self._take_header(line, tidy)
                    return True
                source, sample = self._learn(line, cells, tidy, source, sample)
            if isinstance(source, str):
                self.left_out[source] += 1
                if source.endswith(_NO_AGES):
                    self.tally.catch.add(source[:2], cells)
            elif sample:
                self.source_of_row.append(source.number)
                self.sample_of_row.append(sample.number)
                if reason := sample.left_out if source.is_wanted else rules.OTHER_SEX:
                    misfit = source.cruise, sample.in_millimetres, reason
                    self.misfits[misfit] += 1
                    self.first_misfit.setdefault(misfit, line)
                else:
                    source.used[sample.in_millimetres] += 1
        return False

    def _refuse_long_row(self, line: int, cells: list[str]) -> None:
        """Only the sections of DATRAS files have more cells than names."""
        tidy = _tidy(cells)
        stray = [cell for cell in tidy[self.layout.width :] if cell]
        if stray and not tidy[0].startswith("#") and not self._is_header(tidy):
            raise InputError(f"{self.table.name}, line {line}: {stray_cell(stray[0])}")

    def _is_header(self, cells: list[str]) -> bool:
        # A header has no cell of digits alone, and nearly every row has.
        return not any(map(str.isdigit, cells)) and SURVEY.is_shown_by(
            cells, self.tally.choices.within(cells)
        )

    def _take_header(self, line: int, labels: list[str]) -> None:
        layout = self._layout_of(line, labels)
        if layout is not self.layout and (layout.has_ages or not self.layout.has_ages):
            self.layout = layout
            self.sources.clear()
            self.samples.clear()

    def _layout_of(self, line: int, labels: list[str]) -> Layout:
        self.tally.catch.take_header(labels)
        if layout := self.layouts.get(tuple(labels)):
            return layout
        self.tally.labels += labels
        head = list(islice(self.records, _SAMPLE))
        rows = self._first_rows(head)
        if len(rows) > 1 and not re.search(r"\d", "".join(rows[0][1])):
            units = rows.pop(0)[0]
            self.table.note(
                f"{self.table.name}, line {units}: taken for a row of units, and skipped"
            )
            head = [record for record in head if record[0] != units]
        self.records = chain(head, self.records)
        section = replace(self.table, line=line, labels=labels)
        found = Columns(section, rows, SURVEY, self.tally.choices.within(labels))
        found.match_names()
        if not has_ages(found) and not found.all("record_type"):
            raise _lacking(found)
        # Unless it is filtered on, the area would only multiply what has to be remembered.
        layout = self.layouts[tuple(labels)] = Layout(
            found, ["area"] * (not self.tally.filters.area)
        )
        for name, wanted in vars(self.tally.filters).items():
            if wanted and layout.has_ages and name not in layout.origin:
                raise InputError(
                    f"{self.table.name} does not give the {name}: leave out that filter, or "
                    f"name its column with --column {name}=NAME"
                )
        return layout

    def _first_rows(self, head: list[Record]) -> list[Record]:
        rows = []
        for line, cells in head:
            tidy = _tidy(cells)
            if is_filler(tidy):
                continue
            if self._is_header(tidy):
                break
            if tidy[0].upper() not in ("HH", "HL"):
                rows.append((line, tidy))
        for kind in ("HH", "HL") if self.table.is_implied else ():
            self.tally.catch.take_header(submitted_header(_tidy(head[0][1]), kind) or [])
        return rows

    def _learn(
        self,
        line: int,
        cells: list[str],
        tidy: list[str],
        source: _Source | str | None,
        sample: _Sample | None,
    ) -> tuple[_Source | str, _Sample | None]:
        layout = self.layout
        if max(len(self.sources), len(self.samples)) > _MOST_REMEMBERED:
            self.sources.clear()
            self.samples.clear()
        if source is None and not layout.has_ages and self._record_type(tidy) == "CA":
            raise _lacking(layout.found)
        with naming(f"{self.table.name}, line {line}"):
            if source is None:
                source = self.sources[_as_key(layout.pick_origin(cells))] = self._source(tidy)
            if sample is None and not isinstance(source, str):
                sample = self.samples[_as_key(layout.pick_fish(cells))] = self._sample_of(tidy)
        return source, sample

    def _record_type(self, cells: list[str]) -> str:
        return "CA" if self.layout.record_type is None else cells[self.layout.record_type].upper()

    def _source(self, cells: list[str]) -> _Source | str:
        layout, filters, kind = self.layout, self.tally.filters, self._record_type(cells)
        if kind != "CA":
            if len(kind) == 2 and kind.isalpha():
                return kind + _NO_AGES
            raise InputError(
                f"the record type {quote(kind)} is not HH, HL or CA: correct or remove the row"
            )
        species = tuple(cells[i] for i in layout.species)
        origin = rules.Origin(species, **{role: cells[i] for role, i in layout.origin.items()})
        when = rules.year_and_quarter(origin, filters)
        if when == rules.OTHER_SPECIES:
            self.tally.species.add(max(species, key=len))
        if isinstance(when, str):
            return when
        season, sex = Season((origin.survey or "").upper(), *when), rules.sex_of(origin.sex)
        cruise = Cruise(season, (origin.country or "").upper())
        number = _numbered(self.source_numbers, (*season, sex))
        return _Source(number, cruise, self.used[cruise], not filters.sex or sex in filters.sex)

    def _sample_of(self, cells: list[str]) -> _Sample:
        layout = self.layout
        given = {role: cells[i] for role, i in layout.fish.items()}
        row = rules.FishCells(**{"length_code": layout.length_code, **given})
        parts = [row._replace(age=age, number=cells[i]) for i, age in layout.ages.items()] or [row]
        found = [rules.fish(part) for part in parts]
        fish = [each for each in found if isinstance(each, rules.Fish)]
        if not fish:
            reasons = [each for each in found if isinstance(each, str) and each != rules.NO_FISH]
            return _Sample(_numbered(self.sample_numbers, ()), (reasons or [rules.NO_FISH])[0])
        misfits = [rules.misfit(each) for each in fish]
        sound = (f for f, why in zip(fish, misfits, strict=True) if why in ("", rules.PLUS_GROUP))
        number = _numbered(self.sample_numbers, tuple(sound))
        return _Sample(number, misfits[0] * all(misfits), fish[0].length.in_millimetres)

    def _check_units(self) -> None:
        """A stray misfit is a typing error. If most of a cruise misfits, its unit is wrong."""
        used = sum(map(Counter, self.used.values()), Counter[bool | None]())
        for misfit, rows in self.misfits.items():
            cruise, in_millimetres, reason = misfit
            if reason != (rules.TOO_SHORT if in_millimetres else rules.TOO_LONG):
                continue
            enough = rows >= _FEWEST_TO_BLAME_THE_UNIT or rows > used[in_millimetres]
            if enough and rows > self.used[cruise][in_millimetres]:
                true, labelled = (
                    ("centimetres", "millimetres")
                    if in_millimetres
                    else ("millimetres", "centimetres")
                )
                raise InputError(
                    f"{self.table.name}, line {self.first_misfit[misfit]}: this fish and "
                    f"{rows - 1} more of its cruise are {reason}; the lengths look like {true} "
                    f"labelled as {labelled}. Use the file as ICES gives it, correct LngtCode (. "
                    "is mm, 1 is cm), or give the unit with --column length_mm=NAME or "
                    "length_cm=NAME"
                )


def _numbered(numbers: dict[Any, int], thing: object) -> int:
    return numbers.setdefault(thing, len(numbers))


def _tidy(cells: list[str]) -> list[str]:
    if "".join(cells).isascii():
        return list(map(str.strip, cells))
    return [trimmed(normalize("NFKC", cell)) for cell in cells]


def _lacking(found: Columns) -> InputError:
    if found.all("age", "fish_at_age"):
        return found.lacking("column of lengths", "length_cm", ", or with length_mm=NAME")
    return found.lacking("column of ages", "age")
