"""The protocol by which a species joins an assessment. Standard library only, for the browser."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, ClassVar, NamedTuple, Self

from codlib._core.calendar import Calendar, Days
from codlib._core.dates import MonthDay
from codlib._core.errors import InputError, quote
from codlib._core.records import Quantity, Record, seed_of, whole_number
from codlib.assessment._exposure import Exposure
from codlib.assessment._exposure import ExposureClass as ExposureClass

MOST_YEARS, MOST_DRAWS = 200, 20_000
ECHO_YEARS = 40  # followed after the works, so that a late dip is not taken for recovery
# fmt: off
EXPOSED = Quantity(
    symbol="p", low=0, high=1, fraction=True,
    meaning="Share of each generation that is exposed for life")
MARGIN = Quantity(
    symbol="", low=1e-6, high=0.9, fraction=True,
    meaning="Loss beyond which a ratio counts as a decline, and within which as recovered")
REACH = {
    "reach_km": Quantity(
        symbol="", unit="km", low=0, high=500, hint="divide metres by 1000",
        meaning="Distance from the works within which animals are disturbed"),
    "reach_scale": Quantity(symbol="", low=0.01, high=10, meaning="Factor on every reach"),
}
# fmt: on
MOVEMENTS = ("resident", "mixing")


class Setting(NamedTuple):
    """An input that is not a plain number. If it can be uncertain, `between` takes the two ends
    of a range, and returns them as checked with a function from a share of the way to a value."""

    meaning: str
    between: Callable[[Any], tuple[Any, Any, Callable[[float], Any]]] | None = None
    number: Quantity | None = None  # if it can also be given as one


class Series(NamedTuple):
    """A yearly ratio of the disturbed population to the undisturbed one."""

    measure: str
    label: str
    compensation: bool  # whether density dependence makes up for losses
    ending: str = ""  # of its columns' names

    def column(self, result: object = "ratio") -> str:
        return f"{self.measure}_{result}{self.ending}"


class BuiltInMap(NamedTuple):
    """Maps in one file are of one population, and a report shows how far they disagree."""

    path: Any  # of a table of ICES rectangles
    column: str
    title: str
    credit: str


class Future(NamedTuple):
    """If the undisturbed animals leave no offspring, the ratios are NaN and a note says why."""

    ratios: list[list[float]]  # of each series, from the first year on and well past those reported
    before: float  # the first series in the year before that
    notes: Sequence[str] = ()


class Detail(NamedTuple):
    """A further table of a species' own. Its `name` is that of its file."""

    name: str
    title: str
    caption: str
    rows: Sequence[Mapping[str, Any]]
    columns: Mapping[str, tuple[str, str]]  # those to show, each with a heading and a format


class Account(NamedTuple):
    """What only the species can say of one central result, in whole sentences."""

    model: str  # what was projected, and after which paper
    ratios: str  # what each ratio counts, and when
    worst_case: str  # the end of "If every animal within reach ..."
    assumptions: Sequence[str]  # the most important first
    references: Sequence[str]
    findings: Sequence[str] = ()
    notes: Sequence[str] = ()
    details: Sequence[Detail] = ()


@dataclass(frozen=True, eq=False)
class Campaign(ABC):
    """A species adds its own fields, fills in the class variables, and writes three methods."""

    SPECIES: ClassVar[str]
    EXPOSURE: ClassVar[type[Exposure]]
    SECTIONS: ClassVar[Mapping[str, type[Record]]]  # of a scenario file, and fields that hold them
    SETTINGS: ClassVar[Mapping[str, Quantity | Setting]]  # the draws depend on their order
    SERIES: ClassVar[Sequence[Series]]  # the first is the one that findings lead with
    MAPS: ClassVar[Mapping[str, BuiltInMap]] = {}
    TAXON: ClassVar[Sequence[str]] = ()  # its names and codes in a survey's file, the usual first

    exposure: Exposure
    """The calendar, which happens once, and what it does."""
    _: KW_ONLY
    exposed: float = 1.0
    """The share of each cohort that meets the noise."""
    place: Any = None
    """A :class:`codlib.assessment.Place`, from which the exposure is computed in its stead."""
    years: int = 25
    """The number of years to report."""
    margin: float = 0.01
    """A ratio below 1 − margin is a decline, and one that stays above it has recovered."""
    uncertain: Mapping[str, Any] = field(default_factory=dict)
    """Ranges or distributions as in a scenario file, such as ``{"response.intake": [0.2, 0.6]}``.
    The median of each takes the place of the value that the other fields give."""
    draws: int = 1000
    """Of the uncertain inputs."""
    seed: int = 1
    title: str = ""
    description: str = ""
    sources: tuple[Any, ...] = field(default=(), repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)
    readings: tuple[Any, ...] = field(default=(), repr=False)
    projects: Mapping[str, Calendar] = field(default_factory=dict, repr=False)
    """The part of the calendar that belongs to each project, if it has several."""

    @property
    @abstractmethod
    def _census_date(self) -> MonthDay:
        """The day of each year on which the population is counted."""

    @property
    def _is_costly(self) -> bool:
        """If so, other start dates are drafts, and the uncertain inputs' draws are interpolated."""
        return self.place is not None

    @abstractmethod
    def _project(self, classes: Sequence[ExposureClass], first_year: int, draft: bool) -> Future:
        """The rest of the population is undisturbed. A `draft` may err by a few per cent of the
        loss, if that saves time."""

    @abstractmethod
    def _account(self, classes: Sequence[ExposureClass], future: Future) -> Account:
        """Asked for once in an assessment, so it may take as long as a few projections."""

    def __post_init__(self) -> None:
        if not isinstance(self.exposure, self.EXPOSURE):
            response = type(self.EXPOSURE.response).__name__
            raise InputError(
                f"exposure = {quote(self.exposure)} is not an Exposure: "
                f"make one, as in Exposure(calendar, {response}(intake=0.5))"
            )
        if self.place and (self.exposed != 1 or "exposed" in self.uncertain):
            raise InputError("both exposed and a place say who is reached: remove one of them")
        vars(self).update(
            exposed=EXPOSED.check("exposed", self.exposed),
            margin=MARGIN.check("margin", self.margin),
            years=whole_number("years", self.years, 1, MOST_YEARS),
            draws=whole_number("draws", self.draws, 2, MOST_DRAWS),
            seed=seed_of(self.seed),
        )

    def replace(self, /, **changes: Any) -> Self:
        """A checked copy with some fields changed."""
        return replace(self, **changes)

    @property
    def first_year(self) -> int:
        """That of the first yearly count after the calendar's first day."""
        days = Days(self.exposure.calendar)
        return days.year_of(days.first, self._census_date) + 1


def classes_of(campaign: Campaign, draft: bool = False) -> Sequence[ExposureClass]:
    if campaign.place:
        return list(campaign.place._classes(campaign.exposure, draft=draft))
    return [ExposureClass(campaign.exposed, campaign.exposure._effects())]


def project(campaign: Campaign, first_year: int, draft: bool = False) -> Future:
    return campaign._project(classes_of(campaign, draft), first_year, draft)


NOTHING = 1e-9  # a smaller loss is not reported
MEASURES = {"deepest_dip": "deepest dip", "total_loss": "total loss"}  # of an impact, in words


class Impact(NamedTuple):
    deepest_dip: float
    dip_year: float
    recovered_year: float  # NaN if it is not among the years reported
    years_to_recover: float  # from the end of the works
    total_loss: float  # in years of the undisturbed amount


def impact(campaign: Campaign, ratios: list[float], first_year: int) -> Impact:
    shown = ratios[: campaign.years]
    if math.isnan(shown[0]):
        return Impact(*[math.nan] * len(Impact._fields))
    lowest, total = min(shown), len(shown) - math.fsum(shown)
    dip = max(1 - lowest, 0.0), first_year + shown.index(lowest)
    settled = max(
        (i + 1 for i, ratio in enumerate(ratios) if ratio < 1 - campaign.margin), default=0
    )
    if settled >= len(shown):
        return Impact(*dip, math.nan, math.nan, total)
    days = Days(campaign.exposure.calendar)
    waited = days.on(first_year + settled, campaign._census_date) - days.after_works
    return Impact(*dip, first_year + settled, max(waited, 0) / 365.25 if settled else 0.0, total)
