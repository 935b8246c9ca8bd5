"""A TOML file of settings, with names in any letter case."""

import re
import tomllib
from pathlib import Path
from typing import Any

from codlib._core.errors import InputError, naming, quote
from codlib.readers._tables.cells import column_name

_LIKELY_SLIPS = (
    (r'"[^"]*\\', "write a path with / or in 'single quotes'"),
    (r"=[^\"']*[\u201c\u201d\u201e\u2018\u2019]", 'use plain quotation marks, "like these"'),
    (r"=\s*-?\d+,\d", "write numbers with a decimal point"),
    (r"=\s*-?\d+\s*%", "write a percentage as a fraction, such as 0.25"),
    (r"=\s*-?\.\d", "write a 0 before the decimal point"),
    (r"=\s*[^\W\d]", 'put text in "quotation marks"'),
)


def parse_settings(path: Path, text: str) -> dict[str, Any]:
    try:
        # A no-break space gets into text that is copied from a page.
        document = tomllib.loads(text.replace("\N{NO-BREAK SPACE}", " "))
        with naming(path):
            return _with_plain_names(document)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        lines = text.rstrip().split("\n")
        number = min(
            int(match[1]) if (match := re.match(r"line (\d+)", place)) else len(lines), len(lines)
        )
        line = lines[number - 1]
        slips = (remedy for pattern, remedy in _LIKELY_SLIPS if re.search(pattern, line))
        remedy = "give each name once" if "Cannot" in cause else next(slips, "write name = value")
        raise InputError(
            f"{path}, line {number}: {quote(line.strip())} is not valid TOML ({cause}); {remedy}"
        ) from None
    except RecursionError:
        raise InputError(f"{path} is nested too deeply: write name = value on each line") from None


def _with_plain_names(table: dict[str, Any]) -> dict[str, Any]:
    plain: dict[str, Any] = {}
    for key, value in table.items():
        if (name := column_name(key)) in plain:
            raise InputError(f"{quote(name)} is given twice: keep one")
        plain[name] = _with_plain_names(value) if isinstance(value, dict) else value
    return plain
