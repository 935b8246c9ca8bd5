"""The report of one assessment: the answer on its first page, and the evidence after it."""

import pandas as pd

from codlib._core.text import percent
from codlib.assessment import plots
from codlib.assessment._assess import Assessment
from codlib.publish.report import _methods
from codlib.publish.report._blocks import (
    Block,
    Sections,
    bullets,
    changes_beside,
    figure,
    paragraph,
    table,
)

_LOSSES = {"deepest_dip": ("Deepest dip", percent), "total_loss": ("Total loss", percent)}
_TOTAL = (
    "A total loss is summed over the years reported, and given as a share of one year's amount."
)
_REACH_OF_LEVELS = "The reach extends to the level at which the dose-response table starts to rise."


def sections(result: Assessment) -> Sections:
    return {
        "The answer": lambda: _answer(result),
        "The effect on the population": lambda: _population(result),
        "How certain that is": lambda: _uncertainty(result),
        "The worst case, and other cases": lambda: _cases(result),
        "The best time for the works": lambda: _timing(result),
        "Methods and assumptions": lambda: _methods.methods(result),
        "Inputs": lambda: _methods.inputs(result),
        "How each file was read": lambda: _methods.files([result]),
        "References": lambda: _methods.references([result]),
    }


def map_of(result: Assessment, whose: str = "The works") -> list[Block]:
    if not (place := result.campaign.place):
        return []
    credit = f" {place._map.credit}" if place._map.credit else ""
    return figure(
        plots.footprint(result.campaign),
        f"{whose}, and the area that they reach on at least one day, over the map of the "
        f"population ({place._map.name}).{credit} The coastline is from Natural Earth.",
    )


def _projection(result: Assessment) -> list[Block]:
    bands = " Lines have every uncertain input at its median." if len(result.draws) else ""
    return figure(
        plots.projection(result),
        f"The change in the disturbed population, relative to the undisturbed one.{bands}",
    )


def _answer(result: Assessment) -> list[Block]:
    said = result._findings
    return [
        *paragraph(*said.reach[:1], *said.loss[:1], *said.draws[:1]),
        *paragraph(*said.worst),
        *paragraph(*said.projects[:1]),
        *(map_of(result) or _projection(result)),
        *bullets("The assumptions that matter most", _methods.main_assumptions(result)),
        *paragraph(_methods.pointer_to_notes(result.notes)),
    ]


def _names(result: Assessment) -> list[str]:
    return [s.label + ", no compensation" * bool(s.ending) for s in result.campaign.SERIES]


def _population(result: Assessment) -> list[Block]:
    campaign, said = result.campaign, result._findings
    columns = {"series": ("Measure", ""), **_LOSSES, "dip_year": ("Lowest in", "{:.0f}")}
    caption = f"The loss in each measure of the population. {_TOTAL}"
    if campaign.SERIES[0].compensation and result.summary["deepest_dip"].max() > campaign.margin:
        columns["recovered_year"] = ("Recovered from", "{:.0f}")
        columns["years_to_recover"] = ("Years after the works", "{:.1f}")
        caption += (
            f" Recovered means within {100 * campaign.margin:g}% of the undisturbed population for "
            f"good, and a dash that this does not happen in the {campaign.years} years reported."
        )
    blocks = [
        *paragraph(*said.reach[1:]),
        *paragraph(result._account.ratios, *said.loss[1:]),
        *(_projection(result) if campaign.place else []),
        *table(result.summary.assign(series=_names(result)), columns, caption),
        *paragraph(*result._account.findings),
    ]
    for detail in result._account.details:
        blocks += table(
            pd.DataFrame(detail.rows), detail.columns, f"{detail.title}. {detail.caption}"
        )
    return blocks + _years(result)


def _years(result: Assessment) -> list[Block]:
    series, rows = result.campaign.SERIES, result.ratios.set_index("year") - 1
    change = changes_beside(result.summary["deepest_dip"].max())
    columns = {s.column(): (name, change) for s, name in zip(series, _names(result), strict=True)}
    if len(result.bands):
        main = result.bands.iloc[: len(rows)]
        ends = zip(main["q05"] - 1, main["q95"] - 1, strict=True)
        rows["band"] = [f"{change(low)}\N{NO-BREAK SPACE}to {change(high)}" for low, high in ends]
        columns["band"] = (f"{series[0].label} in 90% of the draws", str)
    caption = "The change in each year, relative to the undisturbed population."
    return table(rows.reset_index(), {"year": ("Year", "{:.0f}"), **columns}, caption)


def _uncertainty(result: Assessment) -> list[Block]:
    if result.draws.empty:
        return paragraph(
            "Every input was given as a single number, so this report says nothing about "
            "uncertainty. A range can be given for any of them in the scenario file."
        )
    campaign, sizes = result.campaign, result.decline["decline"].unique()
    chances = pd.DataFrame(result.decline["probability"].to_numpy().reshape(-1, len(sizes)))
    chances = chances.set_axis([f"{100 * size:g}%" for size in sizes], axis=1)
    columns = {"series": ("Measure", ""), **{size: (size, "{:.1%}") for size in chances}}
    caption = "The share of the draws in which the deepest dip is larger than each size."
    return [
        *paragraph(
            f"The uncertain inputs were drawn {campaign.draws:,} times, independently of each "
            "other. The draws cover the ranges that were given, and not the model's own errors.",
            *result._findings.draws,
        ),
        *figure(
            plots.sobol_indices(result),
            "The share of the variance between draws that each input accounts for (its Sobol "
            "index). Measuring the input with the longest bar would narrow the answer most.",
        ),
        *(
            table(chances.assign(series=_names(result)), columns, caption)
            if chances.any(axis=None)
            else []
        ),
    ]


def _cases(result: Assessment) -> list[Block]:
    said, label = result._findings, result.campaign.SERIES[0].label.lower()
    effects = {"assumed": "as assumed", "worst": "worst case"}
    rows = result.cases.replace({"effects": effects, "movement": _methods.MOVEMENT_NAMES})
    columns = {"effects": ("Effects", ""), "movement": ("The animals", ""), **_LOSSES}
    if not result.campaign.place:
        del columns["movement"]
    blocks = [
        *paragraph(
            "The worst case shows what would happen if every animal within reach "
            f"{result._account.worst_case}. It needs no dose-response curve. It leaves out injury, "
            "death and added energy expenditure, and keeps every other input at its central value.",
            *[_REACH_OF_LEVELS]
            * bool(result.campaign.place and result.campaign.exposure.dose_response),
            *said.movement,
        ),
        *table(rows, columns, f"The loss of {label} in each case. {_TOTAL}"),
    ]
    if len(result.projects):
        columns = {
            "project": ("Project", ""),
            "start": ("First day", ""),
            "active_days": ("Active days", "{:,.0f}"),
            "share_ever": ("Share reached", percent),
            **_LOSSES,
            "part": ("Part", percent),
        }
        caption = (
            "Each project as if it were the only one, and its part in the sum of their losses."
        )
        blocks += [Block("heading", "Each project's part"), *paragraph(*said.projects)]
        blocks += figure(plots.projects(result), "The projects that add most to the total loss.")
        blocks += table(result.projects, columns, caption)
    return blocks


def _timing(result: Assessment) -> list[Block]:
    if result.timing.empty:
        return paragraph("No other start date was tried in this assessment.")
    caption = "The same works, started up to a year later, with uncertain inputs at their medians."
    return [*paragraph(*result._findings.timing), *figure(plots.campaign_timing(result), caption)]
