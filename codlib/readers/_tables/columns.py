"""Every column of a table is accounted for: it has a role, or it is reported as unused."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from codlib._core.errors import InputError, naming, quote, unknown_name
from codlib.readers._reading import Reading, listed, record
from codlib.readers._tables.cells import as_number, column_name, is_missing, is_value
from codlib.readers._tables.column import BY_POSITION, rank
from codlib.readers._tables.column import Choices as Choices
from codlib.readers._tables.column import Column as Column
from codlib.readers._tables.column import ColumnChoices as ColumnChoices
from codlib.readers._tables.column import Ignored as Ignored
from codlib.readers._tables.column import Kind as Kind
from codlib.readers._tables.column import Role as Role
from codlib.readers._tables.date_column import is_written_date
from codlib.readers._tables.header import MOST_COLUMNS
from codlib.readers._tables.records import Record
from codlib.readers._tables.table import Table, read_table, stray_cell

_ELSEWHERE = "(columns and ignore, in Python or a scenario file)"


class Columns:
    """The account of one table's columns, which its reader completes."""

    def __init__(self, table: Table, rows: list[Record], kind: Kind, choices: Choices) -> None:
        if len(table.labels) > MOST_COLUMNS:
            raise InputError(f"{table.name} is over the limit of {MOST_COLUMNS:,} columns: cut it")
        self.table, self.kind, self.name = table, kind, table.name
        self.lines = [line for line, _ in rows]
        self.left_out: dict[str, int] = {}
        self.date_order: str | None = None
        self.units: dict[Column, str] = {}
        self.every = _columns_of(table, rows)
        self._roles: dict[Column, str] = {}
        self._dismissed: set[Column] = set()  # unused, and known to be of no use
        self.released: set[Column] = set()  # known by name, but passed over for another
        self.ignored = {self._named(name) for name in choices.ignored}
        self.chosen: set[Column] = set()
        for role, name in choices.roles:
            self._choose(role, name)

    def match_names(self) -> None:
        """Give each role that the user has not filled to the columns best named for it."""
        wanted = [role for role in self.kind.roles if not self.all(role.name)]
        candidates: dict[Role, list[tuple[int, Column]]] = {}
        for column in self.free:
            ranks = [(rank(column.label, role.names), role) for role in wanted if column.name]
            fitting = [(r, role) for r, role in ranks if r and (not role.fits or role.fits(column))]
            if fitting:
                (stripped, place), role = min(fitting, key=lambda each: each[0][0])
                # "Depth (bottom)" is not a depth with a remark.
                if not stripped or (rank(column.label, self.kind.others) or (1,))[0]:
                    candidates.setdefault(role, []).append((place, column))
        for role, found in candidates.items():
            best = min(place for place, _ in found)
            for place, column in found:
                if place == best or role.many:
                    self.give(column, role.name)
        for column in self.free:
            if not column.name and (column.position == 0 or column.numbers_the_rows):
                self.dismiss(column)  # R and pandas number the rows there

    def _choose(self, role_name: str, name: str) -> None:
        roles = {role.name: role for role in self.kind.roles}
        if role_name not in roles:
            raise InputError(f"{self.name}: {unknown_name('role', role_name, roles)}")
        is_number = not math.isnan(as_number(name))
        if roles[role_name].constant and is_number and name not in self.table.labels:
            column = Column(-1, f"{role_name} = {name}", role_name, [name] * len(self.lines))
        else:
            column = self._named(name)
        if column in self.ignored or self._roles.get(column, role_name) != role_name:
            raise InputError(
                f"{self.name}: the column {quote(column.label)} is given two uses; keep one"
            )
        self.give(column, role_name)
        self.chosen.add(column)

    def _named(self, name: str) -> Column:
        plain = column_name(name)
        found = [each for each in self.every if each.label == name]
        found = found or [each for each in self.every if plain and each.name == plain]
        if not found and (number := BY_POSITION.fullmatch(plain)):
            found = [each for each in self.every if each.position + 1 == int(number[1])]
        if len(found) != 1:
            problem = "several columns" if found else "no column"
            raise InputError(f"{self.name} has {problem} {quote(name)}: name one of {self.header}")
        return found[0]

    @property
    def header(self) -> str:
        return listed([column.label for column in self.every], most=30)

    @property
    def free(self) -> list[Column]:
        """Those that have no role yet, and that the user has not set aside."""
        return [each for each in self.every if each not in self._roles and each not in self.ignored]

    @property
    def unknown(self) -> list[Column]:
        """The free ones that hold something, and are not known to be of no use."""
        return [
            each
            for each in self.free
            if each.filled and each not in self._dismissed and not each.is_named(self.kind.others)
        ]

    def all(self, *roles: str) -> list[Column]:
        return [column for column, role in self._roles.items() if role in roles]

    def one(self, role: str) -> Column | None:
        """Two columns can share a role only if they say the same."""
        columns = self.all(role)
        for other in columns[1:]:
            if other.cells != columns[0].cells or other.words[1:] != columns[0].words[1:]:
                raise self.rivals([columns[0], other])
            self.dismiss(other)
        return next(iter(columns), None)

    def need(self, role: str, what: str = "") -> Column:
        if column := self.one(role):
            return column
        raise self.lacking(what or f"column {role}", role)

    def role_of(self, column: Column) -> str | None:
        return self._roles.get(column)

    def give(self, column: Column, role: str) -> None:
        self._roles[column] = role

    def release(self, *columns: Column) -> None:
        """Take their roles back; the user will hear that they were not used."""
        for column in columns:
            self._roles.pop(column, None)
            self.released.add(column)

    def dismiss(self, *columns: Column) -> None:
        """They are not used, and that cannot change the answer."""
        self.release(*columns)
        self._dismissed.update(columns)

    def note(self, text: str) -> None:
        self.table.note(f"{self.name}: {text}")

    def leave_out(self, indices: Iterable[int], reason: str) -> None:
        """Drop some rows from every column."""
        if not (dropped := set(indices)):
            return
        self.left_out[reason] = self.left_out.get(reason, 0) + len(dropped)
        self.lines = [line for i, line in enumerate(self.lines) if i not in dropped]
        for column in {*self.every, *self._roles}:
            column.rewrite([cell for i, cell in enumerate(column.cells) if i not in dropped])

    def doubt(self, column: Column, why: str, *roles: str) -> InputError:
        """The refusal of a column that could change the answer, with the ways to settle it."""
        name = _typed(column.label)
        options = " or ".join(f"--column {role}={name}" for role in roles)
        say = f"say what it is with {options}, or " if roles else ""
        return InputError(
            f"{self.name}: the column {quote(column.label)} {why}; {say}leave it out with "
            f"--ignore {name} {_ELSEWHERE}"
        )

    def rivals(self, columns: Sequence[Column], why: str = "") -> InputError:
        first = columns[0]
        role = self._roles.get(first)
        if self.chosen.issuperset(columns):
            remedy = "name only one of them"
        else:
            remedy = f"keep the one that you mean, as with --column {role}={_typed(first.label)}"
            remedy += f", or --ignore the other {_ELSEWHERE}"
        both = listed([column.label for column in columns])
        return InputError(f"{self.name}: {both} {why or f'could each be the {role}'}; {remedy}")

    def lacking(self, what: str, role: str, otherwise: str = "") -> InputError:
        return InputError(
            f"{self.name} has no {what}: its header, on line {self.table.line}, has "
            f"{self.header}. If one of them is meant, name it with --column {role}=NAME "
            f"(columns, in Python or a scenario file){otherwise}"
        )

    def note_unknown(self) -> None:
        if unknown := [column.label for column in self.unknown]:
            self.note(
                f"only the columns with a role were read, and not {listed(unknown, most=30)}; "
                "give one a role with --column, or confirm it with --ignore"
            )

    def report(
        self,
        summary: str,
        units: Mapping[Column, str] | None = None,
        details: Iterable[str] = (),
        left_out: Mapping[str, int] | None = None,
        rows_used: int | None = None,
    ) -> None:
        """Close the account, and record how the file was understood."""
        self.note_unknown()
        left_out = {reason: rows for reason, rows in (left_out or {}).items() if rows}
        in_file = {each: unit for each, unit in {**self.units, **(units or {})}.items() if unit}
        reading = Reading(
            file=self.name,
            kind=self.kind.name,
            columns={column.label: self._roles.get(column) for column in self.every},
            summary=summary,
            units={column.label: unit for column, unit in in_file.items()},
            date_order=self.date_order,
            rows_used=len(self.lines) - sum(left_out.values()) if rows_used is None else rows_used,
            left_out=self.left_out | left_out,
            details=tuple(details),
            notes=tuple(self.table.notes),
        )
        record(reading)


def _typed(label: str) -> str:
    """As it can be typed in any shell; punctuation makes no difference to a column's name."""
    if re.fullmatch(r"[\w.-]+", label) and label[0] != "-":
        return label
    return '"' + " ".join(re.sub(r'["$`\\!]', " ", label).split()).lstrip("-") + '"'


def _columns_of(table: Table, rows: list[Record]) -> list[Column]:
    columns, header = [], table.header
    for position, (label, name) in enumerate(zip(table.labels, header, strict=True)):
        cells = [row[position] if position < len(row) else "" for _, row in rows]
        if not name and (not label or label.startswith("Unnamed")):
            label = f"column {position + 1}"
        elif table.labels.count(label) > 1:
            label = f"{label} (column {position + 1})"
        if name or any(cells):
            columns.append(Column(position, label, name, cells))
    return columns


def read_columns(
    path: str | PathLike[str],
    kind: Kind,
    *,
    columns: ColumnChoices = None,
    ignore: Ignored = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Columns:
    """A whole table, with the roles that the user's choices and the columns' names give."""
    with naming(path):
        choices = Choices.of(columns, ignore)
    most, ending = kind.most_rows
    enough = most + 3  # to be over the limit even without a row of units and one of totals
    table = read_table(Path(path), kind.header(choices), kind.most_bytes, encoding, sheet, enough)
    rows = list(table.records)
    found = Columns(table, rows, kind, choices)
    _refuse_stray_cells(found, rows)
    if _starts_with_units(found):
        for column in found.every:
            column.unit = column.cells[0]
        _skip(found, 0, "a row of units")
    if found.lines and column_name(rows[-1][1][0]) in ("total", "sum"):
        _skip(found, len(found.lines) - 1, "a row of totals")
    if len(found.lines) > most:
        raise InputError(f"{found.name} is over the limit of {most:,} {ending}")
    found.match_names()
    return found


def _refuse_stray_cells(found: Columns, rows: list[Record]) -> None:
    """A column without a name is one thing; a cell that has slipped into it is another."""
    width = len(found.table.labels)
    gappy = [c.position for c in found.free if not c.name and c.position and not all(c.cells)]
    for line, cells in rows:
        for cell in filter(None, [*cells[width:], *(cells[i] for i in gappy if i < len(cells))]):
            raise InputError(f"{found.name}, line {line}: {stray_cell(cell)}")


def _starts_with_units(found: Columns) -> bool:
    """Whether the first row has words in most of the columns that go on with values."""

    def is_datum(cell: str) -> bool:
        return is_value(cell) or is_written_date(cell)

    if len(found.lines) < 2 or any(is_written_date(each.cells[0]) for each in found.every):
        return False
    tops = [each.cells[0] for each in found.every if any(map(is_datum, each.cells[1:20]))]
    words = [cell for cell in tops if not is_missing(cell) and not is_datum(cell)]
    values = [cell for cell in tops if is_datum(cell)]
    if len(words) > 1:  # ERDDAP writes 1 for no unit
        values = [cell for cell in values if cell not in ("1", "1e-3", "0.001")]
    return len(words) > len(values) or (bool(tops) and not values)


def _skip(found: Columns, index: int, what: str) -> None:
    found.table.note(f"{found.name}, line {found.lines[index]}: taken for {what}, and skipped")
    found.leave_out([index], what)
