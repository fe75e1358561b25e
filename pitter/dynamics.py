"""Resistance, training and performance (Equations 8-10) as pure NumPy functions."""

import math
from collections.abc import Sequence
from typing import Protocol

import numpy as np

from pitter.checks import Matrix


class Source(Protocol):
    """A random generator, or anything else that gives uniform draws on 0-1."""

    def random(self, size: tuple[int, ...], /) -> Matrix:
        """An array of such draws."""


def triangular(uniform: Matrix) -> Matrix:
    """Turn uniform draws on 0-1 into symmetric triangular draws on 0-1."""
    return np.where(uniform < 0.5, np.sqrt(uniform / 2), 1 - np.sqrt((1 - uniform) / 2))


def draw_performance(
    rng: np.random.Generator, span: Sequence[int], shape: tuple[int, ...]
) -> Matrix:
    """Initial performance (Step 1): uniform whole numbers, both ends included."""
    low, high = span
    return np.floor(low + (high - low + 1) * rng.random(shape))


def draw_cost(rng: np.random.Generator, span: Sequence[int], shape: tuple[int, ...]) -> Matrix:
    """Cost (Step 1): symmetric triangular, rounded to whole numbers."""
    low, high = span
    return np.rint(low + (high - low) * triangular(rng.random(shape)))


def resistance_at(luck: Matrix, limit: float, uniform: bool) -> Matrix:
    """The resistance that uniform draws on 0-1 stand for; see :func:`draw_resistance`."""
    if not uniform:
        return limit * triangular(luck)
    steps = max(math.ceil(abs(limit)), 1)
    return np.floor(luck * (steps + 1)) * (limit / steps)


def draw_resistance(
    rng: Source, limit: float, shape: tuple[int, ...], uniform: bool = True
) -> Matrix:
    """Resistance between 0 and one of Table 1's limits (Step 3).

    Uniform draws are whole numbers, both ends included; a fractional limit is divided into
    equal steps of less than 1. Otherwise the draws are symmetric triangular.
    """
    return resistance_at(rng.random(shape), limit, uniform)


def draw_factor(rng: np.random.Generator, highest: float, shape: tuple[int, ...]) -> Matrix:
    """The training factor k of Equation 8: symmetric triangular between 0 and `highest`."""
    return highest * triangular(rng.random(shape))


def training_needed(resistance: Matrix, factor: Matrix) -> Matrix:
    """Training for each worker-task pair (Equation 8); none where there is no resistance."""
    return factor * np.maximum(resistance, 0)


def next_performance(performance: Matrix, resistance: Matrix, cumulative: Matrix) -> Matrix:
    """Performance one step later (Equation 10); `cumulative` is each worker's training so far."""
    return performance - resistance + cumulative[:, None]
