"""Checks for "What matters most"."""

from collections.abc import Callable
from math import isclose
from typing import Any

from pitter.companion.show.marking import number, require

RANGES = {"a": (1, 4), "b": (2, 10), "c": (-3, 1)}
# A model, the input to swing, its swing, and the mistake that this is the first to show
MODELS: list[tuple[Callable[..., float], str, float, str]] = [
    (lambda s: 2 * s["a"] + s["b"], "a", 6, "Move only that input, from its low end to its high."),
    (lambda s: s["a"] + 3 * s["b"], "b", 24, "Move the input that `name` names."),
    (lambda s: s["a"] - 5 * s["c"], "c", 20, "Return the size of the change, without its sign."),
    (lambda s: s["a"] * s["b"], "b", 20, "Hold each other input at the exact middle of its range."),
    (lambda s: s["a"] ** 2 / 2, "a", 7.5, "Run the model at both ends, and do not round."),
]


def one_at_a_time(swing: Callable[..., Any]) -> None:
    """How far a model moves between the ends of one input's range, the others held midway."""
    require(callable(swing), "Give a function, written with `def`.")
    for model, name, size, hint in MODELS:
        found = number(swing(model, dict(RANGES), name), "Return one number.")
        require(isclose(found, size), hint)
