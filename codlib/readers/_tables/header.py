"""Which row of a file is its header."""

import math
from collections.abc import Callable, Collection, Iterable
from itertools import islice, takewhile
from typing import NamedTuple

from codlib.readers._tables.cells import as_count, column_name, is_value
from codlib.readers._tables.date_column import is_written_date
from codlib.readers._tables.records import Record, is_filler, trimmed

WITHIN = 200  # rows
MOST_COLUMNS = 2000
_ROWS_ASKED = 10

Cells = list[str]


class Header(NamedTuple):
    """How a kind of table is recognised."""

    signs: Callable[[Cells, list[Cells]], int]  # how many a row shows, given the rows below it
    example: str
    implied: Callable[[Cells], Cells | None] | None = None  # of a standard row that has no header
    is_first: bool = False  # the file may have further sections, each with a header

    @staticmethod
    def naming(expected: Collection[str]) -> "Header":
        def signs(cells: Cells, _below: list[Cells]) -> int:
            return sum(column_name(cell) in expected for cell in cells)

        return Header(signs, ", ".join(islice(expected, 4)))


class Found(NamedTuple):
    score: float = 0
    line: int = 0
    labels: tuple[str, ...] = ()
    is_implied: bool = False


def best_row(records: Iterable[Record], header: Header | None) -> Found:
    """The first row with the highest score. Without a `header`, any row of names above data."""
    enough = MOST_COLUMNS + 1  # for a wider table to be refused
    tidied = ((line, [trimmed(cell) for cell in cells[:enough]]) for line, cells in records)
    rows = [(line, cells) for line, cells in islice(tidied, WITHIN) if not is_filler(cells)]
    best = Found()
    for i, (line, cells) in enumerate(rows):
        if header and header.implied and not best.score and (labels := header.implied(cells)):
            return Found(1, line - 1, tuple(labels), is_implied=True)
        below = [each for _, each in rows[i + 1 : i + 1 + _ROWS_ASKED]]
        if _starts_as_data(cells):
            continue
        signs = header.signs(cells, below) if header else 0
        if not (signs if header else _is_shaped_as_names(cells, below)) or _holds_data(cells):
            continue
        if header and header.is_first:
            return Found(signs, line, tuple(cells))
        score = 2 * signs + _place(cells, below)
        # Split at the wrong separator, a whole header is one name.
        if score and (score := score + 0.5 * (len(cells) > 1)) > best.score:
            best = Found(score, line, tuple(cells))
    return best


def _is_datum(cell: str) -> bool:
    return (is_value(cell) and not cell.isalpha()) or is_written_date(cell)


def _starts_as_data(cells: Cells) -> bool:
    first = next(filter(None, cells))
    return first[0].isdigit() and (not math.isnan(as_count(first)) or is_written_date(first))


def _holds_data(cells: Cells) -> bool:
    filled = [cell for cell in cells if cell]
    has_mistyped_day = "0" in filled and not any(cell[0].isalpha() for cell in filled[1:])
    has_letters = any(letter.isalpha() for cell in filled for letter in cell)
    return has_mistyped_day or not has_letters or any(map(is_written_date, filled))


def _is_shaped_as_names(cells: Cells, below: list[Cells]) -> bool:
    is_wide_enough = bool(below) and _extent(below[0]) <= len(cells) + 1
    return is_wide_enough and 3 * sum(map(_is_datum, cells)) < len(cells)


def _place(cells: Cells, below: list[Cells]) -> float:
    """Up to 6 for standing right above the data, and 5 with a row of units between."""
    if not below:
        return 0
    holds_data = [any(map(_is_datum, row)) for row in below]
    skipped = int(not holds_data[0])
    run = len(list(takewhile(bool, holds_data[skipped:])))
    if not run or (skipped and _extent(cells) < _extent(below[skipped])):
        return 0
    return 6 - skipped if run == len(below) - skipped else 3 - skipped


def _extent(cells: Cells) -> int:
    return max(i for i, cell in enumerate(cells, 1) if cell)
