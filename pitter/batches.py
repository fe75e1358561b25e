"""Repetitions in batches, on all cores with joblib or on a Dask cluster."""

import math
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from pitter import change
from pitter.checks import InputError, Matrix, number, one_of
from pitter.methods import Method
from pitter.scenario import Scenario
from pitter.solvers.settings import SOLVERS

if TYPE_CHECKING:
    pass

MAX_REPETITIONS = 1_000_000


def check_run(repetitions: int, seed: int, solver: str, jobs: int | None = None) -> None:
    """Refuse bad settings of a run before it starts."""
    number("repetitions", repetitions, 1, MAX_REPETITIONS, whole=True)
    number("seed", seed, 0, math.inf, whole=True)
    one_of("solver", solver, SOLVERS)
    if jobs not in (None, -1):
        number("jobs", jobs, 1, 1024, whole=True)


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
