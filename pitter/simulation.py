"""Repeat a change many times, or follow one repetition in full."""

import warnings
from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

import numpy as np

from pitter import change
from pitter.batches import RECORDED, check_run, sweep
from pitter.checks import InputError, Matrix, number
from pitter.methods import METHODS, Method, resolve
from pitter.scenario import Scenario
from pitter.solvers import AnySolver

if TYPE_CHECKING:
    import pandas as pd


def check_scenario(scenario: object) -> None:
    """Require a scenario, and say how to make one."""
    if not isinstance(scenario, Scenario):
        raise InputError(f"Give a Scenario, such as Scenario.from_paper(), not {scenario!r:.40}.")


def warn_of_gaps(gaps: Matrix) -> None:
    """Say so if the exact solver stopped short anywhere."""
    if short := np.isfinite(gaps).sum():
        warnings.warn(
            f"The exact search reached its work_limit in {short} steps, whose allocations are "
            f"not proven optimal; the largest gap is {np.nanmax(gaps):.3g}.",
            stacklevel=3,
        )


def warn_of_clocks(scenario: Scenario, methods: list[Method], known: Collection[Method]) -> None:
    """Say so if a method beyond the `known` ones is compared with one on the other clock."""
    late = [method.name for method in methods if method.late]
    others = [method.name for method in methods if not method.late]
    if scenario.rules.late_clock and late and others and any(m not in known for m in methods):
        warnings.warn(
            f"This comparison mixes two clocks: late_clock runs {', '.join(late)} one step behind "
            f"{', '.join(others)}. For a fair one, give the scenario "
            'switches={"late_clock": False}.',
            stacklevel=3,
        )


def tidy(results: Matrix, methods: list[Method], training: bool = False) -> "pd.DataFrame":
    """One scenario's results from :func:`sweep` as a table, if asked with the `training` given."""
    import pandas as pd

    warn_of_gaps(results[..., 3])
    levels = [method.name for method in methods], range(len(results)), range(results.shape[2])
    index = pd.MultiIndex.from_product(levels, names=["method", "repetition", "t"])
    table = pd.DataFrame(results.swapaxes(0, 1).reshape(-1, len(RECORDED)), index, list(RECORDED))
    table = table.drop(columns=["gap"] if training else ["gap", "training"])
    return table.astype({"moves": int}).reset_index()


def simulate(
    scenario: Scenario,
    methods: Iterable[str | Method] = tuple(METHODS),
    repetitions: int = 100,
    seed: int = 0,
    solver: AnySolver = "nsga2",
    jobs: int | None = None,
    *,
    progress: bool | None = None,
    cluster: str | None = None,
) -> "pd.DataFrame":
    """Run the change (Steps 1-7, Equations 3-11) many times for each method.

    Each repetition has its own random stream. So results do not depend on `jobs`, a short run
    is the beginning of a longer one, and all methods meet the same draws. Each repetition also
    has a fresh copy of any rule of your own.

    Parameters
    ----------
    scenario : Scenario
        The organisation and the change.
    methods : list of str or Method
        From "PITTER", "CCMM", "NSGA-II" and "CoMoRe", or your own.
    repetitions, seed : int
        How many changes to simulate, and which.
    solver : {"nsga2", "pymoo", "exact"}, pymoo algorithm or callable
        What solves Step 5, as in :func:`solve`.
    jobs : int, optional
        How many processes to use; all cores if left out.
    progress : bool, optional
        Show a bar. By default there is one in terminals and notebooks.
    cluster : str, optional
        The address of a Dask scheduler; by default the variable ``PITTER_CLUSTER``.

    Returns
    -------
    pandas.DataFrame
        The columns `method`, `repetition`, `t`, `performance`, `cost` and `moves`.
    """
    check_scenario(scenario)
    records = resolve(methods)
    warn_of_clocks(scenario, records, known=METHODS.values())
    results = sweep([scenario], records, repetitions, seed, solver, jobs, progress, cluster)
    return tidy(results[0], records)


def trace(
    scenario: Scenario,
    method: str | Method = "PITTER",
    seed: int = 0,
    solver: AnySolver = "nsga2",
    repetition: int = 0,
) -> list[change.Step]:
    """One repetition of :func:`simulate` in full detail (Steps 1-7, Equations 8-11).

    It calls your own functions and not copies, so that you can watch them at work.

    Returns
    -------
    list of Step
        One for each t, from 0: its matrices, front, allocation, resistance and training.
    """
    check_scenario(scenario)
    check_run(1, seed, solver)
    number("repetition", repetition, 0, whole=True)
    records = resolve([method])
    steps = [step for (step,) in change.run(scenario, records, solver, seed, repetition)]
    warn_of_gaps(np.array([step.gap for step in steps], dtype=float))
    return steps
