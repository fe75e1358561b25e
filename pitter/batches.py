"""Repetitions in batches, on all cores with joblib or on a Dask cluster."""

import math
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

import numpy as np

from pitter import change, parameters
from pitter.checks import InputError, Matrix
from pitter.methods import Method
from pitter.scenario import Scenario

RECORDED = ("performance", "cost", "moves", "gap")  # of each step
LARGEST_BATCH = 10  # repetitions; larger batches would leave cores idle near the end
WORTH_WORKERS = 3.0  # seconds of work; starting the processes takes about as long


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


def computed(tasks: Sequence[Callable[[], Matrix]], jobs: int | None) -> Iterator[Matrix]:
    """Each task's result, in order. Left to choose the `jobs`, it does a short run by itself."""
    from joblib import Parallel, delayed

    done = 0
    while jobs is None and done < len(tasks):
        began = time.process_time()
        result = tasks[done]()
        done += 1
        left = (time.process_time() - began) * (len(tasks) - done)
        yield result
        if done > 1 and left > WORTH_WORKERS:  # the first task also loads the solver
            break
    if done < len(tasks):
        parallel = Parallel(jobs or -1, return_as="generator")
        yield from parallel(delayed(task)() for task in tasks[done:])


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
    from tqdm import tqdm

    check_run(repetitions, seed, solver, jobs)
    if progress is None:
        watched = sys.stderr.isatty() or "ipykernel" in sys.modules
        progress = watched and os.environ.get("PITTER_PROGRESS") != "0"
    count = repetitions * len(scenarios)
    size = 1 if solver == "pymoo" else min(LARGEST_BATCH, math.ceil(count / 100))
    parts = [range(first, min(first + size, repetitions)) for first in range(0, repetitions, size)]
    # Each task carries its own inputs: those that Dask scatters are lost when a worker dies.
    tasks = [
        partial(run_batch, scenario, methods, solver, seed, part)
        for scenario in scenarios
        for part in parts
    ]
    cluster = cluster or os.environ.get("PITTER_CLUSTER")
    if jobs is None and count > 1 and (cluster or solver == "pymoo"):
        jobs = -1
    batches, done = [], 0
    with (
        on_cluster(cluster),
        tqdm(total=count, unit="repetition", disable=not progress, leave=False) as bar,
    ):
        for batch in computed(tasks, jobs):
            batches.append(batch)
            bar.update(len(batch))
            done += len(batch)
            if on_progress:
                on_progress(done, count)
    return np.concatenate(batches).reshape(len(scenarios), repetitions, *batches[0].shape[1:])
