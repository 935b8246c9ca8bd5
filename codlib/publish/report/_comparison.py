"""The report that compares several options."""

from typing import Any

import pandas as pd

from codlib._core.text import percent
from codlib.assessment import plots
from codlib.assessment._campaign import MEASURES
from codlib.assessment._compare import Comparison
from codlib.publish.report import _methods
from codlib.publish.report._assessment import map_of
from codlib.publish.report._blocks import (
    Block,
    Sections,
    bullets,
    change,
    figure,
    paragraph,
    table,
)


def sections(result: Comparison) -> Sections:
    options, first = result.assessments, result.assessments[0]
    common = set.intersection(*({*each.notes} for each in options))
    notes = [*result.notes, *(note for note in first.notes if note in common)]
    for number, each in enumerate(options, 1):
        notes += [f"in option {number}, {note}" for note in each.notes if note not in common]
    caption = (
        "The loss with each option, and its difference from the first. The options share their "
        "draws, so a difference can be more certain than either loss."
    )
    return {
        "The answer": lambda: [
            *(block for text in result.findings for block in paragraph(text)),
            *_losses(result),
            *figure(plots.comparison(result), caption),
            *paragraph(_methods.pointer_to_notes(notes)),
        ],
        "The options": lambda: [*_differences(result), *_each_option(result)],
        "Methods and assumptions": lambda: _methods.methods(first, notes),
        "Inputs of the first option": lambda: _methods.inputs(first),
        "How each file was read": lambda: _methods.files(options),
        "References": lambda: _methods.references(options),
    }


def loss_rows(result: Comparison) -> pd.DataFrame:
    """The table of the options as text, with 90% of the draws in brackets."""

    def cell(row: Any, column: str, style: Any) -> str:
        ends = [style(row[f"{column}_{end}"]) for end in ("q05", "q95") if f"{column}_{end}" in row]
        return str(style(row[column])) + f" ({' to '.join(ends)})" * bool(ends)

    rows = []
    for number, row in enumerate(result.options.to_dict("records"), 1):
        cells = {"Option": f"{number}. {row['title']}", "Share reached": percent(row["share_ever"])}
        for measure, name in MEASURES.items():
            cells[name.capitalize()] = cell(row, measure, percent)
            difference = cell(row, f"{measure}_difference", change) if number > 1 else "–"
            cells[f"Difference in {name.split()[1]}"] = difference
        rows.append(cells | {"Worst-case dip": percent(row["worst_case_dip"])})
    return pd.DataFrame(rows)


def _losses(result: Comparison) -> list[Block]:
    rows, label = loss_rows(result), result.assessments[0].campaign.SERIES[0].label.lower()
    brackets = " Brackets hold 90% of the draws." * ("deepest_dip_q05" in result.options)
    caption = f"The loss of {label}. Differences are from the first option, in percentage points."
    return table(rows, {name: (name, "") for name in rows}, caption + brackets)


def _differences(result: Comparison) -> list[Block]:
    columns = {}
    for number, each in enumerate(result.assessments, 1):
        rows = _methods.input_rows(each)
        ranges = rows["distribution"].where(rows["distribution"] == "", " (" + rows["origin"] + ")")
        own = dict(zip(rows["label"], rows["value"] + ranges, strict=True))
        for role, name, digest in each.campaign.sources[1:]:
            own[f"{role.replace('_', '-').capitalize()} file"] = f"{name} ({digest[:6]})"
        columns[f"Option {number}"] = own | (
            {"Map": p._map.name} if (p := each.campaign.place) else {}
        )
    inputs = pd.DataFrame(columns).fillna("default, or not used")
    inputs = inputs[inputs.nunique(axis=1) > 1].rename_axis("Input").reset_index()
    if inputs.empty:
        return paragraph("The options have the same inputs, apart from how their files are read.")
    caption = "The inputs in which the options differ. A file is followed by its checksum's start."
    return table(inputs, {name: (name, "") for name in inputs}, caption)


def _each_option(result: Comparison) -> list[Block]:
    blocks = []
    for number, each in enumerate(result.assessments, 1):
        said = each._findings
        blocks.append(Block("heading", f"Option {number}: {each.campaign.title}"))
        blocks += paragraph(each.campaign.description)
        blocks += paragraph(*said.reach[:1], *said.loss[:1], *said.movement, *said.worst)
        blocks += bullets("", _methods.main_assumptions(each)[: 2 if number > 1 else None])
        blocks += map_of(each, f"The works of option {number}")
    return blocks
