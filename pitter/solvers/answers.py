"""`solve` and `pareto_front`: one problem, checked and answered."""

import warnings
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from pitter import checks, parameters
from pitter.checks import Matrix, Tasks
from pitter.checks.feasibility import require_feasible
from pitter.solvers.kinds import AnySolver, make_solver
from pitter.solvers.problem import total
from pitter.solvers.proving import Interrupted
from pitter.solvers.settings import OPTIONS, Settings
from pitter.solvers.solver import Solver, best_of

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
    by_name : dict or None
        If the tables had labels: each worker's task by name, with None for a worker left over.
    """

    tasks: Tasks
    performance: float
    cost: float
    idle_workers: list[int]
    open_tasks: list[int]
    optimal: bool
    gap: float | None
    by_name: dict[Hashable, Hashable | None] | None = None


def stopped_short(message: str, result: "Allocation | pd.DataFrame", interrupted: bool) -> None:
    """Warn of an unproven answer, or pass an interrupt on with that answer as `.partial`."""
    if interrupted:
        error = KeyboardInterrupt(f"The exact search was interrupted: {message}")
        error.partial = result  # type: ignore[attr-defined]
        raise error
    warnings.warn(f"The exact search reached its work_limit: {message}", stacklevel=3)


def _solver(solver: AnySolver, seed: int | np.random.Generator, options: dict[str, Any]) -> Solver:
    for option in options:
        checks.one_of("option", option, ["allowed", *OPTIONS])
    if not isinstance(seed, np.random.Generator):
        parameters.check({"seed": seed})
    return make_solver(solver, Settings(**options), np.random.default_rng(seed))


def _problem(
    performance: ArrayLike, cost: ArrayLike, allowed: ArrayLike | None
) -> tuple[Matrix, Matrix]:
    scores, costs = checks.matrices(performance, cost, allowed)
    require_feasible(costs, *checks.labels(performance, cost))
    return scores, costs


def solve(
    performance: ArrayLike,
    cost: ArrayLike,
    solver: AnySolver = "exact",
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
        A row for each worker and a column for each task. An infinite cost forbids the pair, and
        so does a masked cell. Pandas tables are matched by their labels.
    solver : {"exact", "nsga2", "pymoo"}, pymoo algorithm or callable
        The proven optimum, compiled NSGA-II, NSGA-II in pymoo, or a solver of your own. A function
        ``solver(performance, cost, rng, previous)`` returns a stack of allocations.
    seed : int or numpy.random.Generator
        For a search's draws.
    allowed : array_like of bool, optional
        False for each forbidden pair.
    **options
        Any of :class:`~pitter.solvers.settings.Settings`.

    Returns
    -------
    Allocation
    """
    worker_names, task_names = checks.labels(performance, cost)
    performance, cost = _problem(performance, cost, allowed)
    search, interrupted = _solver(solver, seed, options), False
    try:
        tasks = search.choose(performance, cost)
    except Interrupted as stop:
        tasks, interrupted = stop.tasks, True
    by_name = {
        worker: task_names[task] if task >= 0 else None for worker, task in zip(worker_names, tasks)
    }
    best = Allocation(
        tasks=tasks,
        performance=float(total(performance, tasks)),
        cost=float(total(cost, tasks)),
        idle_workers=np.flatnonzero(tasks < 0).tolist(),
        open_tasks=sorted(set(range(cost.shape[1])) - set(tasks.tolist())),
        optimal=search.optimal,
        gap=0.0 if search.optimal else search.gap,
        by_name=by_name if len(by_name) == len(tasks) else None,  # names must be there, and differ
    )
    if search.gap is not None:
        message = f"this allocation is not proven optimal; the gap is {search.gap:.3g}."
        stopped_short(message, best, interrupted)
    return best


def as_table(performance: Matrix, cost: Matrix, tasks: Tasks) -> "pd.DataFrame":
    """A stack of allocations with their totals."""
    import pandas as pd

    totals = {"performance": total(performance, tasks), "cost": total(cost, tasks)}
    return pd.DataFrame(totals | {"tasks": list(tasks)})


def pareto_front(
    performance: ArrayLike,
    cost: ArrayLike,
    solver: AnySolver = "exact",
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
    performance, cost = _problem(performance, cost, allowed)
    search, interrupted = _solver(solver, seed, options), False
    try:
        tasks = search.front(performance, cost).tasks
    except Interrupted as stop:
        tasks, interrupted = best_of(stop.tasks, performance, cost).tasks, True
    front = as_table(performance, cost, tasks)
    front.attrs = {"complete": search.optimal, "gap": 0.0 if search.optimal else search.gap}
    if search.gap is not None:
        message = f"the front is not proven in a gap of {search.gap:.6g} below the top performance."
        stopped_short(message, front, interrupted)
    return front
