"""The one table reader: CSV, TSV and xlsx, as people and spreadsheets save them."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import chain, islice
from pathlib import Path
from typing import Any

from codlib._core.errors import InputError, note, noting, quote, unknown_name
from codlib.readers._tables.cells import column_name
from codlib.readers._tables.date_column import SPREADSHEET_EPOCH
from codlib.readers._tables.features import feature_rows, holds_features
from codlib.readers._tables.files import Content, contents
from codlib.readers._tables.header import WITHIN, Found, best_row
from codlib.readers._tables.header import Header as Header
from codlib.readers._tables.records import Record, delimited, is_filler, trimmed, without_preamble
from codlib.readers._tables.text import Text
from codlib.readers._tables.workbook import Sheet, worksheets

# On a tie, which is a table of one column, a comma is taken for a decimal comma.
_DELIMITERS = ";\t|,"


@dataclass(frozen=True)
class Row:
    """One row: where it starts, its filled cells by column, and what is wrong with its shape."""

    line: int
    cells: dict[str, Any]
    problem: str = ""


@dataclass(frozen=True)
class Table:
    name: str  # for messages
    line: int  # of the header
    labels: list[str]  # the header as it is written
    records: Iterator[Record]  # those below the header, untidied; they can be read once
    is_implied: bool = False  # the file has no header, but a standard order of columns
    is_sheet: bool = False
    epoch: date = SPREADSHEET_EPOCH  # day 0 of dates that are given as numbers
    notes: list[str] = field(default_factory=list)

    def note(self, message: str) -> None:
        if message not in self.notes:
            self.notes.append(message)
            note(message)

    @property
    def header(self) -> list[str]:
        return [column_name(label) for label in self.labels]

    @property
    def columns(self) -> list[str]:
        columns = [name for name in self.header if name]
        for name in columns:
            if columns.count(name) > 1:
                raise InputError(
                    f"{self.name}, line {self.line}: two columns {quote(name)}; keep one"
                )
        return columns

    def filled(self) -> Iterator[Record]:
        """Trimmed, and without empty rows, comments, or the header again from joined files."""
        header = self.header
        for line, cells in self.records:
            cells = [trimmed(cell) for cell in cells]
            if is_filler(cells):
                continue
            if column_name(cells[0]) != header[0] or list(map(column_name, cells)) != header:
                yield line, cells

    def rows(self) -> Iterator[Row]:
        header = self.header
        return (_row(line, header, cells) for line, cells in self.filled())


def tables(
    path: Path,
    header: Header,
    most_bytes: int,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Iterator[Table]:
    """Each table of this kind: a workbook may hold one a sheet, and an archive one a file.

    If there is none, the first table of any kind, so that its reader can say what it lacks.
    """
    if holds_features(path):
        labels, *rows = feature_rows(path, most_bytes, encoding, sheet)
        yield Table(str(path), 0, labels, enumerate(rows, 1))
        return
    for wanted in (header, None):
        found = False
        for content in contents(path, most_bytes):
            parts = (
                _sheets(content, wanted, sheet)
                if content.is_workbook
                else _text(content, wanted, encoding)
            )
            for table in parts:
                found = True
                yield table
                if wanted is None:
                    return
        if found:
            return
    raise InputError(
        f"{path} has no header row: start it with column names such as {header.example}"
    )


def read_table(
    path: Path,
    header: Header,
    most_bytes: int,
    encoding: str | None = None,
    sheet: str | None = None,
    most_rows: int | None = None,
) -> Table:
    """The file's first table of this kind, with its filled rows in memory, up to `most_rows`."""
    found = tables(path, header, most_bytes, encoding, sheet)
    first = next(found)
    table = replace(first, records=iter(list(islice(first.filled(), most_rows))))
    for other in found:
        remedy = "choose with --sheet" if other.is_sheet else "unpack the one that you mean"
        table.note(f"only {table.name} was read, not {other.name}; {remedy}")
    return table


def has_column(path: Path, name: str, encoding: str | None = None) -> bool:
    """Whether the file has a column of this name; one that cannot be read has none."""
    wanted = column_name(name)
    with noting(), suppress(InputError):
        return wanted in next(tables(path, Header.naming([wanted]), 2**40, encoding)).header
    return False


def _sheets(content: Content, header: Header | None, wanted: str | None) -> Iterator[Table]:
    titles = []
    for sheet in worksheets(content):
        titles.append(sheet.title)
        if wanted is None or wanted.casefold() == sheet.title.casefold():
            records = sheet.records()
            head = list(islice(records, WITHIN))
            if (found := best_row(head, header)).score:
                name = f"{content.name} (sheet {quote(sheet.title)})"
                yield _with_remarks(_table(name, found, chain(head, records)), sheet)
    if wanted is not None and wanted.casefold() not in map(str.casefold, titles):
        raise InputError(f"{content.name}: {unknown_name('sheet', wanted, titles)}")


def _with_remarks(table: Table, sheet: Sheet) -> Table:
    def records() -> Iterator[Record]:
        yield from table.records
        for remark in sheet.remarks(table.line, table.labels):
            table.note(f"{table.name}: {remark}")

    return replace(table, records=records(), is_sheet=True, epoch=sheet.epoch)


def _text(content: Content, header: Header | None, encoding: str | None) -> Iterator[Table]:
    text = Text(content, encoding)
    start = list(islice(without_preamble(text.pieces()), 2))

    def best_with(delimiter: str, header: Header | None = header) -> tuple[Found, str]:
        records = delimited(content.name, start, delimiter, strict=False)
        return best_row((each for each in records if any(each[1])), header), delimiter

    found, delimiter = max(map(best_with, _DELIMITERS), key=lambda each: each[0].score)
    # Blanks come last, or the words of a title or of one long name could pass for a header.
    if len(found.labels) < 2 and all(len(best_with(d, None)[0].labels) < 2 for d in _DELIMITERS):
        spaced = best_with(" ")
        if spaced[0].score > found.score and _fits_its_rows(spaced[0], start):
            found, delimiter = spaced
    if found.score:
        records = delimited(content.name, without_preamble(text.pieces()), delimiter, strict=True)
        table = _table(content.name, found, records)
        if text.guess:
            table.note(text.guess)
        yield _with_row_names(table, delimiter, "".join(start))


def _fits_its_rows(spaced: Found, start: list[str]) -> bool:
    """A table of one column named "Piling date" is not one of two."""
    rows = (cells for line, cells in delimited("", start, " ", strict=False) if line > spaced.line)
    widths = {len(list(filter(None, row))) for row in islice(rows, WITHIN)}
    return max(widths, default=0) != 1


def _table(name: str, found: Found, records: Iterator[Record]) -> Table:
    below = (record for record in records if record[0] > found.line)
    first = list(islice(below, 1))
    table = Table(name, found.line, list(found.labels), chain(first, records), found.is_implied)
    if found.is_implied:
        table.note(f"{name} has no header, so its columns were read in ICES's fixed order")
    return table


def _with_row_names(table: Table, delimiter: str, start: str) -> Table:
    """R's write.table gives each row a name, and the header no cell for it."""
    head = list(islice(table.records, WITHIN))
    table = replace(table, records=chain(head, table.records))
    rows = [cells for _, cells in head if any(cells)]
    firsts = [cells[0] for cells in rows]
    if (
        not rows
        or any(len(cells) != len(table.labels) + 1 for cells in rows)
        or not any(cells[-1] for cells in rows)
        or len(set(firsts)) < len(firsts)
    ):
        return table
    quoted = f'\n"{firsts[0]}"{delimiter}' in start and (len(rows) > 1 or firsts[0].isdigit())
    numbered = all(map(str.isdigit, firsts))
    if delimiter == ",":  # where the extra cell may come of a decimal comma
        has_decimals = all(cells[-1].isdigit() for cells in rows) and len(table.labels) < 3
        in_order = firsts == [str(number) for number in range(1, len(rows) + 1)]
        numbered = in_order and "day" not in table.header[0] and not has_decimals
    if not (quoted or numbered):
        return table
    table.note(
        f"{table.name}: each row starts with a cell that R wrote as its name; it was skipped"
    )
    return replace(table, records=((line, cells[1:]) for line, cells in table.records))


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
            problem = stray_cell(cell)
    return Row(line, named, problem)


def stray_cell(cell: str) -> str:
    return (
        f"the cell {quote(cell)} is under no column name: name the column, or put quotation "
        "marks round a cell that holds the separator, such as a number with a decimal comma"
    )
