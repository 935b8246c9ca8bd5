"""One column of a table, and what a reader or a user says that columns are."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from codlib._core.errors import InputError, quote
from codlib.readers._tables.cells import as_number, column_name, is_missing
from codlib.readers._tables.header import Cells, Header

ColumnChoices = Mapping[str, str | float | Sequence[str]] | str | None
Ignored = str | Iterable[str] | None

BY_POSITION = re.compile(r"column_(\d+)")
_BRACKETS = re.compile(r"[(\[{].*|:METAVAR.*")
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z][a-z]|[A-Z]{2})|(?<=[^\W\d])(?=\d)")
_SAMPLE = 200  # cells


@dataclass(eq=False)
class Column:
    position: int
    label: str  # as written, or "column 3" if that does not tell it from the others
    name: str  # such as level_db; empty if it has none
    cells: list[str]
    unit: str = ""  # its cell in a row of units

    @cached_property
    def words(self) -> list[str]:
        """Those of its name and its unit, in lower case."""
        label = _WORD_BREAK.sub(" ", self.label) if self.name else ""
        return column_name(f"{label} {self.unit}").split("_")

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if not is_missing(cell)]

    @cached_property
    def numbers(self) -> list[float]:
        """NaN where a cell holds none."""
        known = {cell: as_number(cell) for cell in set(self.cells)}
        return [known[cell] for cell in self.cells]

    @property
    def is_numeric(self) -> bool:
        return self.mostly(lambda cell: not math.isnan(as_number(cell)))

    @property
    def numbers_the_rows(self) -> bool:
        first = self.numbers[:1]
        return len(self.cells) > 2 and all(n == first[0] + i for i, n in enumerate(self.numbers))

    def rewrite(self, cells: list[str]) -> None:
        self.cells = cells
        for derived in ("filled", "numbers", "words"):
            vars(self).pop(derived, None)

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether at least half of its first filled cells pass."""
        sample = self.filled[:_SAMPLE]
        return bool(sample) and 2 * sum(bool(test(cell)) for cell in sample) >= len(sample)

    def is_named(self, *names: Sequence[str]) -> bool:
        return bool(self.name) and any(rank(self.label, tuple(each)) for each in names)

    def has_word(self, pattern: str) -> bool:
        return any(re.fullmatch(pattern, word) for word in self.words)


@dataclass(frozen=True)
class Role:
    name: str
    names: tuple[str, ...] = ()  # as in the module of names, the best first
    many: bool = False  # several columns can have it
    fits: Callable[[Column], bool] | None = None  # what the cells must be like as well
    constant: bool = False  # the user may give a number for all rows, in place of a column


@lru_cache(maxsize=8192)
def rank(label: str, names: tuple[str, ...]) -> tuple[int, int] | None:
    """None if the label is not among the names. Else whether it matched only without its
    brackets, and the name's place."""
    for stripped, text in enumerate((label, _BRACKETS.sub("", label))):
        squeezed = column_name(text[:200]).replace("_", "")
        for place, name in enumerate(names):
            if squeezed and re.fullmatch(name, squeezed):
                return stripped, place
    return None


class Choices(NamedTuple):
    """What the user says of the columns."""

    roles: list[tuple[str, str]]  # a role, and the name of a column that has it
    ignored: list[str]

    @staticmethod
    def of(columns: ColumnChoices, ignore: Ignored) -> "Choices":
        if isinstance(columns, str) and "=" in columns:  # one choice, as at the command line
            role, _, name = columns.partition("=")
            columns = {role.strip(): name}
        if not isinstance(columns, Mapping | None):
            raise InputError(
                f"columns = {quote(columns)} cannot be used: give each role the name of its "
                "column, such as 'Piling date' for date"
            )
        pairs = [(role, name) for role, given in (columns or {}).items() for name in _texts(given)]
        return Choices(pairs, _texts(ignore))

    def within(self, labels: Iterable[str]) -> "Choices":
        """Those that can be about a table with this header."""
        if not self.roles and not self.ignored:
            return self
        header = set(map(column_name, labels))

        def fits(name: str) -> bool:
            return column_name(name) in header or bool(BY_POSITION.search(column_name(name)))

        return Choices(
            [each for each in self.roles if fits(each[1])], list(filter(fits, self.ignored))
        )


def _texts(given: object) -> list[str]:
    several = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return [str(each).strip() for each in several if each is not None]


@dataclass(frozen=True)
class Kind:
    """A kind of table, and what its reader knows of its columns."""

    name: str
    roles: tuple[Role, ...]
    signs: tuple[str, ...]  # the roles that tell it from other kinds: a, a|b, or !a for none
    others: tuple[str, ...] = ()  # the names of columns that cannot change the answer
    most_bytes: int = 10_000_000
    most_rows: tuple[int, str] = (10**9, "rows")  # and how the refusal of more ends
    example: str = ""
    fewest_columns: int = 2
    shows_itself: Callable[[Cells, list[Cells]], bool] | None = None  # by its rows, if not by names

    def roles_named(self, labels: Iterable[str]) -> set[str]:
        return {role.name for label in labels for role in self.roles if rank(label, role.names)}

    def is_shown_by(self, labels: Iterable[str], choices: Choices) -> bool:
        named = self.roles_named(labels) | {role for role, _ in choices.roles}
        return all(
            sign[1:] not in named if sign[0] == "!" else named & set(sign.split("|"))
            for sign in self.signs
        )

    def header(self, choices: Choices) -> Header:
        telling = {role for sign in self.signs for role in sign.split("|")}
        chosen = {column_name(name) for _, name in choices.roles} - {""}

        def signs(cells: Cells, below: list[Cells]) -> int:
            if len(cells) < self.fewest_columns:
                return 0
            count = len(self.roles_named(cells) & telling)
            count += len(chosen.intersection(map(column_name, cells)))
            return count or int(bool(self.shows_itself and self.shows_itself(cells, below)))

        return Header(signs, self.example or ", ".join(role.name for role in self.roles[:4]))
