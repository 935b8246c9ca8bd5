"""The arguments that the public functions share, checked once and handed to the kernels."""

import functools
import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple, cast

from codlib._core.records import Quantity, expect
from codlib._numerics import CAN_COMPILE
from codlib.assessment._campaign import EXPOSED
from codlib.cod._disturbance import QUIET, Disturbance
from codlib.cod._exposure import Exposure, check_starvation
from codlib.cod._feeding import Feeding, FeedingLike
from codlib.cod._kernels.campaign import NO_COMPENSATION
from codlib.cod._kernels.life import FULL, RUNS_AWAY, Accuracy, live
from codlib.cod._kernels.population import Summary, summarise, summarise_births
from codlib.cod._kernels.timeline import timeline
from codlib.cod._kernels.trace import Sampling, follow
from codlib.cod._kernels.yearly import mean_births, summarise_yearly
from codlib.cod._schedule import always, every_year
from codlib.cod._variation import IDENTICAL, Variation, VariationLike, groups_of
from codlib.cod.equations import Fish
from codlib.cod.parameters import Parameters

# fmt: off
STEEPNESS = Quantity(
    symbol="h", low=NO_COMPENSATION, high=1, fraction=True,
    meaning="Recruits from a fifth of the eggs, as a share of the usual number")
# fmt: on
USUAL_STEEPNESS = 0.8  # assumed
_PUBLISHED = Parameters()
_AMONG_GROUPS = Accuracy(1e-4, negligible=1e-5)  # well below the error from the number of groups
_remembered_life = functools.lru_cache(maxsize=4)(live)


class Scenario(NamedTuple):
    """The noise is constant, or follows the same calendar every year."""

    feeding: Feeding
    disturbance: Disturbance | Exposure
    exposed: float
    parameters: Parameters
    variation: Variation = IDENTICAL

    @staticmethod
    def of(
        feeding: FeedingLike,
        disturbance: Disturbance | Exposure | None,
        exposed: float = 1.0,
        parameters: Parameters | None = None,
        variation: VariationLike = None,
    ) -> "Scenario":
        disturbance = QUIET if disturbance is None else disturbance
        parameters = _PUBLISHED if parameters is None else parameters
        expect("parameters", parameters, Parameters)
        if isinstance(disturbance, Exposure):
            check_starvation(parameters)
        else:
            expect("disturbance", disturbance, Disturbance)
        level, exposed = Feeding.of(feeding), EXPOSED.check("exposed", exposed)
        return Scenario(level, disturbance, exposed, parameters, Variation.of(variation))

    @property
    def fish(self) -> Fish:
        """The exposed one, for uses that only constant noise has."""
        expect("disturbance", self.disturbance, Disturbance)
        return Fish(self.parameters, self.feeding, cast(Disturbance, self.disturbance))

    @property
    def quiet_fish(self) -> Fish:
        return Fish(self.parameters, self.feeding, QUIET)

    def with_effect(self, pathway: str, effect: float) -> "Scenario":
        noise, change = self.disturbance, {pathway: effect}
        if isinstance(noise, Exposure):
            noise = noise.replace(response=noise.response.replace(**change))
        else:
            noise = noise.replace(**change)
        return self._replace(disturbance=noise)

    def least_r0(self, steepness: float, accuracy: Accuracy = FULL) -> float:
        """The R0 at which a stock of this steepness is lost: the undisturbed one's, divided by the
        4h/(1 - h) by which survival to recruitment can rise when the stock is sparse."""
        h = STEEPNESS.check("steepness", steepness)
        return self._replace(exposed=0.0).summary(accuracy).r0 * (1 - h) / (4 * h)

    def summary(self, accuracy: Accuracy = FULL, *, plain: bool = False) -> Summary:
        """From the kernels as `plain` Python it comes sooner, if a program needs just one."""
        plain = plain or not CAN_COMPILE
        if self.variation:
            return self._summary_of_groups(accuracy, plain)
        noise, rest = self.disturbance, (self.exposed, accuracy)
        if plain and isinstance(noise, Exposure):
            return summarise_yearly(self.quiet_fish, timeline(every_year(noise), 0), *rest)
        if plain:
            return summarise(self.quiet_fish, self.fish, *rest, _remembered_life)
        from codlib.cod import _compiled  # here, as numba takes a second to load

        if isinstance(noise, Exposure):
            return _compiled.yearly_summary(self.quiet_fish, every_year(noise), *rest)
        return _compiled.summarise_one(self.fish, *rest)

    def _summary_of_groups(self, accuracy: Accuracy, plain: bool) -> Summary:
        """The ages and the outcome are those of the median fish."""
        median = self._replace(variation=IDENTICAL).summary(accuracy, plain=plain)
        parts = ((1 - self.exposed, QUIET), (self.exposed, self.disturbance))
        births = [
            [share * each for each in self._mean_births(noise, plain)]
            for share, noise in parts
            if share > 0
        ]
        total = [sum(at_age) for at_age in zip_longest(*births, fillvalue=0.0)]
        outcome = RUNS_AWAY if math.isnan(sum(total)) else int(median.outcome)
        ages = median.maturation_age, median.first_spawning_age
        return summarise_births(total, self.quiet_fish, *ages, outcome)

    def _mean_births(self, noise: Disturbance | Exposure, plain: bool) -> list[float]:
        fish, groups = self.quiet_fish, groups_of(self.variation)
        if not isinstance(noise, Exposure):  # as in the paper, no fish is then lean enough to die
            fish = fish._replace(p=fish.p.replace(starvation_mortality=0))
        schedule = every_year(noise) if isinstance(noise, Exposure) else always(noise)
        if plain:
            return mean_births(fish, timeline(schedule, 0), groups, _AMONG_GROUPS)
        from codlib.cod import _compiled

        return _compiled.yearly_births(fish, schedule, groups, _AMONG_GROUPS)

    def life(self, sampling: Sampling) -> tuple[Summary, Sequence[Sequence[float]]]:
        """The exposed fish's summary, and rows with the fields of `Moment`."""
        if not CAN_COMPILE:
            return follow(self.fish, sampling)
        from codlib.cod import _compiled

        if isinstance(self.disturbance, Exposure):
            rows = _compiled.yearly_life(self.quiet_fish, every_year(self.disturbance), sampling)
            return self._replace(exposed=1.0).summary(), rows
        return _compiled.follow_one(self.fish, sampling)
