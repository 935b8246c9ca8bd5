"""A memory for the slow part of an explorer, so that it never drafts what it knows in full."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

Result = TypeVar("Result")
_KEPT = 4


class Remembered(Generic[Result]):
    """A function with the keyword ``draft``, and the last few results that it gave in full."""

    def __init__(self, function: Callable[..., Result]) -> None:
        self._function = function
        self._known: dict[tuple[Hashable, ...], Result] = {}

    def __call__(self, *arguments: Hashable, draft: bool = False) -> tuple[Result, bool]:
        """The result, and whether it is only a draft."""
        if arguments in self._known:
            result = self._known.pop(arguments)  # to put it back as the newest
        elif draft:
            return self._function(*arguments, draft=True), True
        else:
            result = self._function(*arguments, draft=False)
        self._known[arguments] = result
        if len(self._known) > _KEPT:
            del self._known[next(iter(self._known))]
        return result, False
