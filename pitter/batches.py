"""Repetitions in batches, on all cores with joblib or on a Dask cluster."""

import math
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from pitter import change, parameters
from pitter.checks import InputError, Matrix
from pitter.methods import Method
from pitter.scenario import Scenario

if TYPE_CHECKING:
    pass

RECORDED = ("performance", "cost", "moves", "gap")  # of each step
LARGEST_BATCH = 10  # repetitions; larger batches would leave cores idle near the end


def check_run(repetitions: int, seed: int, solver: str, jobs: int | None = None) -> None:
    """Refuse bad settings of a run before it starts."""
    parameters.check({"repetitions": repetitions, "seed": seed, "solver": solver, "jobs": jobs})


def run_batch(
    scenario: Scenario, methods: list[Method], solver: str, seed: int, repetitions: range
) -> Matrix:
    """What is recorded of some repetitions, by repetition, method and t."""
    rows = [
        (step.performance, step.cost, step.moves, np.nan if step.gap is None else step.gap)
        for repetition in repetitions
        for steps in change.run(scenario, methods, solver, seed, repetition)
        for step in steps
    ]
    shape = len(repetitions), scenario.steps + 1, len(methods), len(RECORDED)
    return np.reshape(rows, shape).swapaxes(1, 2)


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
    on_progress: Callable[[int, int], None] | None = None,
) -> Matrix:
    """Results by scenario, repetition, method and t: performance, cost, moves and the gap.

    `on_progress` is told how many repetitions are done, and of how many, after each batch.
    """
    from joblib import Parallel, delayed
    from tqdm import tqdm

    check_run(repetitions, seed, solver, jobs)
    if progress is None:
        watched = sys.stderr.isatty() or "ipykernel" in sys.modules
        progress = watched and os.environ.get("PITTER_PROGRESS") != "0"
    count = repetitions * len(scenarios)
    size = 1 if solver == "pymoo" else min(LARGEST_BATCH, math.ceil(count / 100))
    parts = [range(first, min(first + size, repetitions)) for first in range(0, repetitions, size)]
    # Each task carries its own inputs: those that Dask scatters are lost when a worker dies.
    tasks = (
        delayed(partial(run_batch, scenario, methods, solver, seed, part))()
        for scenario in scenarios
        for part in parts
    )
    batches, done = [], 0
    with (
        on_cluster(cluster or os.environ.get("PITTER_CLUSTER")),
        tqdm(total=count, unit="repetition", disable=not progress, leave=False) as bar,
    ):
        for batch in Parallel(jobs or (-1 if count > 1 else 1), return_as="generator")(tasks):
            batches.append(batch)
            bar.update(len(batch))
            done += len(batch)
            if on_progress:
                on_progress(done, count)
    return np.concatenate(batches).reshape(len(scenarios), repetitions, *batches[0].shape[1:])
