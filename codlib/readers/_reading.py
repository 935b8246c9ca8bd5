"""The record of how a file was understood, and how a caller collects it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from codlib._core.errors import quote

_MOST_LISTED = 8


@dataclass(frozen=True)
class Reading:
    """How one file was understood. `codlib check` prints it."""

    file: str
    kind: str
    """Such as ``"calendar"``, ``"survey"`` or ``"temperatures"``."""
    columns: Mapping[str, str | None]
    """Each column's role under its name as written, or None if it was not used."""
    summary: str
    """What was read, in figures that would expose a misreading."""
    units: Mapping[str, str] = field(default_factory=dict)
    """By the column's name."""
    date_order: str | None = None
    """The order of day, month and year, if the file has dates."""
    rows_used: int = 0
    left_out: Mapping[str, int] = field(default_factory=dict)
    """The number of other rows, by reason."""
    details: tuple[str, ...] = ()
    """A longer summary, as lines of text."""
    notes: tuple[str, ...] = ()
    """The assumptions that were made, each also given as an :class:`codlib.InputWarning`."""

    @property
    def line(self) -> str:
        """The summary in one line, with the file's name and the columns that were not used."""
        unused = [name for name, role in self.columns.items() if role is None]
        return f"{self.file}: {self.summary}" + (f"; not used: {listed(unused)}" if unused else "")


_collectors: ContextVar[tuple[list[Reading], ...]] = ContextVar("collectors", default=())


@contextmanager
def collect_readings() -> Iterator[list[Reading]]:
    """Give a list, which gains a :class:`Reading` for each file that is read within the block."""
    readings: list[Reading] = []
    token = _collectors.set((*_collectors.get(), readings))
    try:
        yield readings
    finally:
        _collectors.reset(token)


def record(reading: Reading) -> None:
    for readings in _collectors.get():
        if reading not in readings:
            readings.append(reading)


def listed(names: Sequence[str], most: int = _MOST_LISTED) -> str:
    """Quoted, as in 'a', 'b' and 'c'."""
    shown = [quote(name) for name in names[:most]]
    if len(names) > most:
        shown.append(f"{len(names) - most} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def span(low: float, high: float) -> str:
    return f"{low:g}" if low == high else f"{low:g} to {high:g}"


def counted(number: float, thing: str) -> str:
    return f"{number:,.0f} {thing}{'s' * (number != 1)}"
