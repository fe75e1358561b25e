"""Checks on single numbers and words."""

import math
from collections.abc import Iterable
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any

MAX_SIZE = 5000  # workers or tasks
MAX_VALUE = 1e15  # beyond this a float no longer holds every whole number


class InputError(ValueError):
    """Something the user gave cannot be used; the message says what and where."""


def one_of(name: str, value: Any, allowed: Iterable[str]) -> None:
    """Require one of the allowed words, and suggest the nearest otherwise."""
    words = list(allowed)
    if isinstance(value, str) and value in words:
        return
    lowered = {word.lower(): word for word in words}
    near = get_close_matches(str(value).lower(), lowered, n=1)
    hint = f"Did you mean {lowered[near[0]]!r}?" if near else f"Choose from {', '.join(words)}."
    raise InputError(f"Unknown {name} {value!r}. {hint}")


def number(
    name: str, value: Any, low: float = 0, high: float = MAX_VALUE, whole: bool = False
) -> None:
    """Require a finite number from `low` to `high`, both included."""
    kind = isinstance(value, Integral if whole else Real) and not isinstance(value, bool)
    if not (kind and low <= value <= high):
        span = f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{name} must be a {'whole ' * whole}number {span}, not {value!r}.")
