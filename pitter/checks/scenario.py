"""Checks on the parts of a scenario that must fit each other."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from pitter.checks.feasibility import require_feasible
from pitter.checks.tables import Matrix, allocation, array, by_name, forbidden_by, labels, matrices
from pitter.checks.values import InputError, listed


def frozen_lists(given: Mapping[str, Any]) -> dict[str, object]:
    """A scenario's plain lists as tuples. Anything that is no list is left for its own check."""
    names = "resistance_limits", "performance_range", "cost_range"
    lists = [name for name in names if np.iterable(given[name])]
    return {
        name: tuple(given[name]) for name in lists if not isinstance(given[name], str | Mapping)
    }


def fitted(given: Mapping[str, Any]) -> dict[str, object]:
    """A scenario's matrices, names and lists, checked and copied so that they cannot change."""
    parts: dict[str, Any] = {"switches": tuple(sorted(dict(given["switches"]).items()))}
    shape = given["workers"], given["tasks"] or given["workers"]
    if given["performance"] is not None or given["cost"] is not None:
        parts["performance"], parts["cost"] = matrices(given["performance"], given["cost"])
        parts["workers"], parts["tasks"] = shape = parts["cost"].shape
    open_pairs = np.where(np.isinf(parts.get("cost", np.zeros(shape))), np.inf, 0)

    if given["allowed"] is not None:
        allowed = by_name("allowed", given["allowed"], given["performance"])
        parts["allowed"] = array("allowed", allowed, masked=0)
        open_pairs[forbidden_by(parts["allowed"], shape)] = np.inf
    for name, size in zip(("worker_names", "task_names"), shape):
        if len(given[name]):
            parts[name] = listed(name, given[name], f"{size} names", size, size)
    workers, tasks = labels(given["performance"], given["cost"])
    require_feasible(open_pairs, parts.get("worker_names", workers), parts.get("task_names", tasks))

    if given["start"] is not None:
        parts["start"] = tuple(allocation("start", given["start"], open_pairs).tolist())
    if given["cost_factors"] is not None:
        steps = len(given["resistance_limits"])
        parts["cost_factors"] = cost_factors(given["cost_factors"], steps, shape)
    if given["resistance"] is not None:
        require_own_draws(given)
    return parts


def require_own_draws(given: Mapping[str, Any]) -> None:
    """Require a function as `resistance`, and no option that only acts on our own draws."""
    if not callable(given["resistance"]):
        raise InputError(
            "resistance must be a function of rng, limit and previous. "
            "The change curve is resistance_limits."
        )
    for name in "resistance_correlation", "resistance_persistence":
        if given[name]:
            raise InputError(f"{name} cannot act on the draws of your resistance function.")


def cost_factors(given: object, steps: int, shape: tuple[int, int]) -> tuple[Matrix, ...]:
    """For each step, a positive number, row, column or matrix."""
    entries = listed("cost_factors", given, f"{steps} entries", steps, steps)
    factors = tuple(array("cost_factors", entry) for entry in entries)
    workers, tasks = shape
    for t, factor in enumerate(factors, 1):
        fits = factor.shape in ((), (tasks,), (workers, 1), shape)
        if not (fits and ((factor > 0) & (factor < 1e9)).all()):
            raise InputError(
                f"cost_factors for step {t} must be positive: "
                "one number, one for each task, or one for each pair."
            )
    return factors
