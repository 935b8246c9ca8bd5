"""Tables as CSV files that a spreadsheet can open safely."""

from collections.abc import Mapping
from itertools import chain
from pathlib import Path
from typing import Any

import pandas as pd

from codlib.publish._folder import OutputFolder

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_text(table: pd.DataFrame) -> str:
    return table.assign(**_texts(table)).to_csv(index=False)


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Straight to the file, since the text of a large sweep takes more memory than its table."""
    texts = _texts(table)
    is_ascii = all(str(cell).isascii() for cell in chain(table.columns, texts.to_numpy().flat))
    # Excel needs the byte-order mark to see UTF-8; where it is not needed it only trips scripts.
    encoding = "ascii" if is_ascii else "utf-8-sig"
    table.assign(**texts).to_csv(path, index=False, encoding=encoding, errors="replace")


def _texts(table: pd.DataFrame) -> pd.DataFrame:
    return table.select_dtypes(exclude=["number", "bool", "datetime"]).astype(object).map(_as_text)


def _as_text(cell: Any) -> Any:
    """Keep a spreadsheet from running a user's text as a formula."""
    is_formula = isinstance(cell, str) and (
        cell[:1] in _FORMULA_STARTS or cell.lstrip()[:1] in _FORMULA_STARTS
    )
    return f"'{cell}" if is_formula else cell


def write_tables(out: Path, kind: str, tables: Mapping[str, pd.DataFrame]) -> None:
    """Into a user's folder, as one set that replaces an earlier one of this `kind`."""
    with OutputFolder(out, kind).filling(remove_stale=True) as scratch:
        for name, table in tables.items():
            write_csv(table, scratch / f"{name}.csv")
