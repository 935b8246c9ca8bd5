"""Which columns of a survey table hold what."""

import re
from collections.abc import Callable, Collection, Sequence
from itertools import pairwise
from operator import itemgetter

from codlib._core.errors import quote
from codlib.readers._reading import listed
from codlib.readers._survey.rules import is_cod
from codlib.readers._tables import names
from codlib.readers._tables.cells import as_count
from codlib.readers._tables.columns import Choices, Column, Columns, Kind, Role
from codlib.readers._tables.header import Cells, Header

SURVEY = Kind(
    "survey",
    roles=(
        Role("age", names.AGE, fits=lambda column: not column.has_word("days?|months?")),
        Role("length_cm", names.LENGTH_CM),
        Role("length_mm", names.LENGTH_MM),
        Role("length", names.LENGTH),
        Role("length_code", names.LENGTH_CODE),
        Role("count", names.COUNT),
        Role("fish_at_age", names.FISH_AT_AGE, many=True),
        Role("plus_group", names.PLUS_GROUP),
        Role("maturity", names.MATURITY),
        Role("species", names.SPECIES, many=True),
        Role("record_type", names.RECORD_TYPE),
        Role("survey", names.SURVEY),
        Role("country", names.COUNTRY),
        Role("year", names.YEAR),
        Role("quarter", names.QUARTER),
        Role("sex", names.SEX),
        Role("area", names.AREA),
    ),
    signs=("age|fish_at_age|record_type", "length|length_cm|length_mm|record_type"),
    others=(*names.INCIDENTAL, *names.LATITUDE, *names.LONGITUDE, *names.FISH_LABELS, *names.AREA),
    most_bytes=2_000_000_000,
    example="Quarter, LngtCode, LngtClass, Age, NoAtALK; or age, length_cm",
)
_ORIGIN = ("survey", "country", "year", "quarter", "sex", "area")
_FISH = ("age", "count", "plus_group", "maturity", "length_code")
_LENGTHS = ("length", "length_cm", "length_mm")
_LATIN_NAME = re.compile(r"[A-Z][a-z]{2,} [a-z]{3,}(us|a|um|is|ens)\b.*|1[0-9]{5}")

Picker = Callable[[list[str]], Sequence[str]]


def survey_header(choices: Choices) -> Header:
    return Header(
        lambda cells, _below: len(cells) > 1 and SURVEY.is_shown_by(cells, choices.within(cells)),
        SURVEY.example,
        implied=lambda cells: submitted_header(cells, "CA"),
        is_first=True,
    )


def submitted_header(cells: Cells, kind: str) -> Cells | None:
    """The header of a kind of record, if `cells` is a row that keeps ICES's fixed order."""
    if len(cells) < 22 or cells[0].upper() not in names.SUBMITTED:
        return None
    labels = names.SUBMITTED[kind].split()
    if not cells[1].isdigit():  # as downloads have it
        labels.insert(1, "Survey")
    return labels if 1900 < as_count(cells[labels.index("Year")]) < 2200 else None


def has_ages(found: Columns) -> bool:
    return bool(found.all("age", "fish_at_age") and found.all(*_LENGTHS))


class Layout:
    """Picks the cells that matter from the rows of age records, or of an age-length key."""

    def __init__(self, found: Columns, unwanted: Collection[str] = ()) -> None:
        self.found, self.width = found, len(found.table.labels)
        self.has_ages = has_ages(found)
        self.record_type = next((each.position for each in found.all("record_type")), None)
        self.species: list[int] = []
        self.origin: dict[str, int] = {}
        self.fish: dict[str, int] = {}
        self.ages: dict[int, str] = {}
        self.length_code = ""  # for a file without a column of them
        if self.has_ages:
            self._settle(unwanted)
        self.pick_origin = _picker([self.record_type, *self.species, *self.origin.values()])
        self.pick_fish = _picker([*self.fish.values(), *self.ages])

    def _settle(self, unwanted: Collection[str]) -> None:
        found = self.found
        if found.all("age"):
            found.release(*found.all("fish_at_age"))
        else:
            found.release(*found.all("count"))
        for column in found.all("fish_at_age"):
            digits = re.findall(r"\d+", column.name)
            if not digits:
                raise found.doubt(column, "does not have an age in its name")
            self.ages[column.position] = digits[0] + "+" * column.name.endswith(("+", "plus"))
        length, self.length_code = _length(found)
        _settle_species(found)
        if not self.ages:
            _settle_count(found)
        self.species = [column.position for column in found.all("species")]
        self.origin = {r: c.position for r in _ORIGIN if (c := found.one(r)) and r not in unwanted}
        self.fish = {role: c.position for role in _FISH if (c := found.one(role))}
        self.fish["length"] = length.position
        if "count" in self.fish:
            self.fish["number"] = self.fish.pop("count")
        if "quarter" not in self.origin:
            found.table.note(
                f"{found.name} has no column Quarter, so its ages were taken as they stand"
            )
        found.note_unknown()


def _picker(positions: list[int | None]) -> Picker:
    """The cells serve only as a key, so it does no harm that a lone one comes bare."""
    return itemgetter(*[position for position in positions if position is not None] or [0])


def _length(found: Columns) -> tuple[Column, str]:
    """The column, and the code of its unit unless each row has its own."""
    lengths = [column for role in _LENGTHS if (column := found.one(role))]
    code = found.one("length_code")
    if not code or not lengths[0].is_named(names.LENGTH[:1]):
        lengths.sort(key=lambda column: found.role_of(column) == "length")
    length = min(lengths, key=lambda column: column not in found.chosen)
    found.release(*(column for column in lengths if column is not length))
    unit = str(found.role_of(length)).partition("_")[2]
    if unit and code:
        found.dismiss(code)
        found.note(f"the unit in {quote(length.label)} holds, and {quote(code.label)} was not used")
    if not unit and not code:
        is_key = bool(found.all("fish_at_age")) and length.is_named(names.LENGTH[:1])
        is_smalk = not found.all("record_type") and all(
            any(column.is_named((name,)) for column in found.every)
            for name in ("aphiaid", "canoatlngt")
        )
        if not (is_key or is_smalk):
            why = "does not give the unit of its lengths"
            if unknown := [column.label for column in found.unknown]:
                why += f" (if {listed(unknown)} does, give --column length_code=NAME)"
            raise found.doubt(length, why, *_LENGTHS[1:])
        if is_smalk:
            found.note(f"{quote(length.label)} was read in millimetres, as in ICES's SMALK files")
        unit = "mm"
    found.units[length] = unit or f"as {code.label if code else ''} says"
    return length, unit


def _settle_species(found: Columns) -> None:
    found.dismiss(*(each for each in found.all("species") if found.lines and not each.filled))
    if found.all("species"):
        return
    for column in found.free:
        if any(map(is_cod, set(column.filled))) and not column.numbers_the_rows:
            if column not in found.unknown and not column.mostly(is_cod):
                continue
            found.give(column, "species")
            found.note(f"{quote(column.label)} was taken for the species")
            return
    for column in found.unknown:
        is_latin = column.mostly(_LATIN_NAME.fullmatch) and len(set(column.filled)) < len(
            found.lines
        )
        if column.has_word(names.SPECIES_WORDS) or is_latin:
            raise found.doubt(column, "could be the species", "species")
    found.table.note(f"{found.name} names no species, so all rows were taken as cod")


def _settle_count(found: Columns) -> None:
    count = found.one("count")
    if count and count not in found.chosen and count.is_named(names.COUNT[2:]):
        steps = [after - before for before, after in pairwise(count.numbers)]
        if count.numbers_the_rows and (count.name != "n" or len(steps) > 8):
            found.note(f"{quote(count.label)} was taken to number the rows, not to count the fish")
            found.dismiss(count)
            count = None
        elif len(steps) > 8 and (min(steps) > 0 or 3 * steps.count(1) > 2 * len(steps)):
            raise found.doubt(count, "could count the fish, or only number them", "count")
        elif count.name != "n":
            found.note(f"{quote(count.label)} was taken for the number of fish in each row")
    if count:
        for column in found.free:
            if column.is_named(names.COUNT) and column.numbers_the_rows:
                found.dismiss(column)
            elif column.is_named(names.COUNT) and column.cells != count.cells:
                found.note(f"{quote(count.label)} counts the fish, and not {quote(column.label)}")
                found.dismiss(column)
        return
    unknown = found.unknown
    for column in found.free:
        is_named = column.has_word(names.COUNT_WORDS) and (
            column in unknown or column.name in ("no", "nr", "num")
        )
        numbers = [number for number in column.numbers if number >= 0]
        if not column.is_numeric or column.numbers_the_rows or set(numbers) <= {1}:
            continue
        is_likely = all(map(float.is_integer, numbers)) and min(numbers) <= 5
        is_time = column.is_named(names.MONTH, names.DAY)
        if is_named or (column in unknown and is_likely and not is_time):
            raise found.doubt(column, "could be the number of fish in each row", "count")
    found.table.note(f"{found.name} has no column of counts, so each row was taken as one fish")
