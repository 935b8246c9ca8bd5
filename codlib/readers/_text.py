"""A file's text, however it was saved."""

import codecs
import warnings
from pathlib import Path

from codlib._errors import InputError, InputWarning, quote

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WORKBOOKS_AND_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")


def read_text(path: Path, most_bytes: int, encoding: str | None = None) -> str:
    """The text, with plain line ends. What the file marks about its encoding goes first."""
    try:
        with path.open("rb") as file:
            content = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}): check the path") from None
    if len(content) > most_bytes:
        raise InputError(f"{path} is over the limit of {most_bytes / 1e6:g} MB: split it")
    if content.startswith(_WORKBOOKS_AND_ARCHIVES):
        raise InputError(f"{path} is a workbook or an archive: save or unpack it as CSV")
    text = _decode(path, content, _marked_encoding(content) or encoding).rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{path} is not a text file: save it as UTF-8 text")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark: every other byte of Latin text is zero.
    head = content[:200]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 4:
            return encoding
    return None


def _decode(path: Path, content: bytes, encoding: str | None) -> str:
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {quote(encoding)}: give one such as cp1250") from None
    except UnicodeError:
        if encoding:
            remedy = "save it as UTF-8, or give its code page with --encoding"
            raise InputError(f"{path} cannot be read as {encoding} text: {remedy}") from None
    text = _decode(path, content, "cp1252")
    warnings.warn(
        f"{path} is not UTF-8 and was read as Windows-1252; if its letters look wrong, "
        "give its code page with --encoding",
        InputWarning,
        stacklevel=2,
    )
    return text
