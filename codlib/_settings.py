"""Settings typed as name=value."""

from collections.abc import Iterable

from codlib._errors import InputError, quote


def parse_assignments(assignments: Iterable[str]) -> dict[str, str]:
    """Names and values, both still text. A later value for a name replaces an earlier one."""
    values = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(
                f"the setting {quote(assignment)} has no '=': "
                "write it as name=value, with a decimal point"
            )
        values[name.strip()] = value.strip()
    return values
