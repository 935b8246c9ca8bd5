"""The cells of delimited text, row by row."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, repeat

from codlib._core.errors import InputError
from codlib.readers._tables.text import LONGEST_LINE

Record = tuple[int, list[str]]  # the line on which a row starts, and its cells

_PANGAEA_DESCRIPTION = re.compile(r'\A\s*"?/\*.*?\n"?\*/[^\n]*', re.DOTALL)
_ODV_COMMENT = re.compile(r'(?m)^"?//.*')
_RULED_LINE = re.compile(r":?---[-:+]*")


def trimmed(cell: str) -> str:
    return cell.strip().strip("\u200b\u200e\u200f")


def is_filler(cells: list[str]) -> bool:
    comment = bool(cells) and cells[0].startswith(("#", "```")) and not any(cells[1:])
    return comment or not any(cells) or bool(_RULED_LINE.fullmatch("".join(cells)))


def without_preamble(pieces: Iterable[str]) -> Iterator[str]:
    """The descriptions that PANGAEA and Ocean Data View put first become empty lines."""
    for number, piece in enumerate(pieces):
        if number == 0:
            piece = _PANGAEA_DESCRIPTION.sub(lambda found: "\n" * found[0].count("\n"), piece)
            piece = _ODV_COMMENT.sub("", piece)
        yield piece


def delimited(name: str, pieces: Iterable[str], delimiter: str, strict: bool) -> Iterator[Record]:
    """Unless `strict`, the records just end where the quoting goes wrong."""
    pieces, start = iter(pieces), 1
    for piece in pieces:
        if not _is_plain(piece, delimiter):
            yield from _parsed(name, chain([piece], pieces), start, delimiter, strict)
            return
        lines = piece.removesuffix("\n").split("\n") if piece else []
        yield from enumerate(map(str.split, lines, repeat(delimiter)), start)
        start += len(lines)


def _is_plain(piece: str, delimiter: str) -> bool:
    """Whether splitting the lines gives the cells that `csv` would, which takes twice as long."""
    has_padding = " " in piece and (
        delimiter == " " or f"{delimiter} " in piece or "\n " in f"\n{piece}"
    )
    return '"' not in piece and not has_padding


def _parsed(
    name: str, pieces: Iterable[str], start: int, delimiter: str, strict: bool
) -> Iterator[Record]:
    # Blanks after a closing quotation mark are harmless, but not to `csv`.
    padded = re.compile(rf'(?m)" +(?={re.escape(delimiter)}|$)')
    lines = chain.from_iterable(io.StringIO(padded.sub('"', piece)) for piece in pieces)
    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))  # a shape can fill a line
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = start
    try:
        for cells in reader:
            yield line, cells or [""]
            line = start + reader.line_num
    except csv.Error:
        if strict:
            raise InputError(
                f"{name}, line {line}: a quotation mark is not closed, or a cell is too "
                "long; put the whole cell in quotation marks and double those inside it"
            ) from None
