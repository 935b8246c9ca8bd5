"""Delimited text as people and spreadsheets save it."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from codlib._errors import InputError, quote

# On a tie, which is a table of one column, a comma is taken for a decimal comma.
_DELIMITERS = ";\t|,"
_HEADER_WITHIN = 50  # rows
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])(\d*),(\d+)(?![\d.,])")


@dataclass(frozen=True)
class Row:
    """One row: where it starts, its filled cells by column, and what is wrong with its shape."""

    line: int
    cells: dict[str, Any]
    problem: str = ""


def column_name(text: str) -> str:
    return re.sub(r"[\s-]+", "_", text.strip().lower())


def with_decimal_point(text: str) -> str:
    """The text of a number with a decimal comma, or a typographic minus, made plain."""
    return _DECIMAL_COMMA.sub(r"\1.\2", text).replace("−", "-")


def parse_table(path: Path, text: str, expected: Collection[str]) -> tuple[list[str], list[Row]]:
    """The columns, and the rows that are not empty.

    The header is the row, and the delimiter the one, that give most of the `expected` names.
    """
    header_line, delimiter, header = _find_header(path, text, expected)
    columns = [name for name in header if name]
    for name in columns:
        if columns.count(name) > 1:
            raise InputError(f"{path}, line {header_line}: two columns {quote(name)}; keep one")
    rows = []
    try:
        for line, cells in _records(text, delimiter, strict=True):
            if line > header_line and not _is_filler(cells, header):
                rows.append(_row(line, header, cells))
    except _BadQuoting as error:
        raise InputError(
            f"{path}, line {error.args[0]}: a quotation mark is not closed, or a cell is too "
            "long; put the whole cell in quotation marks and double those inside it"
        ) from None
    return columns, rows


class _BadQuoting(Exception):
    """Its argument is the line on which the row starts."""


def _records(text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    if strict:  # blanks after a closing quotation mark are harmless, but not to `csv`
        text = re.sub(rf'(?m)" +(?={re.escape(delimiter)}|$)', '"', text)
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    line = 1
    try:
        for cells in reader:
            yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise _BadQuoting(line) from None


def _find_header(path: Path, text: str, expected: Collection[str]) -> tuple[int, str, list[str]]:
    best, found = 0, None
    for delimiter in _DELIMITERS:
        for line, cells in islice(_records(text, delimiter, strict=False), _HEADER_WITHIN):
            names = [column_name(cell) for cell in cells]
            score = sum(name in expected for name in names)
            if score > best:
                best, found = score, (line, delimiter, names)
    if found is None:
        examples = ", ".join(islice(expected, 4))
        raise InputError(f"{path} has no header row: start it with column names such as {examples}")
    return found


def _is_filler(cells: list[str], header: list[str]) -> bool:
    """An empty row, a comment, or the header again, as when two files were joined."""
    comment = len(cells) == 1 and cells[0].startswith(("#", "```"))
    return comment or not any(cells) or list(map(column_name, cells)) == header


def _row(line: int, header: list[str], cells: list[str]) -> Row:
    named, problem = {}, ""
    if len(cells) == 1 < len(header):
        problem = "the line has no separator: add the header's, or start a comment with #"
    for position, cell in enumerate(cells):
        name = header[position] if position < len(header) else ""
        row_number = position == 0 and cell.isdigit()  # as R and pandas write it, unnamed
        if name and cell:
            named[name] = cell
        elif cell and not row_number:
            problem = (
                f"the cell {quote(cell)} is under no column name: name the column, "
                "or put quotation marks round a cell that holds the separator"
            )
    return Row(line, named, problem)
