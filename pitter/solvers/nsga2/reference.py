"""NSGA-II in pymoo, the paper's library. The compiled solver is tested against this one."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.optimize import minimize

from pitter.checks import Matrix, Tasks
from pitter.solvers.for_pymoo import Assignment
from pitter.solvers.nsga2.operators import cycle_crossover
from pitter.solvers.settings import Settings


class CycleCrossover(Crossover):
    """Our cycle crossover as a pymoo operator; pymoo has none."""

    def _do(self, problem: Problem, parents: Tasks, *args: Any, **kwargs: Any) -> Tasks:
        pairs = parents.shape[1]
        genes = np.concatenate([*parents, *parents])
        spare = np.empty((2, problem.n_var), np.int64)
        for one in range(2 * pairs):
            cycle_crossover(genes, 2 * pairs + one, one, (one + pairs) % (2 * pairs), spare)
        return genes[2 * pairs :].reshape(parents.shape)


class SwapMutation(Mutation):
    """Two workers exchange tasks."""

    def _do(self, problem: Problem, children: Tasks, *args: Any, **kwargs: Any) -> Tasks:
        children = children.copy()
        for child in children:
            pair = kwargs["random_state"].choice(len(child), 2, replace=False)
            child[pair] = child[pair[::-1]]
        return children


def search(
    first: Matrix, second: Matrix, start: Tasks, settings: Settings, rng: np.random.Generator
) -> tuple[Tasks, int]:
    """Minimise two square matrices (Step 5); returns the last population and the evaluations."""
    rate = settings.mutation_rate
    if settings.operators == "assignment":
        crossover = CycleCrossover(2, 2, prob=settings.crossover_probability)
        mutation = SwapMutation(prob=rate)
    else:
        crossover = OrderCrossover(prob=settings.crossover_probability)
        mutation = InversionMutation(prob=rate**0.5)  # pymoo applies this probability twice
    # An array, not a Population: that would keep the last step's objectives.
    algorithm = NSGA2(settings.population, start, crossover=crossover, mutation=mutation)
    seed = int(rng.integers(2**32))
    result = minimize(
        Assignment(first, second), algorithm, ("n_gen", settings.generations), seed=seed
    )
    return result.pop.get("X").astype(np.int64), result.algorithm.evaluator.n_eval
