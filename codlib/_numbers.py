"""Numbers as text, where a result may be undefined."""

import math


def number(value: float, pattern: str = "{:.4g}", missing: str = "undefined") -> str:
    """`value` written by a format `pattern`, or `missing` for NaN."""
    return missing if math.isnan(value) else pattern.format(value)
