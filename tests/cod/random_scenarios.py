"""Seeded scenarios in which every parameter differs from the paper's."""

import numpy as np

from codlib import InputError, cod

EXPONENTS = {"mass_exponent", "digestion_exponent", "maintenance_exponent"}


def random_parameters(rng, spread):
    while True:
        values = {
            name: value * np.exp(rng.uniform(-1, 1) * (spread / 8 if name in EXPONENTS else spread))
            for name, value in vars(cod.Parameters()).items()
        }
        if values["adult_condition"] > values["juvenile_condition"]:
            try:
                return cod.Parameters(**values)
            except InputError:
                continue


def random_scenario(seed, spread=0.25):
    """Feeding, disturbance, exposed share and parameters."""
    rng = np.random.default_rng(seed)
    own = cod.Feeding(*rng.uniform(0.55, 1, 2), rng.uniform(10, 60), rng.uniform(0, 8))
    feeding = [*cod.FEEDING_LEVELS, own][rng.integers(4)]
    effects = rng.uniform(0, [0.4, 0.3, 5, 1]) * rng.integers(2, size=4)
    noise = cod.Disturbance(**dict(zip(cod.PATHWAYS, effects, strict=True)))
    exposed = 1.0 if rng.random() < 0.7 else rng.random()
    return feeding, noise, exposed, random_parameters(rng, spread)
