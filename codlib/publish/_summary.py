"""The table of all variants."""

from pathlib import Path
from typing import Any

import pandas as pd

from codlib import __version__
from codlib.publish._variant_list import Variant

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def summary_rows(variants: list[Variant], with_files: bool = True) -> list[dict[str, Any]]:
    """A row a variant. A parameter that any of them overrides is given for all."""
    scenarios = [variant.scenario for variant in variants if variant.scenario]
    overridden = list(dict.fromkeys(name for each in scenarios for name in each.overrides))
    rows = []
    for variant in variants:
        row: dict[str, Any] = {"name": variant.name, "status": "failed" if variant.error else "ok"}
        if scenario := variant.scenario:
            row |= scenario.settings()
            row |= {name: getattr(scenario.parameters, name) for name in overridden}
        row |= variant.results
        if with_files and not variant.error:
            row |= {"notebook": f"{variant.stem}.ipynb", "page": f"{variant.stem}.html"}
        rows.append(row | {"description": variant.description, "error": variant.error})
    return rows


def write_summary(variants: list[Variant], path: Path) -> None:
    rows = summary_rows(variants)
    fullest = max(rows, key=len)
    table = pd.DataFrame(rows, columns=list(fullest)).map(_as_text)
    text = table.assign(codlib_version=__version__).to_csv(index=False)
    # Excel needs the byte-order mark to see UTF-8; where it is not needed it only trips scripts.
    path.write_bytes(text.encode("ascii" if text.isascii() else "utf-8-sig"))


def _as_text(cell: Any) -> Any:
    """Keep a spreadsheet from running a user's text as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell
