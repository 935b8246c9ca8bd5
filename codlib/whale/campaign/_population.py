"""The undisturbed population in its stable state, and what some days of disturbance do to it.

Time counts days from a yearly census, in mid-spring as the model's year starts. While the
disturbance and its effects on reserves last, every group's energy budget is solved. After that the
groups survive and breed at their usual rates, so the rest is the projection of a matrix model.
"""

import functools
import math
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from codlib._core.errors import InputError
from codlib._numerics.compile import pack
from codlib.whale import equations as eq
from codlib.whale._compiled import Floats, age_table, step_groups
from codlib.whale._kernels.groups import LACTATING, ORPHANED, WAYS
from codlib.whale._scenario import MOST_HAZARD
from codlib.whale.campaign._layout import Grid, lay_out
from codlib.whale.parameters import Parameters

_LONGEST_SPELL, _SHORTEST_SPELL = 4.0, 0.1  # days, over which the midpoint rule is applied
_ROUNDS = 4  # of finding the reserves from the numbers, and the numbers from the reserves
_MOST_YEARS, _SETTLED = 600, 1e-5  # in the search for the stable numbers
STATES = ORPHANED + 1
_lock = threading.Lock()


class Habitat(NamedTuple):
    parameters: Parameters
    resource: float
    amplitude: float


class Losses(NamedTuple):
    """Each has a first axis for the classes of exposure, until those are added up."""

    by_year: Floats  # the share of the weaned females that is missing at each census from time 0
    starved: Floats  # the further females and calves in each state, per weaned female


class _Spells(NamedTuple):
    """Some steps of the year, each divided into spells."""

    steps: range
    middles: Floats  # the time of each spell
    rows: Floats  # of its days, its food and the exertion
    cuts: Any  # the rows at which each step after the first starts

    def by_step(self) -> list[Floats]:
        return [each.ravel() for each in np.split(self.rows, self.cuts)]

    def disturbed(self, intake: Floats, expenditure: Floats) -> "_Spells":
        days, food, exertion = self.rows.T
        rows = np.column_stack([days, food * (1 - intake), exertion + expenditure])
        return self._replace(rows=rows)


class Population:
    def __init__(self, habitat: Habitat, grid: Grid) -> None:
        self._habitat, self._steps, p = habitat, grid.steps, habitat.parameters
        self.grid = grid
        # All the draws of one calendar are compared with the same undisturbed course.
        self._undisturbed = functools.lru_cache(maxsize=4)(self._follow_undisturbed)
        self._longest = _longest_spell(habitat)
        ages = age_table(p, MOST_HAZARD)
        layout, empty = lay_out(p, ages, grid)
        self._step = functools.partial(step_groups, pack(p), ages, layout, empty)
        self._state = np.asarray(layout.state)
        self._weaned = (self._state != ORPHANED).astype(float)
        self._descendants = self._weaned[None, :]
        self._settle(empty)

    def _settle(self, empty: Floats) -> None:
        """Find the groups at each step of a year that repeats, and the matrices between them."""
        groups, size = empty.copy(), empty.shape[1]
        groups[0], sources = 1 / size, np.repeat(np.arange(size), WAYS)
        year = self._spells(range(self._steps)).by_step()
        unused = np.zeros(2 * STATES)
        for _ in range(_ROUNDS):
            for spells in year:
                groups = self._step(groups, spells, unused, False)[0]
            self._matrices = []
            for spells in year:
                groups, to, share = self._step(groups, spells, unused, True)
                used = share > 0
                moves = share[used], (to[used], sources[used])
                self._matrices.append(sparse.csr_array(moves, (size, size)))
            groups[0], self.growth = self._stable(groups[0])
        self._seasons = []
        for spells in year:
            self._seasons.append(groups)
            groups = self._step(groups, spells, unused, False)[0]
        self.breeds = bool(sum(each[0, 0] for each in self._seasons) > 1e-9)

    def _stable(self, numbers: Floats) -> tuple[Floats, float]:
        """The stable numbers per weaned female, and the factor by which they grow in a year."""
        for _ in range(_MOST_YEARS):
            before = numbers
            for matrix in self._matrices:
                numbers = matrix @ numbers
            growth = self._count(numbers)
            numbers = numbers / (growth or 1.0)
            if np.abs(numbers - before).sum() < _SETTLED:
                break
        return numbers, growth

    def _count(self, numbers: Floats) -> float:
        return float((self._weaned * numbers).sum())

    def _later_counts(self, numbers: Floats, years: int) -> Floats:
        """The weaned females at this census and the next ones, discounted by the usual growth."""
        with _lock:
            if len(self._descendants) < years:
                rows, backwards = list(self._descendants), [m.T for m in self._matrices[::-1]]
                while len(rows) < years:
                    row = rows[-1] / self.growth
                    for matrix in backwards:
                        row = matrix @ row
                    rows.append(row)
                self._descendants = np.array(rows)
        counts: Floats = np.einsum("yg,g->y", self._descendants[:years], numbers)
        return counts

    def _spells(self, steps: range, changes: Sequence[int] = ()) -> _Spells:
        """Undisturbed. A spell ends at each of the times of the `changes` too."""
        length, (_, resource, amplitude) = eq.YEAR / self._steps, self._habitat
        numbers, count = np.array(steps), math.ceil(length / self._longest)
        edges = np.union1d(length * np.linspace(numbers, numbers + 1, count + 1), changes)
        middles = (edges[:-1] + edges[1:]) / 2
        food = [eq.resource(time, resource, amplitude) for time in middles.tolist()]
        rows = np.column_stack([np.diff(edges), food, np.ones(len(food))])
        return _Spells(steps, middles, rows, np.searchsorted(edges, length * numbers[1:]))

    def _step_at(self, time: float) -> int:
        return math.floor(time * self._steps / eq.YEAR)

    def composition(self, time: float) -> Floats:
        """The females and the calves in each state, per weaned female."""
        numbers = self._seasons[self._step_at(time) % self._steps][0]
        totals = np.bincount(self._state, numbers, STATES) / self._count(numbers)
        states = np.arange(STATES)
        return np.column_stack([totals * (states != ORPHANED), totals * (states >= LACTATING)])

    def _follow(self, spells: _Spells, censuses: int) -> tuple[Floats, Floats]:
        """The weaned females at each census, and the females and calves that starve in each state,
        per weaned female at the first step."""
        groups = self._seasons[spells.steps[0] % self._steps].copy()
        groups[0] /= self._count(groups[0])
        counts, starved = np.ones(censuses), np.zeros(2 * STATES)
        for step, rows in zip(spells.steps, spells.by_step(), strict=True):
            groups = self._step(groups, rows, starved, False)[0]
            year, part = divmod(step + 1, self._steps)
            if part == 0:
                counts[year] = self._count(groups[0])
        numbers = groups[0]
        for matrix in self._matrices[part:]:
            numbers = matrix @ numbers
        counts[year + 1 :] = self._later_counts(numbers, censuses - year - 1)
        return counts, starved.reshape(STATES, 2)

    def _follow_undisturbed(
        self, changes: tuple[int, ...], censuses: int
    ) -> tuple[_Spells, Floats, Floats]:
        """The spells of a disturbance and of the recovery from it, and what they give if quiet."""
        steps = range(self._step_at(changes[0]), self._step_at(changes[-1] + self.grid.recovery))
        spells = self._spells(steps, changes)
        return spells, *self._follow(spells, censuses)

    def losses(self, start: int, effects: Floats, censuses: int) -> Losses:
        """`effects` holds, for each class, the intake lost and the expenditure added on each day
        from the time `start`. An undisturbed population is solved in the same spells, so that the
        errors of the solution cancel in the comparison, however small the effect."""
        effects = np.pad(effects, ((0, 0), (0, 0), (1, 1)))  # with a quiet day on each side
        cuts = np.abs(np.diff(effects)).max(axis=(0, 1))
        cuts[::2] += effects.max(axis=(0, 1))[1::2]  # reserves fall fast while it lasts
        changes = tuple((start + np.flatnonzero(cuts)).tolist())
        spells, usual_counts, usually_starved = self._undisturbed(changes, censuses)
        days = (np.floor(spells.middles).astype(int) - start + 1).clip(0, effects.shape[2] - 1)
        courses = [self._follow(spells.disturbed(*each[:, days]), censuses) for each in effects]
        counts, starved = map(np.array, zip(*courses, strict=True))
        return Losses(1 - counts / usual_counts, starved - usually_starved)


def _longest_spell(habitat: Habitat) -> float:
    """Short enough for the midpoint rule to follow a newborn, whose reserves respond fastest."""
    p = habitat.parameters
    supply = p.suckling_rate + p.encounter_rate * habitat.resource * (1 + habitat.amplitude)
    slope = p.effort_steepness * (1 - p.target_condition) ** 2 / (4 * p.target_condition)
    rate = supply * slope / eq.structure(p.birth_length, p) ** (1 / 3)
    rate /= min(p.storage_cost, p.reserve_energy)
    if rate * _SHORTEST_SPELL > 1:
        raise InputError(
            "with these parameters the reserves change too fast to be solved: "
            "lower effort_steepness, the resource or suckling_rate"
        )
    return 1 / max(rate, 1 / _LONGEST_SPELL)


@functools.lru_cache(maxsize=5)
def population(habitat: Habitat, grid: Grid) -> Population:
    return Population(habitat, grid)
