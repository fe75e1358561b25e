"""The library's answers to questions that are small enough for a pencil."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from pitter import Method, Scenario, trace
from pitter.checks import Matrix
from pitter.dynamics import training_needed
from pitter.solvers.problem import nearest_to_ideal
from pitter.solvers.settings import Settings
from pitter.step import Step


def one_nurse(start: float, draws: Sequence[float], train: Any, **options: Any) -> list[Step]:
    """The steps of a nurse who keeps her task and meets these draws of resistance."""
    coming = iter(draws)
    scenario = Scenario(
        performance=np.full((2, 2), start),
        cost=np.ones((2, 2)),
        start=[0, 1],
        resistance_limits=[1] * len(draws),
        resistance=lambda rng, limit, previous: np.full((2, 2), next(coming)),
        **options,
    )
    return trace(scenario, Method("She stays", "stay", train), solver="exact")


def level(step: Step) -> float:
    """That nurse's performance."""
    return float(step.performance_matrix[0, 0])


def equation_8(k: float) -> Any:
    """The paper's training rule, with a fixed factor."""
    return lambda resistance, factor: training_needed(resistance, np.full_like(factor, k))


def as_runs(**methods: tuple[Any, Any]) -> pd.DataFrame:
    """Each method's performance and cost from t = 0, as one repetition of `simulate`."""
    rows = [
        (name, 0, t, *point)
        for name, columns in methods.items()
        for t, point in enumerate(zip(*columns))
    ]
    return pd.DataFrame(rows, columns=["method", "repetition", "t", "performance", "cost"])


def draw_front(rng: np.random.Generator, size: int, widest: int = 15) -> tuple[Matrix, Matrix]:
    """The performances and costs of a front, both rising."""
    steps = rng.integers(1, widest, (2, size)).cumsum(axis=1)
    return rng.integers(340, 380) + steps[0], rng.integers(370, 400) + steps[1]


def distances(performance: Matrix, cost: Matrix) -> Matrix:
    """Each point's distance from the ideal point (Equation 11)."""
    return np.hypot(performance.max() - performance, cost - cost.min())


def compromise(performance: Matrix, cost: Matrix) -> int | None:
    """Which point Equation 11 picks, or None if a pencil could hardly tell it from the next."""
    nearest, second = np.sort(distances(performance, cost))[:2]
    return nearest_to_ideal(performance, cost, Settings()) if second - nearest > 0.5 else None
