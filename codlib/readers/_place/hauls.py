"""A map from the hauls of an ICES Exchange file, where a valid haul without a catch is a zero."""

from collections.abc import Callable
from functools import lru_cache, partial
from itertools import chain
from pathlib import Path
from typing import Any

import pandas as pd

from codlib._core.errors import InputError, naming, note, noting
from codlib.readers._place.cells import rectangle_code
from codlib.readers._reading import Reading, counted, listed, record
from codlib.readers._survey.catch import Catch
from codlib.readers._survey.layout import SURVEY
from codlib.readers._tables import names
from codlib.readers._tables.column import rank
from codlib.readers._tables.header import Header
from codlib.readers._tables.table import tables

_OF_OTHER_MAPS = (*names.DENSITY, *names.ABUNDANCE, *names.FISH_AT_AGE)


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 5 and bool(rank(cells[0], names.RECORD_TYPE))


def _is_any_header(cells: list[str], _below: object) -> bool:
    """That of another kind of map ends the search early."""
    return _is_header(cells) or any(rank(cell, _OF_OTHER_MAPS) for cell in cells[1:])


def read_hauls(
    path: Path, is_wanted: Callable[[str], bool], choose: Callable[[Any], float], **options: Any
) -> "pd.Series[float] | None":
    """The catch per hour by rectangle, averaged over each year's hauls and then over the years.

    None if the file is of another kind. `choose` picks one of the hauls' quarters.
    """
    catch = Catch(lru_cache(maxsize=4096)(is_wanted))
    header = Header(_is_any_header, "rectangle, density", is_first=True)
    found = tables(path, header, SURVEY.most_bytes, options.get("encoding"), options.get("sheet"))
    with noting():  # the reader of other maps will say the same
        first = next(found)
    for table in chain([first], found):
        if not _is_header(table.labels):
            return None
        catch.take_header(table.labels)
        for _, cells in table.records:
            if cells and (kind := cells[0].strip().upper()) in ("HH", "HL"):
                catch.add(kind, cells)
            elif _is_header(cells):
                catch.take_header(cells)
    hauls = pd.DataFrame(catch.by_haul(), columns=["survey", "year", "quarter", "area", "catch"])
    hauls["area"] = hauls["area"].map(rectangle_code)
    with naming(path):
        if not hauls["catch"].any():
            raise InputError(
                "no valid haul caught this species: download its haul (HH) and length (HL) records"
            )
        if hauls["survey"].nunique() > 1:
            surveys = listed(sorted(set(hauls["survey"])))
            raise InputError(f"the catches of {surveys} need not be comparable: give one survey")
        in_quarter = hauls["quarter"] == choose(hauls["quarter"].to_numpy())
    catch.note_missing_hauls(path)
    used = hauls[in_quarter & (hauls["area"] != "")]
    if used["catch"].all():
        note(
            f"{path}: every haul caught this species; if hauls without it were removed from the "
            "file, the map is wrong"
        )
    means = used.groupby(["area", "year"])["catch"].mean().groupby("area").mean()
    left_out = {
        "another quarter": (~in_quarter).sum(),
        "no rectangle": in_quarter.sum() - len(used),
    }
    summary = (
        f"a map of {counted(len(means), 'ICES rectangle')}, from {counted(len(used), 'valid haul')}"
        f", of which {(used['catch'] == 0).sum():,} caught none; all ages are counted"
    )
    reading = partial(Reading, str(path), "map", catch.columns, summary, rows_used=len(used))
    record(reading(left_out={reason: int(rows) for reason, rows in left_out.items() if rows}))
    return means
