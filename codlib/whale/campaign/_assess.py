"""The assessment under the whale's own names."""

from os import PathLike
from pathlib import Path

from codlib.assessment import _assess, _scenario_file
from codlib.assessment._assess import Assessment as Assessment
from codlib.whale.campaign._campaign import Campaign

EXAMPLE_SCENARIO = Path(__file__).parent / "_example" / "scenario.toml"


def read_campaign(path: str | PathLike[str], *, encoding: str | None = None) -> Campaign:
    """Read a scenario file for pilot whales, as :func:`codlib.cod.read_campaign` does for cod."""
    return _scenario_file.read_campaign(path, [Campaign], encoding)


def assess(
    campaign: Campaign | str | PathLike[str],
    *,
    timing: bool = True,
    workers: int | None = None,
    progress: bool = True,
) -> Assessment:
    """Assess a campaign for pilot whales, or the scenario file at a path.

    The ratio is ``population_ratio``, of the weaned females each spring. The ``details`` are
    ``losses``, the females and calves that starve by reproductive state, and ``accuracy``.
    The other arguments are as in :func:`codlib.cod.assess`.
    """
    if isinstance(campaign, str | PathLike):
        campaign = read_campaign(campaign)
    return _assess.assess(campaign, timing, workers=workers, progress=progress)
