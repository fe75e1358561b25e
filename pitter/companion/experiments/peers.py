"""Other solvers to set beside NSGA-II, and the share of the true front that one covers."""

import numpy as np
import pandas as pd
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation

from pitter import metrics
from pitter.checks import Matrix, Tasks
from pitter.solvers.problem import random_allocation


def sms_emoa(population: int) -> SMSEMOA:
    """SMS-EMOA with the operators of the book's usual search."""
    return SMSEMOA(population, crossover=OrderCrossover(prob=0.7), mutation=InversionMutation())


def moead(population: int) -> MOEAD:
    """MOEA/D with the same operators, and evenly spread weights."""
    shares = np.linspace(0, 1, population)
    weights = np.column_stack([shares, 1 - shares])
    return MOEAD(weights, crossover=OrderCrossover(prob=0.7), mutation=InversionMutation())


def swap_descent(
    performance: Matrix,
    cost: Matrix,
    rng: np.random.Generator,
    previous: Tasks | None,
    evaluations: int = 20_000,
) -> list[Tasks]:
    """For each of five worths of a point in turn, try random swaps and keep those that pay."""
    tasks, found = random_allocation(np.isfinite(cost), rng), []
    for worth in np.geomspace(0.1, 100, 5):
        value = worth * performance - cost
        for a, b in rng.integers(len(tasks), size=(evaluations // 5, 2)):
            if value[a, tasks[b]] + value[b, tasks[a]] > value[a, tasks[a]] + value[b, tasks[b]]:
                tasks[a], tasks[b] = tasks[b], tasks[a]
        found.append(tasks.copy())
    return found


def covered(front: pd.DataFrame, true: pd.DataFrame, performance: Matrix, cost: Matrix) -> float:
    """A front's hypervolume as a share of the true one's, from the mean of a random allocation."""
    corner = len(cost) * performance.mean(), len(cost) * cost.mean()
    whole = metrics.hypervolume(true, *corner)
    return metrics.hypervolume(front, *corner) / whole if whole else 1.0
