"""What one campaign does to a population, how sure that is, and when it would harm least."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import pandas as pd

from codlib._core.calendar import Days
from codlib._core.errors import InputError, note, quote
from codlib._core.text import percent
from codlib.assessment import _findings as say
from codlib.assessment._campaign import NOTHING, Account, Campaign, Future, classes_of, impact
from codlib.assessment._cases import cases, projects
from codlib.assessment._inputs import Uncertain, input_table, uncertain_inputs, with_values
from codlib.assessment._timing import advice, later_starts


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """A ratio is the disturbed population relative to the undisturbed one, once a year. Without
    uncertain inputs, `bands`, `decline`, `sensitivity` and `draws` are empty."""

    campaign: Campaign
    """With each uncertain input at its median, as in `ratios`, `summary` and `timing`."""
    ratios: pd.DataFrame
    """By ``year``, the species' ratios, such as ``MEASURE_ratio``."""
    summary: pd.DataFrame
    """For each ``measure``, with and without ``compensation``: ``deepest_dip`` (1 − the lowest
    ratio), ``dip_year``, ``recovered_year`` and ``years_to_recover`` (from the last active day;
    NaN if not within the years reported), and ``total_loss`` (in years of the undisturbed
    amount). Uncertain inputs add the 5% and 95% quantiles of the dip and of the wait, and
    ``probability_of_decline`` and ``probability_of_recovery``."""
    timing: pd.DataFrame
    """The same calendar up to a year later: ``delay_days``, ``start``, ``first_active_day`` (of
    the year), and the ``deepest_dip`` and ``total_loss`` of the first ratio, over decades. It is
    empty if the assessment was made with ``timing=False``."""
    inputs: pd.DataFrame
    """Every input: ``name``, ``value``, ``unit``, ``distribution``, ``is_default``, ``meaning``."""
    notes: tuple[str, ...]
    """What was assumed in reading the files, and what to know before quoting the results."""
    bands: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The quantiles ``q05`` to ``q95`` of each ratio by year, and ``probability_of_decline``."""
    decline: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The ``probability`` that the deepest dip is larger than each ``decline``."""
    sensitivity: pd.DataFrame = field(default_factory=pd.DataFrame)
    """Sobol indices of each ``input`` for each ``result``, with compensation, largest first:
    ``first_order``, ``total``, and its 95% interval ``total_low`` to ``total_high``."""
    draws: pd.DataFrame = field(default_factory=pd.DataFrame)
    """Each draw's inputs and results."""
    cases: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The first ratio's ``deepest_dip``, ``dip_year`` and ``total_loss``, for each ``movement``,
    and with the ``effects`` as ``assumed`` or at their ``worst``: every animal within reach loses
    all its food and offspring on active days."""
    projects: pd.DataFrame = field(default_factory=pd.DataFrame)
    """If the calendar has several, the same for each ``project`` alone, with its ``start``,
    ``active_days``, ``share_ever``, and its ``part`` in the sum of their total losses."""
    coverage: Any = None
    """The :class:`Coverage` of a campaign that has a place."""
    _account: Account = field(default=Account("", "", "", (), ()), kw_only=True)
    _design: tuple[str, ...] = field(default=(), kw_only=True)  # the inputs that were drawn jointly

    @property
    def details(self) -> dict[str, pd.DataFrame]:
        """The species' own tables, by name."""
        return {each.name: pd.DataFrame(each.rows) for each in self._account.details}

    @property
    def findings(self) -> list[str]:
        """The answer, in a few sentences."""
        return [text for subject in (*self._findings, self._account.findings) for text in subject]

    @cached_property
    def _findings(self) -> say.Findings:
        campaign = self.campaign
        subjects = (
            say.of_reach(self.coverage),
            say.of_loss(campaign, self.summary),
            say.of_draws(campaign, self.summary, self.sensitivity),
            say.of_worst_case(campaign, self.cases, self._account.worst_case),
            say.of_movement(campaign, self.cases),
            say.of_projects(self.summary, self.projects),
            advice(self.timing, campaign.SERIES[0].label.lower(), campaign)
            if len(self.timing)
            else (),
        )
        return say.Findings(*map(list, subjects))


def coverage(campaign: Campaign) -> Any:
    """The :class:`Coverage` of a campaign's works, with each uncertain input at its median."""
    central, _ = _central(campaign)
    if not central.place:
        raise InputError(
            "the scenario has no [place] section, from which the exposure is computed: add one, "
            "with a map and a reach"
        )
    return central.place._coverage(central.exposure)


def assess(campaign: Campaign, timing: bool = True, **running: Any) -> Assessment:
    """`running` is passed to :func:`codlib.sweep.run`."""
    result = central_and_draws(campaign, None, **running)
    if timing:
        result = replace(result, timing=later_starts(result.campaign, **running))
    return replace(result, projects=projects(result.campaign, **running))


def _central(campaign: Campaign) -> tuple[Campaign, dict[str, Uncertain]]:
    """The campaign with each uncertain input at its median, and those inputs."""
    if not isinstance(campaign, Campaign):
        raise InputError(f"{quote(campaign)} is not a Campaign: give one, or a scenario file")
    uncertain = uncertain_inputs(type(campaign), campaign.uncertain)
    return with_values(campaign, {name: each.median for name, each in uncertain.items()}), uncertain


def central_and_draws(
    campaign: Campaign, design: Sequence[str] | None, **running: Any
) -> Assessment:
    campaign, uncertain = _central(campaign)
    classes, first_year, place = classes_of(campaign), campaign.first_year, campaign.place
    future = campaign._project(classes, first_year, False)
    if math.isnan(future.ratios[0][0]):
        raise InputError(future.notes[0])
    by_series = list(zip(campaign.SERIES, future.ratios, strict=True))
    ratios = pd.DataFrame({series.column(): each[: campaign.years] for series, each in by_series})
    ratios.insert(0, "year", first_year + ratios.index)
    summary = pd.DataFrame(
        {"measure": series.measure, "compensation": series.compensation}
        | impact(campaign, each, first_year)._asdict()
        for series, each in by_series
    )
    account = campaign._account(classes, future)
    notes = [*_cautions(campaign, future), *account.notes]
    reached = place and place._coverage(campaign.exposure)
    others = {"cases": cases(campaign, future), "coverage": reached}
    if uncertain:
        from codlib.assessment._uncertainty import analyse  # here, as scipy takes a second to load

        found = analyse(campaign, uncertain, design, **running)
        others |= {name: getattr(found, name) for name in found._fields[:4]}
        summary = summary.join(found.summary)
        account = account._replace(
            assumptions=[*account.assumptions, *filter(None, [found.method])]
        )
        notes += _doubts_of_the_draws(campaign, found)
    for each in notes:
        note(each)
    inputs, told = input_table(campaign, uncertain), (*campaign.notes, *notes)
    others |= {"_account": account, "_design": tuple(design or uncertain)}
    return Assessment(campaign, ratios, summary, pd.DataFrame(), inputs, told, **others)


def _doubts_of_the_draws(campaign: Campaign, found: Any) -> Iterator[str]:
    if found.error > 0.1:
        yield (
            f"an interpolated draw was off by {found.error:.0%} of its deepest dip: raise draws "
            "above 1,000 to have more of them solved, or narrow the widest ranges"
        )
    if found.undefined:
        yield (
            f"in {found.undefined} of {campaign.draws} draws even the undisturbed animals have no "
            "offspring; they are left out, and Sobol indices need narrower ranges"
        )


def _cautions(campaign: Campaign, future: Future) -> Iterator[str]:
    exposure, ratios, label = campaign.exposure, future.ratios[0], campaign.SERIES[0].label.lower()
    calendar, table = exposure.calendar, exposure.dose_response
    if not any(vars(exposure.response).values()) and (table is None or table.scales_response):
        yield "no effect is given, so the noise does nothing: add one under [response]"
    if table and calendar.active_days:
        levels = [level + exposure.level_shift for level in calendar.values if level > -math.inf]
        if above := sum(level > table.level_db[-1] for level in levels):
            yield (
                f"on {above} days the level is above the dose-response table's highest, "
                f"{table.level_db[-1]:g} dB, and the effect was held at that row's"
            )
        if max(levels) < table.level_db[0]:
            yield (
                "every level is below the dose-response table's lowest: check that their metric "
                "is the same"
            )
    yield from future.notes
    if future.before < 1 - NOTHING:
        days = Days(calendar)
        day = days.name(days.on(campaign.first_year - 1, campaign._census_date))
        yield (
            f"{label} already loses {percent(1 - future.before)} on {day}, before the first year "
            "reported; list a quiet day before that in the calendar to see it"
        )
    shown = min(ratios[: campaign.years])
    if min(ratios) < shown - max(0.05 * (1 - shown), NOTHING):
        year = campaign.first_year + ratios.index(min(ratios))
        yield f"{label} dips deeper in year {year}, after the years reported: raise years"
