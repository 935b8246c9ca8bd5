"""JSON in which an undefined number is null."""

import json
import math
from collections.abc import Mapping
from typing import Any


def to_json(value: Any) -> str:
    return json.dumps(_without_nan(value), allow_nan=False)


def _without_nan(value: Any) -> Any:
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [_without_nan(each) for each in value]
    if isinstance(value, Mapping):
        return {key: _without_nan(each) for key, each in value.items()}
    return value
