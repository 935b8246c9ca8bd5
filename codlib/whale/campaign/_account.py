"""What a report says of the whale's projection."""

from collections.abc import Iterator
from typing import Any

from codlib._core.dates import MonthDay
from codlib._core.text import percent
from codlib.assessment._campaign import Account, Detail
from codlib.whale.campaign._projection import MOST_CLASSES, Case

_STATES = ("immature", "resting", "waiting", "pregnant", "lactating", "orphaned calf")
_PER = 1000  # weaned females
_FEW = 0.05  # of those, which rounds to none


def account(case: Case, years: int, spring: MonthDay) -> Account:
    growth, losses, accuracy = case.population().growth, _losses(case), _accuracy(case, years)
    trend = f"{'grows' if growth >= 1 else 'declines'} by {percent(abs(growth - 1))} a year"
    decline = (
        f"even undisturbed, this population {trend}, and the ratios compare the campaign with "
        "that decline: raise the resource if the real population is stable"
    )
    return Account(
        model="The animals are long-finned pilot whales, in the dynamic energy budget model of "
        "Hin et al. (2019). That paper repeats a disturbance every year of one female's life. "
        "The population, and a campaign that happens once, are codlib's extension of it.",
        ratios=f"Female abundance is the number of weaned females on each {spring}. The model has "
        "no density dependence, so a loss is never made up, and there is no time to recovery.",
        worst_case="stopped feeding on active days",
        assumptions=(
            f"There is no density dependence, as in the paper. Undisturbed, the population {trend}"
            ", and it starts in its stable distribution of ages and reproductive states.",
            "The density of food has not been measured, and the loss depends strongly on it. "
            f"Any seasonal peak of food comes a quarter of a year after {spring}.",
            "Disturbance acts only through the energy budget, and suckling goes on during it. "
            "Injury, stranding and the separation of a calf from its mother are left out.",
            "The rate at which a lean whale dies is the paper's assumption, made without data.",
            "Half of the calves are daughters, who join the population when they are weaned. "
            "Weaned males are not counted.",
        ),
        references=(
            "Hin, V., Harwood, J. and de Roos, A. M. (2019). Bio-energetic modeling of "
            "medium-sized cetaceans shows high sensitivity to disturbance in seasons of low "
            "resource supply. Ecological Applications 29, e01903. doi:10.1002/eap.1903",
        ),
        findings=tuple(_findings(losses, accuracy)) if case.shares else (),
        notes=[decline] if growth < 1 else [],
        details=(losses, accuracy),
    )


def _losses(case: Case) -> Detail:
    present, starved = case.population().composition(case.start), case.losses().starved
    names = ("females", "calves", "females_lost", "calves_lost")
    rows = [
        {"state": state, **{n: _PER * float(v) for n, v in zip(names, (*a, *b), strict=True)}}
        for state, a, b in zip(_STATES, present, starved, strict=True)
    ]
    return Detail(
        "losses",
        "Females and calves lost",
        f"For every {_PER:,} weaned females when the calendar starts: the animals in each state "
        "then, and how many more starve in that state than would without the campaign (a "
        "negative number means fewer). Calves are of both sexes, and a fetus that dies with its "
        "mother is not counted.",
        rows,
        {
            "state": ("State", "{}"),
            "females": ("Females", "{:.0f}"),
            "calves": ("Calves", "{:.0f}"),
            "females_lost": ("Females lost", "{:z.2f}"),
            "calves_lost": ("Calves lost", "{:z.2f}"),
        },
    )


def _accuracy(case: Case, years: int) -> Detail:
    fine, coarse = (case.losses(draft).by_year[: years + 1] for draft in (False, True))
    dip, error = float(abs(fine).max()), float(abs(coarse - fine).max())
    sampled = (
        f" Up to {MOST_CLASSES} of the {len(case.shares)} classes of exposure were solved in full "
        "to stand for the rest, and half as many in the repeat."
    )
    return Detail(
        "accuracy",
        "Numerical accuracy",
        "Deaths are carried as probabilities and not drawn at random, so the projection has no "
        "sampling error. Its error comes from grouping the whales by age and reproductive stage, "
        "and is estimated by repeating it with steps twice as long and fewer classes of age."
        + (sampled if len(case.shares) > MOST_CLASSES else ""),
        [{"deepest_dip": dip, "error": error, "relative_error": error / dip if dip else 0.0}],
        {
            "deepest_dip": ("Deepest dip", "{:.3%}"),
            "error": ("Largest difference in any year", "{:.3%}"),
            "relative_error": ("Relative to the dip", "{:.1%}"),
        },
    )


def _findings(losses: Detail, accuracy: Detail) -> Iterator[str]:
    rows: Any = losses.rows
    females, calves = (sum(row[f"{who}_lost"] for row in rows) for who in ("females", "calves"))
    if max(females, calves) < _FEW:
        yield f"Fewer than {_FEW} animals for every {_PER:,} weaned females starve as a result."
    else:
        start = f"For every {_PER:,} weaned females, the campaign starves {calves:z.1f} calves"
        if females < _FEW:
            yield f"{start}, and hardly any of the females themselves."
        else:
            worst = max(rows, key=lambda row: row["females_lost"])
            yield (
                f"{start} and {females:.1f} of the females themselves. Of those females, "
                f"{min(worst['females_lost'] / females, 1):.0%} are {worst['state']} when they die."
            )
    error = accuracy.rows[0]["relative_error"]
    yield (
        "The projection has no sampling error, because it carries probabilities of death. Grouping "
        f"the whales more coarsely changes a year's loss by up to {error:.1%} of the deepest dip."
    )
