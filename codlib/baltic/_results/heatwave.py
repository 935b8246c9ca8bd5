"""What a heatwave does to growth, split between food and temperature."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from codlib._core.errors import InputError
from codlib._core.records import check_names, expect
from codlib.baltic._heatwave import Heatwave
from codlib.baltic._kernels.grids import Setting
from codlib.baltic._results.growth import (
    PLAIN_INPUTS,
    grow_cohorts,
    parameters_of,
    settings_of,
    study,
    warmed,
)
from codlib.baltic.parameters import Parameters


def heatwave_effects(
    heatwaves: Heatwave | Iterable[Heatwave] | None = None,
    *,
    parameters: Parameters | None = None,
    workers: int | None = None,
    **inputs: Any,
) -> pd.DataFrame:
    """Split each heatwave's effect on a year's mean growth between food and temperature.

    The same fish, with the same random numbers, are run with the food of their new depth but their
    usual temperature, and the other way round. The two effects interact a little, so each is the
    mean of its size with and without the other, and together they make up the total.

    A row holds the fields of a :class:`Heatwave`; the ``usual`` growth in cm; and these changes of
    it, in cm:

    - ``total``;
    - ``food``, through the stomach content and the diet at the depth to which the fish move;
    - ``temperature``, through everything that depends on the water around them: digestion,
      maintenance, and the stomach model's temperature term;
    - ``staying``, the total if the fish kept their usual depths.

    :param inputs: ``temperature``, ``years``, ``ages``, ``start_lengths``, ``fish``, ``seed`` and
        the file's options, as for :func:`grow`.
    """
    check_names("argument", inputs, PLAIN_INPUTS)
    given = Heatwave() if heatwaves is None else heatwaves
    several = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not several:
        raise InputError("no heatwave is given: give at least one")
    for heatwave in several:
        expect("heatwave", heatwave, Heatwave)
    p = parameters_of(parameters)
    checked = study(p, **inputs)
    calm = list(settings_of(checked, p))

    def growth(settings: list[Setting], *unchanged: str) -> float:
        """`unchanged` names the parts of each setting that the heatwave is not allowed to alter."""
        mixed = [
            own._replace(**{name: getattr(usual, name) for name in unchanged})
            for own, usual in zip(settings, calm, strict=True)
        ]
        fish, _ = grow_cohorts(checked, p, mixed, workers=workers)
        return float((fish["end_length"] - fish["start_length"]).mean())

    usual, rows = growth(calm), []
    for heatwave in several:
        hot = list(settings_of(warmed(checked, heatwave), p))
        total = growth(hot) - usual
        food_alone = growth(hot, "depth", "temperature") - usual
        temperature_alone = growth(hot, "feeding_depth") - usual
        food = (food_alone + total - temperature_alone) / 2
        rows.append(
            {
                **vars(heatwave),
                "usual": usual,
                "total": total,
                "food": food,
                "temperature": total - food,
                "staying": growth(hot, "depth", "feeding_depth") - usual,
            }
        )
    return pd.DataFrame(rows)
