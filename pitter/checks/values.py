"""Checks on single numbers, words and lists."""

import math
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any

from pitter.checks.hints import in_python

MAX_SIZE = 5000  # workers or tasks
MAX_VALUE = 1e15  # beyond this a float no longer holds every whole number


class InputError(ValueError):
    """Something the user gave cannot be used; the message says what and where."""

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows: the message, and none of the library's inner workings."""
        return [f"InputError: {in_python(str(self))}", *getattr(self, "__notes__", [])]


def one_of(name: str, value: object, allowed: Iterable[str]) -> None:
    """Require one of the allowed words, and suggest the nearest otherwise."""
    words = list(allowed)
    if isinstance(value, str) and value in words:
        return
    lowered = {word.lower(): word for word in words}
    near = get_close_matches(str(value).lower(), lowered, n=1)
    hint = f"Did you mean {lowered[near[0]]!r}?" if near else f"Choose from {', '.join(words)}."
    raise InputError(f"Unknown {name} {value!r}. {hint}")


def number(
    name: str, value: object, low: float = 0, high: float = MAX_VALUE, whole: bool = False
) -> None:
    """Require a finite number from `low` to `high`, both included."""
    if isinstance(value, Real) and not isinstance(value, bool):
        in_range = not value < low and value <= high
        if in_range and (isinstance(value, Integral) or not whole):
            return
    kind = "whole number" if whole else "number"
    span = f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
    raise InputError(f"{name} must be a {kind} {span}, not {value!r}.")


def listed(name: str, values: object, what: str, shortest: int, longest: int) -> tuple[Any, ...]:
    """Require a list of a certain length, and return it as a tuple."""
    is_single = isinstance(values, str | Mapping) or getattr(values, "ndim", 1) == 0
    if isinstance(values, Iterable) and not is_single:
        items = tuple(values)
        if shortest <= len(items) <= longest:
            return items
    raise InputError(f"{name} must be a list of {what}, not {values!r:.60}.")


def require_flag(option: str, value: object) -> None:
    """Require true or false."""
    if not isinstance(value, bool):
        raise InputError(f"{option} must be true or false, not {value!r}.")


def list_of_names(option: str, given: object) -> tuple[str, ...]:
    """The names that an option lists. One name alone counts as a list."""
    if given is None:
        return ()
    names = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if isinstance(given, Mapping) or any(isinstance(name, bool | list | dict) for name in names):
        raise InputError(f"{option} must be a list of names, not {given!r}. Put each in quotes.")
    return tuple(str(name).strip() for name in names)
