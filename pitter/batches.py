"""Repetitions in batches, on all cores with joblib or on a Dask cluster."""

import math
import os
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from pitter import change, parameters
from pitter.checks import Matrix
from pitter.checks.own_code import name_of
from pitter.cluster import Parcel, method_stamp, on_cluster, require_answer
from pitter.methods import Method
from pitter.own_rules.state import ADVICE, Snapshot
from pitter.scenario import Scenario
from pitter.solvers import AnySolver, kind_of

RECORDED = ("performance", "cost", "moves", "gap", "training")  # of each step
LARGEST_BATCH = 10  # repetitions; larger batches would leave cores idle near the end
STARTING = 4.0  # seconds that a new process takes to load the libraries and the solvers


def check_run(repetitions: int, seed: int, solver: AnySolver, jobs: int | None = None) -> None:
    """Refuse bad settings of a run before it starts."""
    parameters.check({"repetitions": repetitions, "seed": seed, "jobs": jobs})
    kind_of(solver)


def world_and_solver(scenario: Scenario, solver: AnySolver) -> Snapshot:
    """Both as they are now, in case either holds a function of the user's."""
    return Snapshot((scenario, solver), list(filter(callable, [scenario.resistance, solver])))


def run_batch(
    scenario: Scenario, methods: list[Method], solver: AnySolver, seed: int, repetitions: range
) -> Matrix:
    """What is recorded of some repetitions, by repetition, method and t."""
    snapshots = [Snapshot(method, method.own_rules) for method in methods]
    setting, rows = world_and_solver(scenario, solver), []
    for repetition in repetitions:
        scenario, solver = setting.fresh()
        fresh = [snapshot.fresh() for snapshot in snapshots]
        for steps in change.run(scenario, fresh, solver, seed, repetition):
            for step in steps:
                gap = np.nan if step.gap is None else step.gap
                rows.append((step.performance, step.cost, step.moves, gap, step.training.sum()))
    shape = len(repetitions), scenario.steps + 1, len(methods), len(RECORDED)
    return np.reshape(rows, shape).swapaxes(1, 2)


def starts_afresh(scenario: Scenario, method: Method, solver: AnySolver, seed: int) -> bool:
    """Whether a user's functions can be copied, and repeat a repetition exactly. If not, warn."""
    setting = world_and_solver(scenario, solver)
    suspects = [f"a rule of {method.name}"] if method.own_rules else []
    suspects += [f"the function {name_of(function)}" for function in setting.functions]
    if not suspects:
        return True
    if Snapshot(method, method.own_rules).whole and setting.whole:
        once, again = (run_batch(scenario, [method], solver, seed, range(1)) for _ in range(2))
        if np.array_equal(once, again, equal_nan=True):
            return True
        fault = "gave two different results for the same repetition"
    else:
        fault = "uses something that cannot be copied, such as an open file"
    who = " or ".join(suspects)
    advice = ADVICE if method.own_rules else "Let it use only the rng and previous it is given."
    warnings.warn(
        f"{who[0].upper()}{who[1:]} {fault}, so it may not start each repetition afresh. {advice}",
        stacklevel=4,
    )
    return False


def sharing() -> dict[str, object]:
    """joblib's options for large arrays, which it shares through a temporary folder.

    It fails if that folder's path is not ASCII, as under many a user's name on Windows. Then it
    is told to copy them instead, and is named a place that it never uses.
    """
    folder = os.environ.get("JOBLIB_TEMP_FOLDER") or tempfile.gettempdir()
    return {} if folder.isascii() else {"max_nbytes": None, "temp_folder": os.sep}


def computed(tasks: Sequence[Parcel], jobs: int | None) -> Iterator[Matrix | None]:
    """Each task's result, in order. Left to choose the `jobs`, it does a short run by itself."""
    from joblib import Parallel, cpu_count, delayed

    done = 0
    while jobs is None and done < len(tasks):
        began = time.process_time()
        result = tasks[done]()
        done += 1
        left = (time.process_time() - began) * (len(tasks) - done)
        yield result
        if done > 1 and left > STARTING + left / cpu_count():  # the first also loads the solver
            break
    if done < len(tasks):
        parallel = Parallel(jobs or -1, return_as="generator", **sharing())
        yield from parallel(delayed(task)() for task in tasks[done:])


def sweep(
    scenarios: Sequence[Scenario],
    methods: list[Method],
    repetitions: int,
    seed: int,
    solver: AnySolver,
    jobs: int | None = None,
    progress: bool | None = None,
    cluster: str | None = None,
    on_progress: Callable[[int, int], None] | None = None,
    first: int = 0,
) -> Matrix:
    """Results by scenario, repetition, method and t: all that is `RECORDED`.

    `on_progress` is told how many repetitions are done, and of how many, after each batch.
    The repetitions before `first` are left out.
    """
    from tqdm import tqdm

    check_run(repetitions, seed, solver, jobs)
    if progress is None:
        watched = sys.stderr.isatty() or "ipykernel" in sys.modules
        progress = watched and os.environ.get("PITTER_PROGRESS") != "0"
    count = (repetitions - first) * len(scenarios)
    slow = kind_of(solver).slow
    size = 1 if slow else min(LARGEST_BATCH, math.ceil(count / 100))
    parts = [range(i, min(i + size, repetitions)) for i in range(first, repetitions, size)]
    cluster = cluster or os.environ.get("PITTER_CLUSTER")
    stamp = method_stamp() if cluster else None
    # Each task carries its own inputs: those that Dask scatters are lost when a worker dies.
    tasks = [
        Parcel(partial(run_batch, scenario, methods, solver, seed, part), stamp)
        for scenario in scenarios
        for part in parts
    ]
    if jobs is None and count > 1 and (cluster or slow):
        jobs = -1
    for method in methods:
        if not starts_afresh(scenarios[0], method, solver, seed):
            jobs = 1  # at least its results then do not depend on the number of cores
    batches, done = [], 0
    with (
        on_cluster(cluster),
        tqdm(total=count, unit="repetition", disable=not progress, leave=False) as bar,
    ):
        for batch in map(require_answer, computed(tasks, jobs)):
            batches.append(batch)
            bar.update(len(batch))
            done += len(batch)
            if on_progress:
                on_progress(done, count)
    return np.concatenate(batches).reshape(len(scenarios), -1, *batches[0].shape[1:])
