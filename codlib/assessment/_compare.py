"""Several options for one campaign, run on the same draws."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from codlib._core.errors import InputError, naming, note, quote
from codlib._core.text import percent
from codlib.assessment._assess import Assessment, central_and_draws
from codlib.assessment._campaign import MEASURES, NOTHING, Campaign
from codlib.assessment._inputs import can_vary

MOST_OPTIONS = 12
_ENDS = {"q05": 0.05, "q95": 0.95}


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """Losses are those of the species' first ratio, and differences are from the first option."""

    options: pd.DataFrame
    """By ``title``: ``deepest_dip`` and ``total_loss``, each also with the ending
    ``_difference``; ``worst_case_dip``; and ``share_ever``, the share of the population that is
    reached. Uncertain inputs add the endings ``_q05`` and ``_q95`` to the first four, and
    ``_smaller``, the share of the draws in which a loss is smaller than the first option's."""
    assessments: tuple[Assessment, ...]
    """Of each option. The comparison tries neither other start dates nor separate projects."""
    notes: tuple[str, ...]

    @property
    def findings(self) -> list[str]:
        """The answer, in a few sentences."""
        return list(_findings(self.options, self.assessments[0].campaign))


def compare(
    campaigns: Sequence[Campaign | Assessment], *, workers: int | None = None, progress: bool = True
) -> Comparison:
    """Compare campaigns with the first of them, whose seed and number of draws hold for all.

    An input that is uncertain in several options takes the same quantile of its distribution in
    each, so that the uncertainty of a difference is that of the difference alone. If a
    campaign has been assessed already, give its :class:`Assessment` instead. It is then run again
    only if the comparison needs other draws or more years.
    """
    options = _checked(campaigns)
    first = options[0]
    shared = {"seed": first.seed, "draws": first.draws, "years": max(c.years for c in options)}
    notes = [
        f"the options differ in {name}, and all were run with {name} = {value}"
        for name, value in shared.items()
        if any(getattr(each, name) != value for each in options)
    ]
    for text in notes:
        note(text)
    design = [n for n in can_vary(type(first)) if any(n in each.uncertain for each in options)]
    results = []
    for title, each, given in zip(_titles(options), options, campaigns, strict=True):
        option = each.replace(title=title, **shared)
        if isinstance(given, Assessment) and _can_reuse(given, shared, design):
            results.append(replace(given, campaign=option))
            continue
        with naming(title):
            results.append(central_and_draws(option, design, workers=workers, progress=progress))
    table = pd.DataFrame([_row(each, results[0], bool(design)) for each in results])
    return Comparison(table, tuple(results), tuple(notes))


def _can_reuse(result: Assessment, shared: Mapping[str, int], design: Sequence[str]) -> bool:
    """Whether an assessment was run just as the comparison would run it."""
    same_settings = all(getattr(result.campaign, name) == value for name, value in shared.items())
    return same_settings and (result.draws.empty or result._design == tuple(design))


def _checked(campaigns: Sequence[Campaign | Assessment]) -> list[Campaign]:
    if not isinstance(campaigns, list | tuple) or not 2 <= len(campaigns) <= MOST_OPTIONS:
        raise InputError(f"a comparison needs 2 to {MOST_OPTIONS} options: give a list of so many")
    options = [each.campaign if isinstance(each, Assessment) else each for each in campaigns]
    for each in options:
        if not isinstance(each, Campaign):
            raise InputError(f"{quote(each)} is not a Campaign: read it with read_campaign")
        if each.SPECIES != options[0].SPECIES:
            raise InputError(
                f"the options are for {options[0].SPECIES} and for {each.SPECIES}, whose losses "
                "are counted differently: assess each species by itself"
            )
    return options


def _titles(campaigns: Sequence[Campaign]) -> list[str]:
    """A file that was copied and edited often keeps its title."""
    titles, named = [each.title for each in campaigns], []
    for number, (title, each) in enumerate(zip(titles, campaigns, strict=True), 1):
        files = [c.sources[0].name for c in campaigns if c.sources]
        own = each.sources[0].name if len(set(files)) == len(campaigns) else f"option {number}"
        named.append(f"{title} ({own})" if title and titles.count(title) > 1 else title or own)
    return named


def _row(result: Assessment, first: Assessment, has_draws: bool) -> dict[str, Any]:
    campaign, row = result.campaign, dict[str, Any](title=result.campaign.title)

    def drawn(each: Assessment, measure: str) -> "pd.Series[float]":
        if each.draws.empty:
            return pd.Series(each.summary[measure][0], range(campaign.draws))
        return each.draws[campaign.SERIES[0].column(measure)]

    for measure in MEASURES:
        row[measure] = result.summary[measure][0]
        row[f"{measure}_difference"] = row[measure] - first.summary[measure][0]
        if has_draws:
            own = drawn(result, measure)
            difference = (own - drawn(first, measure)).dropna()
            for name, values in ((measure, own), (f"{measure}_difference", difference)):
                row |= {f"{name}_{end}": values.quantile(share) for end, share in _ENDS.items()}
            row[f"{measure}_smaller"] = (difference < 0).mean()
    row["worst_case_dip"] = result.cases.query("effects == 'worst'")["deepest_dip"].max()
    return row | {"share_ever": result.coverage.share_ever if result.coverage else campaign.exposed}


def _findings(options: pd.DataFrame, campaign: Campaign) -> Iterator[str]:
    label, (first, *others) = campaign.SERIES[0].label.lower(), options.to_dict("records")
    yield (
        f"With the first option, “{first['title']}”, {label} dips by "
        f"{percent(first['deepest_dip'])} at most. Summed over {campaign.years} years, the loss "
        f"equals {percent(first['total_loss'])} of {label} in one year."
    )
    for row in others:
        changes = (_change(row, first, measure) for measure in MEASURES)
        yield f"With “{row['title']}”, {', and '.join(changes)}." + _certainty(row)
    worst = options["worst_case_dip"].max()
    if worst < campaign.margin:
        yield (
            "Even if every animal within the central reach lost all its food and offspring on "
            f"active days, no option would make {label} dip by more than {percent(worst)}, which "
            f"is within the margin of {100 * campaign.margin:g}%."
        )


def _change(row: Any, first: Any, measure: str) -> str:
    text, difference = (
        f"the {MEASURES[measure]} is {percent(row[measure])}",
        row[f"{measure}_difference"],
    )
    if abs(difference) < NOTHING or first[measure] < NOTHING:
        return text + ", as in the first" * int(abs(difference) < NOTHING)
    relative = difference / first[measure]
    size = f"{abs(relative):.0%}" if 0.01 < abs(relative) < 0.99 else percent(abs(relative))
    return f"{text}, which is {size} {'more' if relative > 0 else 'less'}"


def _certainty(row: Any) -> str:
    if "total_loss_smaller" not in row:
        return ""
    low, high = (row[f"total_loss_difference_{end}"] for end in _ENDS)
    if max(abs(low), abs(high)) < NOTHING:
        return ""
    text = f" Its total loss is the smaller in {100 * row['total_loss_smaller']:.3g}% of the draws"
    return text + (", so they do not tell the two options apart." if low < 0 < high else ".")
