"""The scenario file of a campaign."""

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, fields, replace
from datetime import date, timedelta
from os import PathLike
from pathlib import Path
from typing import Any

from codlib._core.calendar import YEARS, Calendar
from codlib._core.errors import InputError, naming, note, noting, quote, unknown_name
from codlib._core.records import check_names, quantities, whole_number
from codlib.assessment._campaign import REACH, Campaign
from codlib.assessment._files import READING, Files, text_of
from codlib.assessment._inputs import FIXED, AnyCampaign, can_vary, uncertain_inputs, with_values
from codlib.readers import collect_readings
from codlib.readers._calendar import CalendarRows, read_calendar_rows
from codlib.readers._tables.text import read_text
from codlib.readers._toml import parse_settings

FORMAT_VERSION = 1
MOST_BYTES, MOST_PROJECTS = 100_000, 1000
_LONGEST_CHAIN = 10
_PARTS_OF_ONE_VALUE = {"low", "min", "mean", "median", "file"}  # of a distribution, or a file
_TEXTS = ("title", "description")
_FILES = ("calendar", "dose_response")
_PLACE = (
    *("map", "stock", "quarter", "youngest_age", "crs", "allow_land", "movement"),
    *(*REACH, "levels", "contours", "metric"),
)


def read_campaign(
    path: str | PathLike[str],
    known: Sequence[type[AnyCampaign]],
    encoding: str | None,
    **choices: Any,
) -> AnyCampaign:
    """For whichever of the `known` species the file names; by default the first."""
    files = Files(Path(path), encoding, **choices)
    with noting() as notes, collect_readings() as readings:
        campaign = _read(files, known, readings)
    for name in files.idle_choices:
        raise InputError(f"no file of {path} has a column {quote(name)}: check its spelling")
    for each in notes:
        note(each)

    def short(text: str) -> str:  # a report travels, and this machine's folders do not
        folder = str(files.scenario.parent / "_")[:-1]
        return text.replace(folder, "") if folder else text

    return campaign.replace(
        notes=tuple(map(short, notes)),
        sources=files.sources,
        readings=tuple(replace(each, file=short(each.file)) for each in readings),
    )


def _read(files: Files, known: Sequence[type[AnyCampaign]], readings: Sequence[Any]) -> AnyCampaign:
    path = files.scenario
    settings = _settings(path, files)
    with naming(path):
        by_name = {each.SPECIES: each for each in known}
        named = text_of("species", settings.pop("species", known[0].SPECIES)).strip().lower()
        check_names("species", [named := named.replace(" ", "-").replace("_", "-")], by_name)
        species = by_name[named]
        values = _flat(settings, species)
        if "calendar" not in values:
            raise InputError('no calendar is named: add a line such as calendar = "piling.csv"')
        varied = {n: values[n] for n in can_vary(species) if isinstance(values.get(n), list | dict)}
        values |= {name: each.median for name, each in uncertain_inputs(species, varied).items()}
        values |= {name: text_of(name, values.get(name, "")) for name in _TEXTS}
        if "place" in settings and "exposed" in values:
            raise InputError("both exposed and [place] say who is reached: remove one of them")
    reading = {name: values.pop(name) for name in READING if name in values}
    calendar_file, options = files.find("calendar", values.pop("calendar"), **reading)
    rows = read_calendar_rows(calendar_file, **options)
    calendar, table, place = rows.calendar(), None, None
    if "dose_response" in values:
        code_page = {"encoding": reading["encoding"]} if "encoding" in reading else {}
        table_file, own = files.find("dose_response", values.pop("dose_response"), **code_page)
        table = species.EXPOSURE.TABLE.read(table_file, **own)
    section = {name: values.pop(f"place.{name}") for name in settings.get("place", ())}
    if "place" in settings:
        # Here, as only a place needs shapely and pyproj.
        from codlib.assessment.place._section import check_place, read_place

        place, calendar = read_place(section, rows, options.get("ignore"), species, files)
    elif rows.columns.keys() & {"latitude", "easting", "geometry"}:
        note(f"the positions in {rows.name} are not used, since the scenario has no [place]")
    with naming(path):
        calendar = _dated(calendar, values.pop("start_year", None))
        campaign = species(species.EXPOSURE(calendar, dose_response=table), place=place)
        values |= {"uncertain": varied, "projects": _projects(rows, calendar)}
        campaign = with_values(campaign, values)
    if place:
        campaign = campaign.replace(place=check_place(place, campaign.exposure, section, readings))
    return campaign


def _settings(path: Path, files: Files, depth: int = 0) -> dict[str, Any]:
    """A file that is ``based_on`` another takes from it every setting that it does not give."""
    own = parse_settings(path, read_text(path, MOST_BYTES, files.encoding))
    with naming(path):
        _check_version(own.pop("format_version", 1))
    if "based_on" not in own:
        return own
    base_path, _ = files.find("based_on", own.pop("based_on"))
    if base_path.parent != path.parent or depth + 1 >= _LONGEST_CHAIN:
        raise InputError(
            f"{path}: based_on must name another scenario file in the same folder; the files must "
            f"not be based on each other, and a chain may have at most {_LONGEST_CHAIN} files"
        )
    base = _settings(base_path, files, depth + 1)
    for name in own.keys() & base.keys():
        is_section = isinstance(own[name], dict) and isinstance(base[name], dict)
        if is_section and not own[name].keys() & _PARTS_OF_ONE_VALUE:
            own[name] = base[name] | own[name]
    return base | own


def _projects(rows: CalendarRows, whole: Calendar) -> Mapping[str, Calendar]:
    """Each over the days of the `whole`, so that all report the same years."""
    by_name: dict[str, list[Any]] = {}
    for row in rows.rows:
        if row.value:
            by_name.setdefault(rows.project_of(row), []).append(row)
    if len(by_name) > MOST_PROJECTS:
        raise InputError(
            f"{rows.name} is over the limit of {MOST_PROJECTS:,} projects: group them, or list "
            "that column under ignore"
        )
    if len(by_name) < 2:
        return {}
    ends = [min(rows.rows, key=lambda row: row.first), max(rows.rows, key=lambda row: row.last)]
    frame = [row._replace(value=0.0) for row in ends]
    return {
        name: replace(rows, rows=[*frame, *own]).calendar().starting(whole.start)
        for name, own in by_name.items()
    }


def _check_version(version: Any) -> None:
    if whole_number("format_version", version, 1, 10**6) > FORMAT_VERSION:
        raise InputError(
            f"format_version = {version} is newer than this codlib, which reads up to "
            f"{FORMAT_VERSION}: upgrade codlib"
        )


def _top_level(species: type[Campaign]) -> list[str]:
    own = dict.fromkeys(name.partition(".")[0] for name in species.SETTINGS)
    return [
        "format_version",
        "species",
        "based_on",
        *_TEXTS,
        *_FILES,
        *READING,
        "start_year",
        "place",
        *FIXED,
        *own,
    ]


def _flat(settings: dict[str, Any], species: type[Campaign]) -> dict[str, Any]:
    """Each value under its full name, such as response.intake."""
    values = {}
    for name, value in settings.items():
        if name not in _top_level(species):
            raise _misplaced(name, "", species)
        kind: Any = species.SECTIONS.get(name)
        parts: dict[str, Any] = {f.name: f for f in fields(kind)} if kind else {}
        parts |= dict.fromkeys(_PLACE if name == "place" else ())
        has_parts = isinstance(value, dict) and value.keys() & parts.keys()
        if not parts or (name in species.SETTINGS and not has_parts):  # some can be given whole
            values[name] = value
            continue
        if not isinstance(value, dict):
            example = f"{next(iter(parts))} = ..."
            raise InputError(f"{name} is a section: write [{name}], and under it {example}")
        for part in value.keys() - parts.keys():
            raise _misplaced(part, name, species)
        needed = [part for part, field in parts.items() if field and field.default is MISSING]
        if set(needed) - value.keys():
            raise InputError(f"[{name}] is incomplete: give both {' and '.join(needed)}")
        values |= {f"{name}.{part}": each for part, each in value.items()}
    return values


def _misplaced(name: str, section: str, species: type[Campaign]) -> InputError:
    sections: dict[str, Any] = {home: quantities(kind) for home, kind in species.SECTIONS.items()}
    sections["place"] = dict.fromkeys(_PLACE)
    if section and name in _top_level(species):
        return InputError(f"{name} stands under [{section}]: move it above the first [section]")
    for home in (home for home, parts in sections.items() if name in parts):
        return InputError(f"{name} is in the wrong place: move it under [{home}]")
    if section:
        return unknown_name(f"setting under [{section}],", name, sections[section])
    return unknown_name("setting", name, _top_level(species))


def _dated(calendar: Calendar, start_year: Any) -> Calendar:
    if start_year is None:
        return calendar
    if not isinstance(calendar.start, int):
        raise InputError("start_year is for day numbers, and the calendar has dates: remove it")
    new_year = date(whole_number("start_year", start_year, *YEARS), 1, 1)
    return calendar.starting(new_year + timedelta(calendar.start - 1))
