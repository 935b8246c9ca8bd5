"""The arguments that the public functions share, checked once and handed to the kernels."""

from typing import NamedTuple

from codlib._records import expect
from codlib.cod._disturbance import EXPOSED, QUIET, Disturbance
from codlib.cod._feeding import Feeding, FeedingLike
from codlib.cod._kernels.equations import Fish
from codlib.cod._kernels.life import TOLERANCE
from codlib.cod._kernels.population import Summary, summarise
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

    def summary(self, tolerance: float = TOLERANCE) -> Summary:
        from codlib.cod._compiled import summarise_one  # here, as numba takes a second to load

        return summarise_one(*self, tolerance)

    def uncompiled_summary(self) -> Summary:
        """The same from the kernels as plain Python: sooner, for a program that needs just one."""
        quiet = Fish(self.parameters, self.feeding, QUIET)
        return summarise(quiet, quiet._replace(noise=self.disturbance), self.exposed, TOLERANCE)
