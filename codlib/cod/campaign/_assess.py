"""The assessment under the cod's own names."""

from os import PathLike
from pathlib import Path
from types import MappingProxyType

import pandas as pd

from codlib._core.paths import DATA
from codlib.assessment import _assess, _scenario_file
from codlib.assessment._assess import Assessment as Assessment
from codlib.assessment._campaign import project
from codlib.cod.campaign._campaign import Campaign

EXAMPLE_SCENARIO = Path(__file__).parent / "_example" / "scenario.toml"
CASE_STUDIES = MappingProxyType(
    {
        "gemini": DATA / "gemini.toml",
        "ten-year-plan": DATA / "ten_year_plan.toml",
        "decibels": EXAMPLE_SCENARIO.with_name("decibels.toml"),
    }
)


def read_campaign(path: str | PathLike[str], *, encoding: str | None = None) -> Campaign:
    """Read a scenario file, and the calendar and dose-response table that it names.

    `encoding` is the code page of any of them that is not Unicode.
    """
    return _scenario_file.read_campaign(path, [Campaign], encoding)


def projection(campaign: Campaign) -> pd.DataFrame:
    """Only the yearly ``ratios`` of :func:`assess`, which is quick enough to repeat in a loop.

    The campaign's uncertain inputs are not drawn. The ratios are NaN if even the undisturbed fish
    never spawn.
    """
    first_year, years = campaign.first_year, campaign.years
    series = zip(campaign.SERIES, project(campaign, first_year).ratios, strict=True)
    ratios = {each.column(): values[:years] for each, values in series}
    return pd.DataFrame({"year": range(first_year, first_year + years), **ratios})


def assess(
    campaign: Campaign | str | PathLike[str],
    *,
    timing: bool = True,
    workers: int | None = None,
    progress: bool = True,
) -> Assessment:
    """Assess a campaign, or the scenario file at a path. One seed gives one answer.

    The ratios are ``eggs_ratio`` and ``biomass_ratio`` (of the fish that spawn) on each spawning
    date, and both again with the ending ``_no_compensation``. With ``timing=False`` the other
    start dates are not tried, which saves most of the time if no input is uncertain.
    `workers` and `progress` are as in :func:`codlib.sweep.run`.
    """
    read = read_campaign(campaign) if isinstance(campaign, str | PathLike) else campaign
    return _assess.assess(read, timing, workers=workers, progress=progress)
