"""A file's text, however it was saved."""

import codecs
import io
from collections.abc import Iterator
from pathlib import Path

from codlib._core.errors import InputError, note, quote
from codlib.readers._tables.files import Content, contents

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
LONGEST_LINE = 2_000_000  # characters; more than a block, so only its first line can be too long


class Text:
    """Read piece by piece, so that a large file needs little memory."""

    def __init__(self, content: Content, encoding: str | None) -> None:
        """What the file marks about its encoding goes before the `encoding` that is given."""
        self._content = content
        stated = _marked_encoding(next(content.blocks(), b"")) or encoding
        self._encoding = stated or "utf-8"
        self.is_guessed = False
        try:
            b"0000".decode(self._encoding, "ignore")
        except (LookupError, UnicodeError):
            raise InputError(
                f"unknown encoding {quote(encoding)}: give one such as cp1250"
            ) from None
        if not stated and not self._decodes():
            self._encoding, self.is_guessed = "cp1252", True

    def _decodes(self) -> bool:
        try:
            for _ in codecs.iterdecode(self._content.blocks(), self._encoding):
                pass
        except UnicodeError:
            return False
        return True

    def whole(self) -> str:
        """Its lines may have any length, as GeoJSON is often saved as one."""
        return "".join(self._checked()).rstrip("\0\x1a")

    def pieces(self) -> Iterator[str]:
        """Runs of whole lines, with plain line ends."""
        rest = ""
        for block in self._checked():
            if len(rest) + len(block.partition("\n")[0]) > LONGEST_LINE:
                raise InputError(
                    f"{self._content.name} has a line too long for a table, over the limit of "
                    f"{LONGEST_LINE:,} characters: check that it is one, or save shapes as GeoJSON"
                )
            lines, line_end, rest = (rest + block).rpartition("\n")
            yield lines + line_end
        yield rest.rstrip("\0\x1a")

    def _checked(self) -> Iterator[str]:
        last = ""  # zeros may only pad the end of a file
        for block in self._decoded():
            text = block.replace("\ufeff", "")
            if "\0" in (last + text).rstrip("\0\x1a"):
                raise InputError(f"{self._content.name} is not a text file: save it as UTF-8 text")
            last = text[-1:] or last
            yield text

    def _decoded(self) -> Iterator[str]:
        # Five bytes that Windows-1252 lacks are letters in other code pages.
        errors = "replace" if self.is_guessed else "strict"
        letters = codecs.getincrementaldecoder(self._encoding)(errors)
        decoder = io.IncrementalNewlineDecoder(letters, translate=True)
        try:
            yield from map(decoder.decode, self._content.blocks())
            yield decoder.decode(b"", final=True)
        except UnicodeError:
            raise InputError(
                f"{self._content.name} cannot be read as {self._encoding} text: "
                "save it as UTF-8, or give its code page with --encoding"
            ) from None

    @property
    def guess(self) -> str:
        """The note to give if the encoding was guessed."""
        return self.is_guessed * (
            f"{self._content.name} is not UTF-8 and was read as Windows-1252; if its letters "
            "look wrong, give its code page with --encoding"
        )


def read_text(path: Path, most_bytes: int, encoding: str | None = None) -> str:
    """The whole text of a small file."""
    for content in contents(path, most_bytes):
        if content.name == str(path) and not content.is_workbook:
            text = Text(content, encoding)
            whole = text.whole()
            if text.guess:
                note(text.guess)
            return whole
    raise InputError(f"{path} is a workbook or an archive: give a text file")


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    # UTF-16 without a mark: every other byte of Latin text is zero.
    head = start[:200]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 4:
            return encoding
    return None
