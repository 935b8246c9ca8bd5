"""Where the growth rate jumps or changes sign along one effect. Standard library only."""

import math
from collections.abc import Callable, Iterable, Iterator

from codlib.cod._kernels.population import Summary

Point = tuple[float, Summary]


def _stair(summary: Summary) -> tuple[float, float, bool]:
    """Equal for two effects with no jump, gap or change of sign between them."""
    age = summary.first_spawning_age
    return 0.0 if math.isnan(age) else age, summary.outcome, summary.growth_rate > 0


def walk(
    summary_at: Callable[[float], Summary], effects: Iterable[float], resolution: float
) -> Iterator[Point]:
    """The points at rising `effects`, and more that close in on each edge from both sides."""
    left: Point | None = None
    for effect in effects:
        ahead = [(effect, summary_at(effect))]
        while ahead:
            right = ahead[-1]
            if left and _stair(left[1]) != _stair(right[1]) and right[0] - left[0] > resolution:
                middle = (left[0] + right[0]) / 2
                ahead.append((middle, summary_at(middle)))
            else:
                left = ahead.pop()
                yield left


def first_without_growth(points: Iterable[Point]) -> float:
    """The first effect at which r is not positive, or is undefined; NaN if there is none."""
    return next((effect for effect, summary in points if not summary.growth_rate > 0), math.nan)
