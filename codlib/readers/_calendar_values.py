"""Which columns of a calendar say what happens, and each row's value."""

import re

from codlib._core.calendar import UNITS
from codlib._core.errors import InputError, naming, quote
from codlib.readers._reading import listed
from codlib.readers._tables import names
from codlib.readers._tables.cells import SWITCHES, as_number, as_quantity, is_missing, is_value
from codlib.readers._tables.columns import Column, Columns


def value_columns(found: Columns, are_periods: bool) -> tuple[str, list[Column]]:
    """The calendar's unit, and the columns whose largest value holds. None in a list of piles."""
    stated = found.all("activity", "level_db", "operation")
    if chosen := [column for column in stated if column in found.chosen]:
        found.release(*(column for column in stated if column not in chosen))
    levels, activity = found.all("level_db"), found.one("activity")
    shares = [activity] if activity else []
    shares += found.all("operation")
    if levels and shares:
        raise found.rivals([shares[0], levels[0]], "give both an activity and a sound level")
    if levels:
        _check_metrics(found, levels)
        return "level_db", levels
    return "activity", shares or _operations(found, are_periods)


def _check_metrics(found: Columns, levels: list[Column]) -> None:
    metrics = [{w for w in each.words if re.fullmatch(names.METRIC_WORDS, w)} for each in levels]
    for column, metric in zip(levels, metrics, strict=True):
        if metric != metrics[0] and column not in found.chosen:
            raise found.rivals([levels[0], column], "may be levels in different metrics")
    if len(levels) > 1:
        found.note(f"of {listed([each.label for each in levels])}, the louder holds on each day")


def holds_shares(column: Column) -> bool:
    return all(
        cell.lower() in SWITCHES or 0 <= as_number(cell.removesuffix("%")) <= _full(column, cell)
        for cell in set(column.filled)
    )


def _full(column: Column, cell: str) -> int:
    return 100 if cell.endswith("%") or _is_in_percent(column) else 1


def _is_in_percent(column: Column) -> bool:
    return column.has_word("%|percent(age)?|pct")


def _operations(found: Columns, are_periods: bool) -> list[Column]:
    """Columns of unknown names are operations only if nothing speaks against it."""
    has_place = bool(found.all("latitude", "easting") and found.all("longitude", "northing"))
    has_place |= bool(found.all("geometry"))
    operations, words, unknown = [], [], found.unknown
    for column in found.free:
        is_label = column not in unknown
        if not column.name or column.is_named(names.INCIDENTAL):
            continue
        if column in found.released:
            continue
        if column.filled and not column.mostly(is_value):
            words.append(column)
            continue
        if column.has_word(names.ATTRIBUTE_WORDS):
            if has_place or not column.filled:
                continue
            why = "seems to say how the work is done, not whether there is any"
            raise found.doubt(column, why, "operation")
        if has_place:
            if column.filled and holds_shares(column) and not is_label:
                if not column.has_word(names.WORK_WORDS):
                    raise found.doubt(column, "could be the activity at each position", "activity")
                operations.append(column)
        elif holds_shares(column) or _is_mistyped(column):
            if not is_label or column.is_named(names.WORK_LABELS):
                operations.append(column)
        elif not is_label:
            why = "is not a share of a day's work, from 0 to 1"
            raise found.doubt(column, why, "level_db")
    if has_place and not operations:
        return []
    if found.lines and not operations:
        raise found.lacking(
            "activity or sound level, and so does not say what happens on its days",
            "activity",
            "; if each row is a full day's work, give --column activity=1",
        )
    unclear = [each for each in operations if each.filled and not each.has_word(names.WORK_WORDS)]
    if len(unclear) == len(operations) > 0:
        _refuse_attributes(found, unclear, are_periods)
    for column in operations:
        found.give(column, "operation")
    for column in words:
        found.dismiss(column)
        found.note(f"{quote(column.label)} holds words, and was not read as an operation")
    if unclear:
        what = "an operation" if len(unclear) == 1 else "operations"
        found.note(f"took {listed([each.label for each in unclear])} for {what}, from 0 to 1")
    return operations


def _is_mistyped(column: Column) -> bool:
    """Shares but for some cell that is no number, which will be refused with its line."""
    return all(0 <= n <= 1 for n in column.numbers if n == n) and column.is_numeric


def _refuse_attributes(found: Columns, columns: list[Column], are_periods: bool) -> None:
    """A list of events has no rows without work, so its yes and no are about something else."""
    described = any(
        each.filled and not each.is_named(names.REMARKS) and not each.mostly(is_value)
        for each in found.free
    )
    is_no = [
        [SWITCHES.get(cell.lower(), cell != "0") is False for cell in c.cells] for c in columns
    ]
    has_idle_rows = any(map(all, zip(*is_no, strict=True)))
    in_words = all(column.mostly(str.isalpha) for column in columns)
    is_binary = len(columns) == 1 and set(columns[0].filled) <= {"0", "1"}
    if (described or are_periods) and has_idle_rows and (in_words or is_binary):
        why = "holds yes and no, which may or may not say whether there is work"
        raise found.doubt(columns[0], why, "operation")


def row_values(found: Columns, unit: str, columns: list[Column]) -> list[float]:
    """Each row's largest value; 0 is quiet."""
    if not columns:
        return [1.0] * len(found.lines)
    percent = [unit == "activity" and _is_in_percent(column) for column in columns]
    for column, in_percent in zip(columns, percent, strict=True):
        as_typed = "%" if in_percent or column.mostly(lambda cell: "%" in cell) else "0 to 1"
        found.units[column] = "dB" if unit == "level_db" else as_typed
        if in_percent and 0 < max((n for n in column.numbers if n == n), default=0) <= 1:
            found.note(f"{quote(column.label)} was read as percentages, although none is above 1")
    values, unknown = [], []
    for i, line in enumerate(found.lines):
        cells = [column.cells[i] for column in columns]
        # In a grid of operations an empty cell is the usual way to say "no work".
        if any(is_missing(cell) and (cell or len(cells) == 1) for cell in cells):
            unknown.append(line)
        with naming(f"{found.name}, line {line}"):
            given = [
                each
                for each in zip(columns, cells, percent, strict=True)
                if not is_missing(each[1])
            ]
            values.append(max((_value(*each, unit) for each in given), default=0.0))
    if unknown:
        found.note(
            f"a missing value was taken as quiet in {len(unknown)} rows, first on line {unknown[0]}"
        )
    return values


def _value(column: Column, cell: str, in_percent: bool, unit: str) -> float:
    if unit == "activity" and cell.lower() in SWITCHES:
        return float(SWITCHES[cell.lower()])
    name = column.name.removesuffix("_%") + "_%" * in_percent
    try:
        return as_quantity(name, cell, UNITS[unit])
    except InputError as error:
        if unit == "activity" and not column.mostly(is_value):
            raise InputError(
                f"{error}; if {quote(column.label)} only names the work, and each row is a full "
                "day of it, give --column activity=1"
            ) from None
        raise
