"""Cohorts through their years of growth, and the von Bertalanffy curve that they imply."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from codlib._core.calendar import YEARS
from codlib._core.errors import InputError
from codlib._core.records import as_list, check_names, expect, seed_of, whole_number
from codlib._core.threads import thread_pool
from codlib.baltic import _profiles
from codlib.baltic._compiled import Floats, as_arrays, grow_block
from codlib.baltic._heatwave import Heatwave
from codlib.baltic._kernels.grids import DAYS, Setting
from codlib.baltic._kernels.year import DAY, FISH
from codlib.baltic._setting import setting as default_setting
from codlib.baltic._start_lengths import Choices
from codlib.baltic._start_lengths import start_lengths as choices_of
from codlib.baltic.parameters import Parameters

MOST_FISH, MOST_FISH_BY_DAY = 5_000_000, 10_000  # in all; and in a cohort, if its days are kept
_BLOCK = 1000  # fish with one stream of random numbers, whichever thread runs them
_QUARTILES = {"q25": 0.25, "q50": 0.5, "q75": 0.75}
_LONGEST = 300  # cm
_LONGEST_REAL_COD = 200  # cm, about the largest on record
FILE_OPTIONS = ("columns", "ignore", "date_order", "day_one", "encoding", "sheet")
PLAIN_INPUTS = ("temperature", "years", "ages", "start_lengths", "fish", "seed", *FILE_OPTIONS)


@dataclass(frozen=True, eq=False)
class Growth:
    """The yearly increments of all fish are regressed on their start lengths: ΔL = E − kL."""

    k: float
    """Per year; NaN if all fish start at one length."""
    l_infinity: float
    """E over k, in cm; NaN unless k is positive."""
    intercept: float
    """E, in cm a year."""
    r_squared: float
    fish: pd.DataFrame = field(repr=False)
    """Each one's ``year``, ``age``, ``start_length``, ``end_length`` (cm), ``end_weight`` (g),
    ``deficit_days`` (on which it lost weight), ``summer_deficit_days`` and mean ``summer_depth``
    (m). Summer is July to September, as in the paper."""
    sea: pd.DataFrame = field(repr=False)
    """For each ``year`` and ``date``, the ``surface`` temperature and the ``stratification``."""
    daily: pd.DataFrame = field(repr=False)
    """If asked for: by ``year``, ``age``, ``date`` and ``quantity``, the quartiles ``q25``, ``q50``
    and ``q75``, and the ``average``. The quantities are ``depth``, ``temperature``, ``length`` and
    ``weight``; ``consumption``, ``maintenance`` and ``food_for_growth``, in % of the weight a day;
    and ``weight_loss``, which is 1 for a fish that loses weight that day, and otherwise 0."""

    @property
    def cohorts(self) -> pd.DataFrame:
        """The medians of `fish` for each year and age, with those of the ``increment``."""
        fish = self.fish.assign(increment=self.fish["end_length"] - self.fish["start_length"])
        return fish.groupby(["year", "age"], as_index=False).median()

    @property
    def summers(self) -> pd.DataFrame:
        """For each ``year``, its July to September: the ``warm_days`` with over 15 °C at the
        surface, the ``surface_mean`` and ``surface_sd`` (°C), the fish's mean ``depth`` (m), and
        the share of fish-days with weight loss, ``summer_loss``. ``other_loss`` is that share in
        the rest of the year."""
        summer = self.sea[self.sea["date"].dt.month.isin(_profiles.SUMMER_MONTHS)]
        surface, fish = summer.groupby("year")["surface"], self.fish.groupby("year").mean()
        other_days = fish["deficit_days"] - fish["summer_deficit_days"]
        columns = {
            "warm_days": (summer["surface"] > _profiles.WARM).groupby(summer["year"]).sum(),
            "surface_mean": surface.mean(),
            "surface_sd": surface.std(),
            "depth": fish["summer_depth"],
            "summer_loss": fish["summer_deficit_days"] / surface.size(),
            "other_loss": other_days / (DAYS - surface.size()),
        }
        return pd.DataFrame(columns).reset_index()

    @property
    def caution(self) -> str:
        """Why `k` and `l_infinity` should not be used, or nothing if they describe a real cod."""
        if self.k <= 0:
            problem = "there is no L-infinity, because longer fish grow no less than shorter ones"
        elif self.l_infinity > _LONGEST_REAL_COD:
            problem = (
                f"the fitted L-infinity of {self.l_infinity:,.0f} cm is beyond any cod (the "
                f"largest reach about {_LONGEST_REAL_COD} cm), because growth hardly slows "
                "with length"
            )
        else:
            return ""
        return (
            f"{problem} in this run; use the cohorts' growth in its place, or calibrate the "
            "stomachs to these inputs (codlib baltic calibrate)"
        )


class Study(NamedTuple):
    """The checked inputs that do not change with the stomach's parameters or a heatwave."""

    profiles: dict[int, _profiles.Profiles]
    lengths: dict[tuple[int, int], Choices]
    replacer: Any
    fish: int
    seed: int


def study(
    p: Parameters,
    temperature: Any = None,
    years: Iterable[int] = (2016, 2017),
    ages: Iterable[int] = (2, 3, 4),
    start_lengths: Any = None,
    sub_models: Any = None,
    fish: int = 1000,
    seed: int = 1,
    **file_options: Any,
) -> Study:
    check_names("argument", file_options, PLAIN_INPUTS)
    chosen = [name for name, value in file_options.items() if value]
    if chosen and not isinstance(temperature, str | PathLike):
        raise InputError(
            f"{chosen[0]} says how to read a file of temperatures, and none is given: give its path"
        )
    years, ages = _several("year", years, *YEARS), _several("age", ages, 0, 30)
    fish, seed = whole_number("fish", fish, 1, MOST_FISH // (len(years) * len(ages))), seed_of(seed)
    replacer = None
    if sub_models is not None:
        from codlib.baltic._sub_models import Replacer, SubModels  # here, as scipy loads slowly

        expect("sub_models", sub_models, SubModels)
        replacer = Replacer(sub_models)
    if temperature is None:
        profiles = [_profiles.default_profiles(year, _profiles.metres(p)) for year in years]
    else:
        from codlib.baltic._sea import observations, profiles_of

        profiles = profiles_of(*observations(temperature, file_options), years, _profiles.metres(p))
    by_year = dict(zip(years, profiles, strict=True))
    return Study(by_year, choices_of(start_lengths, years, ages), replacer, fish, seed)


def _several(name: str, given: Any, low: int, high: int) -> list[int]:
    if not (numbers := sorted({whole_number(name, value, low, high) for value in as_list(given)})):
        raise InputError(f"no {name} is given: give at least one")
    return numbers


def parameters_of(given: Parameters | None) -> Parameters:
    parameters = Parameters() if given is None else given
    expect("parameters", parameters, Parameters)
    return parameters


def grow(
    temperature: Any = None,
    heatwave: Heatwave | None = None,
    *,
    years: Iterable[int] = (2016, 2017),
    ages: Iterable[int] = (2, 3, 4),
    start_lengths: Any = None,
    sub_models: Any = None,
    parameters: Parameters | None = None,
    fish: int = 1000,
    seed: int = 1,
    daily: bool = False,
    workers: int | None = None,
    **file_options: Any,
) -> Growth:
    """Grow `fish` cod of each age from 15 February of each year to the next 14 February.

    :param temperature: a path, or a table as :func:`codlib.readers.read_temperatures` gives it.
        By default the authors' daily temperatures for 2016 and 2017, and a seasonal fit to the
        station Boknis Eck for the other years from 2015 to 2022.
    :param start_lengths: a DATRAS file, of which the first quarter's males are drawn from; a
        :class:`codlib.readers.Survey`; or a mapping of each age to lengths in cm. By default the
        Belt Sea and the Sound in 2016 to 2018.
    :param sub_models: your own :class:`SubModels`.
    :param daily: keep the quartiles of every day too, for at most 10,000 fish of each year and age.
    :param workers: threads. One seed gives one answer for any number of them.
    :param file_options: how to read a file of temperatures, such as ``columns={"depth": "z"}``;
        see :func:`codlib.readers.read_temperatures`.
    """
    p = parameters_of(parameters)
    inputs = study(
        p, temperature, years, ages, start_lengths, sub_models, fish, seed, **file_options
    )
    if daily and inputs.fish > MOST_FISH_BY_DAY:
        raise InputError(
            f"fish = {inputs.fish:,} is too many to keep by day: give at most {MOST_FISH_BY_DAY:,}"
        )
    return run(inputs, p, heatwave, bool(daily), workers)


def run(
    inputs: Study,
    p: Parameters,
    heatwave: Heatwave | None,
    daily: bool = False,
    workers: int | None = None,
) -> Growth:
    if heatwave is not None:
        expect("heatwave", heatwave, Heatwave)
    inputs = warmed(inputs, heatwave)
    fish, by_day = grow_cohorts(inputs, p, settings_of(inputs, p), daily, workers)
    return Growth(*_von_bertalanffy(fish), fish, _sea(inputs), by_day)


def warmed(inputs: Study, heatwave: Heatwave | None) -> Study:
    profiles = {year: _profiles.warmed(usual, heatwave) for year, usual in inputs.profiles.items()}
    return inputs._replace(profiles=profiles)


def settings_of(inputs: Study, p: Parameters) -> Iterator[Setting]:
    """What the kernel reads in each year."""
    for profiles in inputs.profiles.values():
        setting = default_setting(profiles, p)
        yield as_arrays(
            inputs.replacer.applied_to(setting, profiles) if inputs.replacer else setting
        )


def grow_cohorts(
    inputs: Study,
    p: Parameters,
    settings: Iterable[Setting],
    daily: bool = False,
    workers: int | None = None,
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The tables `fish` and `daily` of a :class:`Growth`, with one of the `settings` a year."""
    cohorts, days = [], []
    with thread_pool(workers) as pool:
        for year, setting in zip(inputs.profiles, settings, strict=True):
            ages = [age for own, age in inputs.lengths if own == year]
            blocks = range(0, inputs.fish, _BLOCK)
            jobs = {
                age: [
                    pool.submit(_block, inputs, p, setting, (year, age, first), daily)
                    for first in blocks
                ]
                for age in ages
            }
            for age in ages:
                rows, records = zip(*(job.result() for job in jobs.pop(age)), strict=True)
                table = pd.DataFrame(np.vstack(rows), columns=["start_length", *FISH])
                cohorts.append(pd.DataFrame({"year": year, "age": age, **table}))
                if daily:
                    days += _quartiles(records, {"year": year, "age": age, "date": _dates(year)})
    fish = pd.concat(cohorts, ignore_index=True)
    if not fish["end_length"].max() <= _LONGEST:
        raise InputError(
            f"with these settings a cod grows past {_LONGEST} cm in a year: lower the stomach's "
            "weight or exponent"
        )
    return fish, pd.concat(days, ignore_index=True) if days else pd.DataFrame()


def _dates(year: int) -> pd.DatetimeIndex:
    return pd.to_datetime(_profiles.dates_of(year))


def _sea(inputs: Study) -> pd.DataFrame:
    years = []
    for year, profiles in inputs.profiles.items():
        weather = pd.DataFrame(
            map(_profiles.surface_and_stratification, profiles),
            columns=["surface", "stratification"],
        )
        years.append(pd.DataFrame({"year": year, "date": _dates(year), **weather}))
    return pd.concat(years, ignore_index=True)


def _block(
    inputs: Study, p: Parameters, setting: Setting, which: tuple[int, int, int], daily: bool
) -> tuple[Floats, Floats]:
    year, age, first = which
    rng = np.random.default_rng([inputs.seed, *which])
    lengths, chances = inputs.lengths[year, age]
    starts = rng.choice(lengths, min(_BLOCK, inputs.fish - first), p=chances)
    fish, days = grow_block(p, setting, starts, rng, daily)
    return np.column_stack([starts, fish]), days


def _quartiles(records: Sequence[Floats], labels: dict[str, Any]) -> list[pd.DataFrame]:
    values = dict(zip(DAY, np.moveaxis(np.hstack(records), 2, 0), strict=True))
    del values["diet"]
    for name in ("consumption", "maintenance"):
        values[name] = 100 * values[name] / values["weight"]
    values["food_for_growth"] = values["consumption"] - values["maintenance"]
    values["weight_loss"] = (values["food_for_growth"] < 0).astype(float)
    tables = []
    for name, each in values.items():
        quartiles = np.quantile(each, list(_QUARTILES.values()), axis=1)
        columns = dict(zip(_QUARTILES, quartiles, strict=True)) | {"average": each.mean(axis=1)}
        tables.append(pd.DataFrame({**labels, "quantity": name, **columns}))
    return tables


def _von_bertalanffy(fish: pd.DataFrame) -> tuple[float, float, float, float]:
    """Equations 10 and 11: k, L-infinity and E, and the R² of their line."""
    start = fish["start_length"].to_numpy()
    increment = fish["end_length"].to_numpy() - start
    if np.ptp(start) == 0:
        return (math.nan,) * 4
    (spread, shared), (_, total) = np.cov(start, increment).tolist()
    k = -shared / spread
    intercept = float(increment.mean() + k * start.mean())
    return (
        k,
        intercept / k if k > 0 else math.nan,
        intercept,
        -k * shared / total if total else math.nan,
    )
