"""Resistance, training and performance (Equations 8-10) as pure NumPy functions."""

import math

import numpy as np

from pitter.checks import Matrix


def triangular(uniform: Matrix) -> Matrix:
    """Turn uniform draws on 0-1 into symmetric triangular draws on 0-1."""
    return np.where(uniform < 0.5, np.sqrt(uniform / 2), 1 - np.sqrt((1 - uniform) / 2))


def draw_resistance(
    rng: np.random.Generator, limit: float, shape: tuple[int, ...], uniform: bool = True
) -> Matrix:
    """Resistance between 0 and one of Table 1's limits (Step 3).

    Uniform draws are whole numbers, both ends included; a fractional limit is divided into
    equal steps of less than 1. Otherwise the draws are symmetric triangular.
    """
    draws, steps = rng.random(shape), max(math.ceil(abs(limit)), 1)
    return np.floor(draws * (steps + 1)) * (limit / steps) if uniform else limit * triangular(draws)


def draw_factor(rng: np.random.Generator, highest: float, shape: tuple[int, ...]) -> Matrix:
    """The training factor k of Equation 8: symmetric triangular between 0 and `highest`."""
    return highest * triangular(rng.random(shape))


def training_needed(resistance: Matrix, factor: Matrix) -> Matrix:
    """Training for each worker-task pair (Equation 8); none where there is no resistance."""
    return factor * np.maximum(resistance, 0)


def within_budget(training: Matrix, budget: float) -> Matrix:
    """Each worker's training, cut in proportion if the total exceeds the budget."""
    wanted = training.sum()
    return training if wanted <= max(budget, 0) else training * (max(budget, 0) / wanted)


def next_performance(performance: Matrix, resistance: Matrix, cumulative: Matrix) -> Matrix:
    """Performance one step later (Equation 10); `cumulative` is each worker's training so far."""
    return performance - resistance + cumulative[:, None]
