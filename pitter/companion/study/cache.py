"""What is computed once and kept on disk: the experiments that chapters share, and chapters."""

import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import IO

import joblib
import numpy as np
from filelock import FileLock
from platformdirs import user_cache_dir

from pitter import batches
from pitter.checks import Matrix
from pitter.methods import Method
from pitter.scenario import OPTIONS, Scenario
from pitter.solvers import AnySolver

PACKAGE = Path(__file__).parents[2]
# What is in these folders changes no run.
ABOVE_THE_MODEL = ("_sources", "advice", "cli", "companion", "files", "paper", "plots", "press")
LIMIT = 500_000_000  # bytes; beyond it, the entries that were used longest ago are deleted
OURS = re.compile(r"[0-9a-f]{32}\.(npz|zip|\w+\.part)")  # the folder may hold other files too


def folder() -> Path:
    """Where entries are kept: ``PITTER_CACHE``, or the user's cache folder."""
    return Path(os.environ.get("PITTER_CACHE") or user_cache_dir("pitter")).absolute()


def mark_used(path: Path) -> None:
    """Put an entry last in line for deletion."""
    with suppress(OSError):
        os.utime(path)


def prune() -> None:
    """Delete the entries that were used longest ago, until the rest are within the limit."""
    with suppress(OSError):  # another build may be pruning too
        entries = {path: path.stat() for path in folder().iterdir() if OURS.fullmatch(path.name)}
        size = sum(status.st_size for status in entries.values())
        for path in sorted(entries, key=lambda path: entries[path].st_mtime):
            if size <= LIMIT:
                break
            size -= entries[path].st_size
            path.unlink(missing_ok=True)
            path.with_suffix(".lock").unlink(missing_ok=True)


@contextmanager
def writing(path: Path) -> Iterator[IO[bytes]]:
    """A file that becomes an entry all at once, when it is whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(
        dir=path.parent, prefix=f"{path.stem}.", suffix=".part", delete=False
    ) as file:
        yield file
    os.replace(file.name, path)
    prune()


@cache
def source_stamp() -> str:
    """A hash of all the code that a result depends on, and of the libraries' versions."""
    files = [Path(__file__)]
    for file in sorted(PACKAGE.rglob("*.py")):
        if file.relative_to(PACKAGE).parts[0] not in ABOVE_THE_MODEL:
            files.append(file)
    libraries = [version(name) for name in ("numpy", "scipy", "numba", "pymoo")]
    return joblib.hash(([file.read_text("utf-8") for file in files], libraries))


def entry(
    scenarios: Sequence[Scenario], method: Method, seed: int, solver: AnySolver
) -> Path | None:
    """The file for one method's results; none for a user's function, whose code we cannot see."""
    if method.own_rules or not isinstance(solver, str) or any(s.resistance for s in scenarios):
        return None
    inputs = []
    for scenario in scenarios:
        given = {name: getattr(scenario, name) for name in OPTIONS}
        rules = scenario.rules._replace(late_clock=method.late and scenario.rules.late_clock)
        inputs.append(given | {"reading": None, "switches": tuple(rules)})
    rule = method.allocate, method.train is None
    # Arrays by their content, the rest by its text: equal values hash alike, however made.
    with np.printoptions(override_repr=lambda array: joblib.hash(np.array(array))):
        key = joblib.hash(repr((source_stamp(), inputs, rule, seed, solver)))
    return folder() / f"{key}.npz"


def load(path: Path | None) -> Matrix | None:
    """An entry's results, unless it is missing or damaged."""
    # The archive's checksums catch damage, and the ways in which that surfaces are many.
    with suppress(Exception), open(path or "", "rb") as file:
        results = np.load(file)[Path(file.name).stem]
        mark_used(Path(file.name))
        return results
    return None


def store(path: Path, results: Matrix) -> None:
    """Write an entry. A cache that cannot be written only costs time."""
    with suppress(OSError), writing(path) as file:
        np.savez_compressed(file, allow_pickle=False, **{path.stem: results})


def tell_build(done: int, total: int) -> None:
    """Leave word of a simulation's progress where `pitter build` looks for it."""
    if place := os.environ.get("PITTER_PROGRESS_FILE"):
        Path(place).write_text(f"repetition {done} of {total}" if done < total else "")


def sweep(
    scenarios: Sequence[Scenario],
    methods: list[Method],
    repetitions: int,
    seed: int,
    solver: AnySolver,
    jobs: int | None,
) -> Matrix:
    """:func:`pitter.batches.sweep`, computing only the methods and repetitions not on disk."""
    paths = {method.name: entry(scenarios, method, seed, solver) for method in methods}
    with ExitStack() as locks:  # a chapter that runs beside ours waits, then finds the result
        for lock in sorted(set(filter(None, paths.values()))):
            with suppress(OSError):
                locks.enter_context(FileLock(lock.with_suffix(".lock")))
        found = {name: got for name in paths if (got := load(paths[name])) is not None}
        done = {name: found[name].shape[1] if name in found else 0 for name in paths}
        if missing := [method for method in methods if done[method.name] < repetitions]:
            # A short run is the beginning of a longer one, so only the rest is simulated.
            first = min(done[method.name] for method in missing)
            rest = batches.sweep(
                scenarios,
                missing,
                repetitions,
                seed,
                solver,
                jobs,
                on_progress=tell_build,
                first=first,
            )
            for i, method in enumerate(missing):
                beginning = [found[method.name][:, :first]] if first else []
                found[method.name] = np.concatenate([*beginning, rest[:, :, i]], axis=1)
                if path := paths[method.name]:
                    store(path, found[method.name])
    return np.stack([found[method.name][:, :repetitions] for method in methods], axis=2)
