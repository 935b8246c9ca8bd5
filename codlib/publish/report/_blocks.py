"""What a report is made of, and its one HTML file. Every text in a block is plain text."""

import base64
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import pandas as pd

from codlib._core.text import number, percent

Format = str | Callable[[Any], str]
_TYPED_REMEDY = re.compile(r"[;:] [^;:]*(--[a-z]| = |\[[a-z]+\]|\b(set|with) [a-z]+_[a-z]).*")


class Block(NamedTuple):
    kind: str  # paragraph, heading, list, table or figure
    content: Any
    caption: str = ""


Sections = Mapping[str, Callable[[], list[Block]]]  # by heading; the first is the first page


def paragraph(*sentences: str) -> list[Block]:
    return [Block("paragraph", " ".join(sentences))] if any(sentences) else []


def bullets(heading: str, items: Sequence[str]) -> list[Block]:
    title = [Block("heading", heading)] if heading else []
    return [*title, Block("list", list(items))] if items else []


def figure(drawn: Any, caption: str) -> list[Block]:
    return [Block("figure", drawn, caption)]


def table(rows: pd.DataFrame, columns: Mapping[Any, tuple[Any, Any]], caption: str) -> list[Block]:
    """`columns` picks those that the rows have, each with a heading and a format."""

    def cell(value: Any, style: Format) -> str:
        if not isinstance(style, str):
            return "–" if pd.isna(value) else style(value)
        return value if isinstance(value, str) else number(value, style, "–").replace("-", "−")

    shown = {h: [cell(v, style) for v in rows[n]] for n, (h, style) in columns.items() if n in rows}
    return [Block("table", pd.DataFrame(shown), caption)]


def change(share: float, decimals: int | None = None) -> str:
    text = percent(share, decimals)
    return ("+" if share > 0 and text.strip("0.%") else "") + text.replace("-", "−")


def changes_beside(largest: float) -> Callable[[float], str]:
    """For a column of changes: the decimals that show the `largest` to three digits."""
    return partial(change, decimals=len(percent(largest).partition(".")[2]) or 1)


def sentence(note: str) -> str:
    """A note for the report's reader, without any remedy that only the command's user can apply."""
    note = _TYPED_REMEDY.sub("", note)
    start = note[:1] if "." in note.split(" ")[0].rstrip(".") else note[:1].upper()  # a file's name
    return start + note[1:] + "." * (not note.endswith("."))


def _image(drawn: Any) -> str:
    with warnings.catch_warnings():
        # The font lacks some scripts; the tables still give those names.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        return base64.b64encode(drawn.png()).decode()


def page(title: str, description: str, sections: Sections) -> str:
    from codlib.publish._pages import TEMPLATES  # here, so that tables can be had without Jinja

    template = TEMPLATES.get_template("report.html")
    made = {heading: blocks() for heading, blocks in sections.items()}
    return template.render(title=title, description=description, sections=made, image=_image)
