"""`solve` and `pareto_front`: one problem, checked and answered."""

import warnings
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from pitter import checks
from pitter.checks import Matrix, Tasks
from pitter.solvers.feasibility import require_feasible
from pitter.solvers.problem import total
from pitter.solvers.settings import SOLVERS, Settings
from pitter.solvers.solver import Solver

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Allocation:
    """Who does what, and its totals (Equations 3 and 4).

    Attributes
    ----------
    tasks : ndarray
        Each worker's task, counted from 0; -1 for a worker left over.
    performance, cost : float
        The totals.
    idle_workers, open_tasks : list of int
        Those left over when the numbers of workers and tasks differ.
    optimal : bool
        Whether the exact solver proved that nothing is nearer the ideal point.
    gap : float or None
        From the exact solver: at most how much nearer the optimum is, in Equation 11's units.
    """

    tasks: Tasks
    performance: float
    cost: float
    idle_workers: list[int]
    open_tasks: list[int]
    optimal: bool
    gap: float | None


def stopped_short(message: str, result: Any, interrupted: bool) -> None:
    """Warn of an unproven answer, or pass an interrupt on with that answer as `.partial`."""
    if interrupted:
        error = KeyboardInterrupt(f"The exact search was interrupted: {message}")
        error.partial = result  # type: ignore[attr-defined]
        raise error
    warnings.warn(f"The exact search reached its work_limit: {message}", stacklevel=3)


def _prepare(cost: Matrix, solver: str, seed: int | np.random.Generator, options: dict) -> Solver:
    checks.one_of("solver", solver, SOLVERS)
    for name in options:
        checks.one_of("option", name, ["allowed", *(option.name for option in fields(Settings))])
    if not isinstance(seed, np.random.Generator):
        checks.number("seed", seed, 0, np.inf, whole=True)
    require_feasible(cost)
    return Solver(solver, Settings(**options), np.random.default_rng(seed))


def solve(
    performance: ArrayLike,
    cost: ArrayLike,
    solver: str = "exact",
    seed: int | np.random.Generator = 0,
    *,
    allowed: ArrayLike | None = None,
    **options: Any,
) -> Allocation:
    """The allocation nearest the ideal point (Equation 11).

    A tie goes to the higher performance. If the exact solver reaches its work limit, it warns
    and returns its best with `optimal` false. After Ctrl-C that best is the exception's `partial`.

    Parameters
    ----------
    performance, cost : array_like
        A row for each worker and a column for each task. An infinite cost forbids the pair.
    solver : {"exact", "nsga2", "pymoo"}
        The proven optimum, compiled NSGA-II, or NSGA-II in pymoo.
    seed : int or numpy.random.Generator
        For NSGA-II's draws.
    allowed : array_like of bool, optional
        False for each forbidden pair.
    **options
        Any of :class:`~pitter.solvers.settings.Settings`.

    Returns
    -------
    Allocation
    """
    performance, cost = checks.matrices(performance, cost, allowed)
    search = _prepare(cost, solver, seed, options)
    tasks = search.choose(performance, cost)
    optimal = solver == "exact" and search.gap is None
    best = Allocation(
        tasks=tasks,
        performance=float(total(performance, tasks)),
        cost=float(total(cost, tasks)),
        idle_workers=np.flatnonzero(tasks < 0).tolist(),
        open_tasks=sorted(set(range(cost.shape[1])) - set(tasks.tolist())),
        optimal=optimal,
        gap=0.0 if optimal else search.gap,
    )
    if search.gap is not None:
        message = f"this allocation is not proven optimal; the gap is {search.gap:.3g}."
        stopped_short(message, best, search.interrupted)
    return best


def as_table(performance: Matrix, cost: Matrix, tasks: Tasks) -> "pd.DataFrame":
    """A stack of allocations with their totals."""
    import pandas as pd

    totals = {"performance": total(performance, tasks), "cost": total(cost, tasks)}
    return pd.DataFrame(totals | {"tasks": list(tasks)})


def pareto_front(
    performance: ArrayLike,
    cost: ArrayLike,
    solver: str = "exact",
    seed: int | np.random.Generator = 0,
    *,
    allowed: ArrayLike | None = None,
    **options: Any,
) -> "pd.DataFrame":
    """The allocations that no other beats on both Equation 3 and Equation 4.

    It takes the same arguments as :func:`solve`.

    Returns
    -------
    pandas.DataFrame
        A row for each point, by rising cost: `performance`, `cost` and `tasks`.
        ``attrs["complete"]`` says whether this is proven to be the whole front. If the exact
        solver stopped short, ``attrs["gap"]`` is how much of the range of performance, from
        the top down, is not proven.
    """
    performance, cost = checks.matrices(performance, cost, allowed)
    search = _prepare(cost, solver, seed, options)
    front = as_table(performance, cost, search.front(performance, cost))
    complete = solver == "exact" and search.gap is None
    front.attrs = {"complete": complete, "gap": 0.0 if complete else search.gap}
    if search.gap is not None:
        message = f"the front is not proven in a gap of {search.gap:.6g} below the top performance."
        stopped_short(message, front, search.interrupted)
    return front
