"""Repeat a change many times, on all cores or on a cluster."""

import math
import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from pitter import change
from pitter.checks import InputError, Matrix, number, one_of
from pitter.methods import METHODS, Method, resolve
from pitter.scenario import Scenario
from pitter.solvers.settings import SOLVERS

if TYPE_CHECKING:
    import pandas as pd

MAX_REPETITIONS = 1_000_000


def check_run(repetitions: int, seed: int, solver: str, jobs: int | None = None) -> None:
    """Refuse bad settings of a run before it starts."""
    number("repetitions", repetitions, 1, MAX_REPETITIONS, whole=True)
    number("seed", seed, 0, math.inf, whole=True)
    one_of("solver", solver, SOLVERS)
    if jobs not in (None, -1):
        number("jobs", jobs, 1, 1024, whole=True)


def check_scenario(scenario: object) -> None:
    """Require a scenario, and say how to make one."""
    if not isinstance(scenario, Scenario):
        raise InputError(f"Give a Scenario, such as Scenario.from_paper(), not {scenario!r:.40}.")


def _batch(
    scenario: Scenario, methods: list[Method], solver: str, seed: int, repetitions: range
) -> Matrix:
    rows = [
        (step.performance, step.cost, step.moves, np.nan if step.gap is None else step.gap)
        for repetition in repetitions
        for step in change.run(scenario, methods, solver, seed, repetition)
    ]
    return np.reshape(rows, (len(repetitions), len(methods), scenario.steps + 1, 4))


@contextmanager
def on_cluster(address: str | None) -> Iterator[None]:
    """Send joblib's work to the Dask scheduler at `address`, if there is one."""
    if not address:
        yield
        return
    from joblib import parallel_config

    try:
        from distributed import Client

        client = Client(address, timeout=10)
    except ImportError as error:
        raise InputError('A cluster needs the extra: pip install ".[cluster]".') from error
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from error
    with client, parallel_config(backend="dask"):
        yield


def sweep(
    scenarios: Sequence[Scenario],
    methods: list[Method],
    repetitions: int,
    seed: int,
    solver: str,
    jobs: int | None = None,
    progress: bool | None = None,
    cluster: str | None = None,
) -> Matrix:
    """Results by scenario, repetition, method and t: performance, cost, moves and the gap."""
    from joblib import Parallel, delayed
    from tqdm import tqdm

    check_run(repetitions, seed, solver, jobs)
    if progress is None:
        watched = sys.stderr.isatty() or "ipykernel" in sys.modules
        progress = watched and os.environ.get("PITTER_PROGRESS") != "0"
    size = 1 if solver == "pymoo" else min(10, math.ceil(repetitions * len(scenarios) / 100))
    # Each task carries its own inputs: those that Dask scatters are lost when a worker dies.
    tasks = (
        delayed(
            partial(_batch, scenario, methods, solver, seed, range(repetitions)[i : i + size])
        )()
        for scenario in scenarios
        for i in range(0, repetitions, size)
    )
    batches, count = [], repetitions * len(scenarios)
    with (
        on_cluster(cluster or os.environ.get("PITTER_CLUSTER")),
        tqdm(total=count, unit="repetition", disable=not progress, leave=False) as bar,
    ):
        for batch in Parallel(jobs or (-1 if count > 1 else 1), return_as="generator")(tasks):
            batches.append(batch)
            bar.update(len(batch))
    return np.concatenate(batches).reshape(len(scenarios), repetitions, *batches[0].shape[1:])


def warn_of_gaps(gaps: Matrix) -> None:
    """Say so if the exact solver stopped short anywhere."""
    if short := np.isfinite(gaps).sum():
        warnings.warn(
            f"The exact search reached its work_limit in {short} steps, whose allocations are "
            f"not proven optimal; the largest gap is {np.nanmax(gaps):.3g}.",
            stacklevel=3,
        )


def tidy(results: Matrix, methods: list[Method]) -> "pd.DataFrame":
    """One scenario's results from :func:`sweep` as a table."""
    import pandas as pd

    warn_of_gaps(results[..., 3])
    levels = [method.name for method in methods], range(len(results)), range(results.shape[2])
    index = pd.MultiIndex.from_product(levels, names=["method", "repetition", "t"])
    values = results.swapaxes(0, 1).reshape(-1, 4)[:, :3]
    table = pd.DataFrame(values, index, ["performance", "cost", "moves"])
    return table.astype({"moves": int}).reset_index()


def simulate(
    scenario: Scenario,
    methods: Iterable[str | Method] = tuple(METHODS),
    repetitions: int = 100,
    seed: int = 0,
    solver: str = "nsga2",
    jobs: int | None = None,
    *,
    progress: bool | None = None,
    cluster: str | None = None,
) -> "pd.DataFrame":
    """Run the change (Steps 1-7, Equations 3-11) many times for each method.

    Each repetition has its own random stream. So results do not depend on `jobs`, a short run
    is the beginning of a longer one, and all methods meet the same draws.

    Parameters
    ----------
    scenario : Scenario
        The organisation and the change.
    methods : list of str or Method
        From "PITTER", "CCMM", "NSGA-II" and "CoMoRe", or your own.
    repetitions, seed : int
        How many changes to simulate, and which.
    solver : {"nsga2", "pymoo", "exact"}
        What solves Step 5.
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
    results = sweep([scenario], records, repetitions, seed, solver, jobs, progress, cluster)
    return tidy(results[0], records)


def trace(
    scenario: Scenario,
    method: str | Method = "PITTER",
    seed: int = 0,
    solver: str = "nsga2",
    repetition: int = 0,
) -> list[change.Step]:
    """One repetition of :func:`simulate` in full detail (Steps 1-7, Equations 8-11).

    Returns
    -------
    list of Step
        One for each t, from 0: its matrices, front, allocation, resistance and training.
    """
    check_scenario(scenario)
    check_run(1, seed, solver)
    number("repetition", repetition, 0, MAX_REPETITIONS, whole=True)
    steps = list(change.run(scenario, resolve([method]), solver, seed, repetition))
    warn_of_gaps(np.array([step.gap for step in steps], dtype=float))
    return steps
