"""What a population loses when its classes of exposure each meet their own effects."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from codlib.assessment._campaign import ExposureClass
from codlib.whale._compiled import Floats
from codlib.whale.campaign._layout import DRAFT, FULL, SKETCH, Grid
from codlib.whale.campaign._population import STATES, Losses, Population, population
from codlib.whale.campaign._population import Habitat as Habitat

MOST_CLASSES, _MOST_IN_A_DRAFT = 8, 4  # that are solved in full
# Rough costs to the population, read from projections with the paper's parameters. They serve
# only to compare classes, so an error in them makes the representatives less typical.
_WORTH = np.array([1.0, 0.25])  # of a female and of a calf that starve
_DELAY = 3e-4  # of the later breeding that follows each day without food

Effects = tuple[tuple[float, ...], tuple[float, ...]]  # on intake and on expenditure, by day


class Case(NamedTuple):
    habitat: Habitat
    start: int  # the time of the calendar's first day
    shares: tuple[float, ...]
    effects: tuple[Effects, ...]
    censuses: int  # from time 0 on

    @staticmethod
    def of(habitat: Habitat, start: int, classes: Sequence[ExposureClass], censuses: int) -> "Case":
        """Equal classes are joined, and those that nothing happens to are left out."""
        shares: dict[Effects, float] = {}
        for share, effects in classes:
            both = tuple(effects["intake"]), tuple(effects["expenditure"])
            if share > 0 and any(map(any, both)):
                shares[both] = shares.get(both, 0.0) + share
        return Case(habitat, start, tuple(shares.values()), tuple(shares), censuses)

    def population(self, draft: bool = False) -> Population:
        if draft and (coarse := population(self.habitat, DRAFT)).breeds:
            return coarse
        return population(self.habitat, FULL)

    def losses(self, draft: bool = False) -> Losses:
        """Of the whole population, which is the sum of its classes as they do not interact."""
        if not self.shares:
            return Losses(np.zeros(self.censuses), np.zeros((STATES, 2)))
        weights, effects = np.array(self.shares), self.effects
        most = _MOST_IN_A_DRAFT if draft else MOST_CLASSES
        if len(effects) > most:
            chosen, weights = self._representatives(most)
            effects = tuple(effects[i] for i in chosen)
        each = _solved(
            self.habitat, self.population(draft).grid, self.start, effects, self.censuses
        )
        return Losses(*(np.einsum("c,c...->...", weights, part) for part in each))

    def _representatives(self, count: int) -> tuple[list[int], Floats]:
        """A few classes to stand for all, with the share of the population that each stands for.

        A very coarse grid estimates the harm to each class. The classes are put in order of time
        and of harm, and divided into parts that contribute equally to the total. The middle class
        of each part is weighted so that it accounts for the harm to the whole part.
        """
        starved = _solved(self.habitat, SKETCH, self.start, self.effects, self.censuses).starved
        doses = np.array(self.effects).sum(axis=1)
        totals = doses.sum(axis=1)
        harm = (starved.sum(axis=1) @ _WORTH).clip(min=0) + _DELAY * totals
        years = (self.start + doses @ np.arange(doses.shape[1]) / totals) // 365
        order = np.lexsort((harm, years))
        running = np.cumsum((harm * self.shares)[order])
        middles = order[np.searchsorted(running, running[-1] * (np.arange(count) + 0.5) / count)]
        chosen, parts = np.unique(middles, return_counts=True)
        return chosen.tolist(), running[-1] * parts / count / harm[chosen]


@functools.lru_cache(maxsize=16)
def _solved(
    habitat: Habitat, grid: Grid, start: int, effects: tuple[Effects, ...], censuses: int
) -> Losses:
    return population(habitat, grid).losses(start, np.array(effects), censuses)
