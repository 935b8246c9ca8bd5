"""The arguments that the public functions share, checked once and handed to the kernels."""

from collections.abc import Sequence
from typing import NamedTuple

from codlib._kernels import CAN_COMPILE
from codlib._records import expect
from codlib.cod._disturbance import EXPOSED, QUIET, Disturbance
from codlib.cod._feeding import Feeding, FeedingLike
from codlib.cod._kernels.equations import Fish
from codlib.cod._kernels.life import FULL, Accuracy
from codlib.cod._kernels.population import Summary, summarise
from codlib.cod._kernels.trace import Sampling, follow
from codlib.cod._parameters import Parameters

_PUBLISHED = Parameters()


class Scenario(NamedTuple):
    feeding: Feeding
    disturbance: Disturbance
    exposed: float
    parameters: Parameters

    @staticmethod
    def of(
        feeding: FeedingLike,
        disturbance: Disturbance | None,
        exposed: float,
        parameters: Parameters | None,
    ) -> "Scenario":
        disturbance = QUIET if disturbance is None else disturbance
        parameters = _PUBLISHED if parameters is None else parameters
        expect("disturbance", disturbance, Disturbance)
        expect("parameters", parameters, Parameters)
        return Scenario(
            Feeding.of(feeding), disturbance, EXPOSED.check("exposed", exposed), parameters
        )

    @property
    def fish(self) -> Fish:
        """The exposed one."""
        return Fish(self.parameters, self.feeding, self.disturbance)

    def with_effect(self, pathway: str, effect: float) -> "Scenario":
        return self._replace(disturbance=self.disturbance.replace(**{pathway: effect}))

    def summary(self, accuracy: Accuracy = FULL) -> Summary:
        if not CAN_COMPILE:
            return self.uncompiled_summary(accuracy)
        from codlib.cod._compiled import summarise_one  # here, as numba takes a second to load

        return summarise_one(self.fish, self.exposed, accuracy)

    def uncompiled_summary(self, accuracy: Accuracy = FULL) -> Summary:
        """The same from the kernels as plain Python: sooner, for a program that needs just one."""
        return summarise(self.fish._replace(noise=QUIET), self.fish, self.exposed, accuracy)

    def life(self, sampling: Sampling) -> tuple[Summary, Sequence[Sequence[float]]]:
        """The exposed fish's summary, and rows with the fields of `Moment`."""
        if not CAN_COMPILE:
            return follow(self.fish, sampling)
        from codlib.cod._compiled import follow_one

        return follow_one(self.fish, sampling)
