"""The parts of a report that let another assessor repeat it: methods, inputs, files, references."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from codlib import __version__
from codlib._core.text import percent
from codlib.assessment import plots
from codlib.assessment._assess import Assessment
from codlib.assessment._inputs import readable_name
from codlib.publish.report._blocks import Block, bullets, figure, paragraph, sentence, table
from codlib.readers import Reading

MOVEMENT_NAMES = {"resident": "stay where they are", "mixing": "mix every day"}
_NOT_A_VERDICT = (
    "The model has not been tested against a real campaign. It serves to compare plans and to show "
    "what is worth measuring, and it gives no verdict on what is safe or lawful."
)


def main_assumptions(result: Assessment) -> list[str]:
    campaign = result.campaign
    exposure, table = campaign.exposure, campaign.exposure.dose_response
    sizes = [
        f"{readable_name(campaign, f'response.{name}').lower()} of {100 * size:.3g}%"
        for name, size in vars(exposure.response).items()
        if size
    ]
    effects = "The effects of noise are assumed, and not measured: "
    if table:
        effects += "they are read from the dose-response table that was supplied."
    else:
        effects += f"a fully active day brings {' and '.join(sizes) or 'no effect'}."
    return [effects, _who_is_reached(result), *result._account.assumptions[:1], _NOT_A_VERDICT]


def _who_is_reached(result: Assessment) -> str:
    campaign = result.campaign
    if not (place := campaign.place):
        return (
            f"The exposed share, {percent(campaign.exposed)} of the population, was given and not "
            "computed from positions. These animals stay for all the works."
        )
    if campaign.exposure.dose_response:
        metric = f" ({place._metric})" if place._metric else ""
        footprint = f"The sound levels{metric} and their extent were supplied"
    else:
        footprint = f"The reach, {place._reach_in_words}, was supplied"
    movement = MOVEMENT_NAMES[place.movement]
    return f"{footprint}, and no sound was modelled. The animals {movement}, and do not flee."


def pointer_to_notes(notes: Sequence[str]) -> str:
    count = "is a note" if len(notes) == 1 else f"are {len(notes)} notes"
    return f"There {count} under Methods to read before you quote this result." if notes else ""


def methods(result: Assessment, notes: Sequence[str] | None = None) -> list[Block]:
    account = result._account
    steps = (
        "A day's effect is its activity times the response, or is read from the dose-response "
        "table, and the animals do not get used to the noise. The population is projected with "
        "and without the works, and the results compare the two."
    )
    place = (
        "Each day's footprint was laid over the map. A cell's share of the population is its "
        "density times its area, relative to the sum over all cells within the population's "
        "boundary. Where footprints of one day overlap, the larger dose holds. The map is the same "
        "in every season and for every age, and the young are assumed to be distributed like the "
        "older animals. For animals that stay where they are, a sample of points was grouped by "
        "calendar, and one point stands for each group."
    )
    told = [sentence(note) for note in (result.notes if notes is None else notes)]
    return [
        *paragraph(account.model, steps),
        *paragraph(place if result.campaign.place else ""),
        *bullets("Assumptions", account.assumptions),
        *bullets("Notes", told),
    ]


def input_rows(result: Assessment) -> pd.DataFrame:
    """Each input under a readable name. Of a model's many parameters, only those that were set."""
    inputs, campaign = result.inputs, result.campaign
    has_effect = ~inputs["name"].isin(["level_shift", "response_scale", "place.reach_scale"])
    is_main = has_effect & ~inputs["name"].str.match(r"(?!response|place)\w+\.")
    is_idle = inputs["name"].isin(["draws", "seed"]) & result.draws.empty
    rows = inputs[(is_main | ~inputs["is_default"]) & ~is_idle]

    def value(row: Any) -> str:
        unit = "day" if (row.value, row.unit) == (1, "days") else row.unit
        return f"{row.value:.4g} {unit}" if isinstance(row.value, float) else str(row.value)

    origins = rows["is_default"].map({True: "default", False: "given"})
    return rows.assign(
        label=[readable_name(campaign, name) for name in rows["name"]],
        value=[value(row) for row in rows.itertuples()],
        origin=rows["distribution"].where(rows["distribution"] != "", origins),
    )


def inputs(result: Assessment) -> list[Block]:
    campaign = result.campaign
    columns = {
        "label": "Input",
        "value": "Value",
        "origin": "Source or range",
        "meaning": "Meaning",
    }
    caption = "An uncertain input's value is its median. All other parameters have their defaults."
    blocks = table(
        input_rows(result), {name: (text, "") for name, text in columns.items()}, caption
    )
    if campaign.place:
        caption = "The share of the population that is within reach on each day of the works."
        blocks += figure(plots.daily_share(result), caption)
    if campaign.exposure.dose_response or not campaign.place:
        blocks += figure(plots.exposure(campaign), "The noise, as it was read.")
    return blocks


def files(results: Sequence[Assessment]) -> list[Block]:
    readings = [reading for each in results for reading in each.campaign.readings]
    blocks: list[Block] = []
    for number, reading in enumerate(readings):
        if reading not in readings[:number]:
            blocks += bullets(reading.file, _how_it_was_read(reading))
    # A file can have several roles, as when one option is based on another.
    sources = (source for each in results for source in each.campaign.sources)
    checksums = dict.fromkeys(f"{source.name}: {source.sha256}" for source in sources)
    return [
        *blocks,
        *bullets("Checksums (SHA-256)", list(checksums)),
        *paragraph(f"This report was computed with codlib {__version__}."),
    ]


def _how_it_was_read(reading: Reading) -> list[str]:
    def role(name: str) -> str:
        return name.removesuffix("_db").removesuffix("_km").replace("_", " ")

    used = [f"“{label}” as the {role(name)}" for label, name in reading.columns.items() if name]
    unused = [f"“{label}”" for label, name in reading.columns.items() if not name]
    left_out = [f"{count:,} for {reason}" for reason, count in reading.left_out.items()]
    return [
        f"It was read as {reading.summary}.",
        f"Columns used: {', '.join(used)}." + f" Not used: {', '.join(unused)}." * bool(unused),
        f"Rows used: {reading.rows_used:,}."
        + f" Left out: {', '.join(left_out)}." * bool(left_out)
        + f" Order of the dates: {reading.date_order}." * bool(reading.date_order),
    ]


def references(results: Sequence[Assessment]) -> list[Block]:
    return bullets(
        "", sorted({*(r for each in results for r in each._account.references)}, key=str.lower)
    )
