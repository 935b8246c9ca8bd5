"""The arguments that the public functions share, checked once and handed to the kernels."""

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

from codlib._core.errors import InputError, quote
from codlib._core.records import Quantity, expect
from codlib._numerics import CAN_COMPILE
from codlib.whale import equations as eq
from codlib.whale._disturbance import Disturbance, spells
from codlib.whale._kernels.ages import WIDTH, tabulate
from codlib.whale._kernels.cycle import Cycle, World
from codlib.whale._kernels.life import Summary, follow
from codlib.whale.parameters import Parameters

FOOD = {
    "resource": Quantity(
        meaning="Yearly mean density of food", symbol=r"\bar R", unit="MJ per m³", low=0, high=100
    ),
    "amplitude": Quantity(
        meaning="Its seasonal swing, relative to the mean", symbol="A", low=0, high=1, fraction=True
    ),
}
FINE, FAST = 1e-6, 1e-3  # tolerances of a step: for one life, and for a sample of them
MOST_HAZARD = 25.0  # a random limit is cut here, which one draw in 70 billion passes

_PUBLISHED, _QUIET = Parameters(), Disturbance()
_plain_table = functools.lru_cache(maxsize=2)(tabulate)


class Scenario(NamedTuple):
    resource: float
    disturbance: Disturbance
    amplitude: float
    parameters: Parameters

    @staticmethod
    def of(
        resource: float,
        disturbance: Disturbance | None,
        amplitude: float,
        parameters: Parameters | None,
    ) -> "Scenario":
        disturbance = _QUIET if disturbance is None else disturbance
        if not isinstance(disturbance, Disturbance):
            raise InputError(
                f"disturbance = {quote(disturbance)} is not a whale's Disturbance: "
                "make one, as in whale.Disturbance(days=15, season='winter')"
            )
        p = _PUBLISHED if parameters is None else parameters
        expect("parameters", p, Parameters)
        _check_start(p)
        food = FOOD["resource"].check("resource", resource)
        return Scenario(food, disturbance, FOOD["amplitude"].check("amplitude", amplitude), p)

    @property
    def fixed_hazard(self) -> float:
        return eq.age_hazard(self.parameters.fixed_life * eq.YEAR, self.parameters)

    def world(self, most_hazard: float, tolerance: float, interval: float = 0.0) -> World:
        if CAN_COMPILE:
            from codlib.whale._compiled import age_table  # here, as numba takes a second to load

            ages = age_table(self.parameters, most_hazard)
        else:
            ages = _plain_table(self.parameters, most_hazard)
        food = self.resource, self.amplitude
        return World(self.parameters, ages, spells(self.disturbance), *food, tolerance, interval)

    def life(
        self,
        limits: Sequence[float] | None,
        interval: float,
        tolerance: float = FINE,
        *,
        oldest: float | None = None,
    ) -> tuple[Summary, list[Cycle], Sequence[Sequence[float]]]:
        """With the hazards at which she and each calf die, or with the fixed life expectancy.

        If she reaches the age `oldest`, in days, her life is cut short within a few days of it.
        """
        if limits is None:
            limits = [self.fixed_hazard]
            if not limits[0] > 0:
                raise InputError(
                    "with no mortality from age, a fixed life has no meaning: give some"
                )
        world = self.world(max(limits[0], MOST_HAZARD), tolerance, interval)
        if oldest is not None:  # no whale outlives the table
            world = world._replace(ages=world.ages[: WIDTH * (math.ceil(oldest) + 4)])
        if CAN_COMPILE:
            from codlib.whale._compiled import lives

            summaries, cycles, rows = lives(world, [limits])
            result = Summary(*summaries[0].tolist()), cycles, rows
        else:
            result = follow(world, limits)  # type: ignore[assignment]
        check_solved(result[0].death_age)
        return result  # type: ignore[return-value]


def check_solved(death_age: float) -> None:
    if math.isnan(death_age):
        raise InputError(
            "with these parameters the reserves change too fast to be solved: "
            "lower effort_steepness, the resource or suckling_rate"
        )


@functools.lru_cache(maxsize=64)
def _check_start(p: Parameters) -> None:
    """Whoever describes another species is likely to forget the reserves that she starts with."""
    lean = eq.structure(eq.length(p.lactation_period, p), p)
    condition = p.weaning_reserves / (p.weaning_reserves + lean)
    if not p.lethal_condition < condition < (1 + p.target_condition) / 2:
        raise InputError(
            f"weaning_reserves = {p.weaning_reserves:g} kg is {condition:.1%} of the mass of a "
            f"whale this size: give about {eq.reserves_at(0.9 * p.target_condition, lean):.3g} kg"
        )
