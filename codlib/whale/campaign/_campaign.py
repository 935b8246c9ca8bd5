"""The whale's settings in a scenario file, and its side of the protocol."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any

from codlib._core import records
from codlib._core.calendar import Days
from codlib._core.dates import MonthDay
from codlib._core.records import Record, quantities
from codlib.assessment import _campaign as protocol
from codlib.assessment import _exposure as shared
from codlib.assessment._campaign import ECHO_YEARS, EXPOSED, ExposureClass, Future, Series, Setting
from codlib.whale._disturbance import SETTINGS, Disturbance, DoseResponse
from codlib.whale._scenario import FOOD, Scenario
from codlib.whale.parameters import Parameters

if TYPE_CHECKING:
    from codlib.whale.campaign._projection import Case


def _pathway(name: str, meaning: str) -> Any:
    return records.field(0.0, **vars(SETTINGS[name]) | {"meaning": meaning})


@dataclass(frozen=True, kw_only=True)
class Response(Record):
    """What a fully active day does to a whale and her calf. Suckling goes on."""

    _field_kind = "pathway"

    intake: float = _pathway("intake", "Lost food intake, as a share of the day's feeding")
    """The share of the day's feeding that is lost."""
    expenditure: float = _pathway(
        "expenditure", "Added energy expenditure, as a share of metabolism"
    )
    """The fraction that is added to metabolism."""


_NO_RESPONSE = Response()
_SECTIONS: dict[str, type[Record]] = {"response": Response, "parameters": Parameters}


@dataclass(frozen=True)
class Exposure(shared.Exposure):
    """A calendar that happens once, and what its days do to a whale."""

    TABLE = DoseResponse

    response: Response = _NO_RESPONSE
    """The effects of a fully active day. A day's effects are its activity times these."""


@dataclass(frozen=True, eq=False)
class Campaign(protocol.Campaign):
    """One campaign in a population of pilot whales, which is codlib's extension of the paper.

    :func:`read_campaign` makes one from a scenario file, and :func:`assess` runs it.
    """

    SPECIES, EXPOSURE, SECTIONS = "pilot-whale", Exposure, _SECTIONS
    SETTINGS = {  # noqa: RUF012
        **FOOD,
        "spring_date": Setting("Day of the yearly count, three months before food peaks"),
        **{f"{s}.{n}": q for s, kind in _SECTIONS.items() for n, q in quantities(kind).items()},
        "exposed": EXPOSED,
        **shared.SCALING,
    }
    SERIES = (Series("population", "Female abundance", compensation=False),)

    exposure: Exposure
    """The calendar, which happens once, and what it does."""
    resource: float = 1.8
    """The yearly mean density of food, in MJ per m³."""
    _: KW_ONLY
    amplitude: float = 0.0
    """Its seasonal swing, relative to the mean."""
    spring_date: Any = Disturbance.spring_date
    """The day of the yearly count. Food peaks a quarter of a year later. The default is assumed."""
    parameters: Parameters = field(default_factory=Parameters, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        checked = Scenario.of(self.resource, None, self.amplitude, self.parameters)
        vars(self).update(
            resource=checked.resource,
            amplitude=checked.amplitude,
            parameters=checked.parameters,
            spring_date=MonthDay.of("spring_date", self.spring_date),
        )

    @property
    def _census_date(self) -> MonthDay:
        return MonthDay.of("spring_date", self.spring_date)

    @property
    def _is_costly(self) -> bool:
        return True

    def _case(self, classes: Sequence[ExposureClass], years: int) -> "Case":
        """Its time counts days from the census before the calendar starts."""
        from codlib.whale.campaign._projection import Case, Habitat  # here, as numba loads slowly

        days = Days(self.exposure.calendar)
        start = days.first - days.on(self.first_year - 1, self._census_date)
        habitat = Habitat(self.parameters, self.resource, self.amplitude)
        return Case.of(habitat, start, classes, years)

    def _project(self, classes: Sequence[ExposureClass], first_year: int, draft: bool) -> Future:
        years = max(self.years, len(self.exposure.calendar.values) // 365 + 2 + ECHO_YEARS)
        skipped = first_year - self.first_year + 1  # censuses from time 0 to the first reported
        case = self._case(classes, max(skipped, 1) + years)
        if not case.population(draft).breeds:
            why = (
                f"at resource = {self.resource:g} even undisturbed females wean no calves, so "
                "there is no population to assess: raise the resource, or check the parameters"
            )
            return Future([[math.nan] * years], math.nan, [why])
        ratios = [1.0] * max(1 - skipped, 0) + (1 - case.losses(draft).by_year).tolist()
        before, *ratios = ratios[max(skipped - 1, 0) :]
        return Future([ratios], before)

    def _account(self, classes: Sequence[ExposureClass], future: Future) -> protocol.Account:
        from codlib.whale.campaign._account import account

        return account(self._case(classes, len(future.ratios[0]) + 1), self.years, self.spring_date)
