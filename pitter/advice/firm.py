"""Read: the firm as its tables and the user's options describe it."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from pitter.advice.summary import SKIPPED, summary
from pitter.checks import MAX_SIZE, InputError, Mask, Matrix, Tasks, number
from pitter.checks.values import list_of_names
from pitter.files.current import Current, read_current
from pitter.files.dialect import Dialect
from pitter.files.formats.sources import Source, split_sheet
from pitter.files.names import look_up, some, suggestion
from pitter.files.reading import Pair, load_pair, load_resistance
from pitter.files.table import Table


class Sources(NamedTuple):
    """Where each table comes from."""

    performance: Source
    cost: Source | None
    resistance: Source | None
    current: Source | None


@dataclass(frozen=True, eq=False)
class Firm:
    """What is observed this period, in the user's own units."""

    tables: Pair
    workers: list[str]
    tasks: list[str]
    performance: Matrix
    cost: Matrix  # infinite for a forbidden pair
    resistance: Matrix | None
    has_current: bool
    held: Tasks  # -1 for a worker without a task
    trained: Matrix
    seats: Tasks  # how many people each task takes
    kept: Mask  # the workers who stay on their task
    summary: list[str]


def read_firm(
    sources: Sources, dialect: Dialect, seats: Mapping[str, int] | None, keep: Sequence[str] | None
) -> Firm:
    """Read the tables, and match the options' names with theirs."""
    pair = load_pair(sources.performance, sources.cost, dialect)
    performance, cost = pair.frames()
    workers, tasks = list(performance.index), list(performance.columns)
    shared = seats_by_task(seats, tasks)
    resistance = current = None
    if sources.resistance is not None:
        resistance = load_resistance(sources.resistance, pair, dialect)
    if sources.current is not None:
        current = read_current(sources.current, pair.performance, dialect, shared)
    require_ignored(dialect, pair, resistance, current)
    kept = kept_workers(keep, cost, current)
    return Firm(
        tables=pair,
        workers=workers,
        tasks=tasks,
        performance=performance.to_numpy(),
        cost=cost.to_numpy(),
        resistance=np.nan_to_num(resistance.values.to_numpy(), posinf=0) if resistance else None,
        has_current=current is not None,
        held=current.held if current else np.full(len(workers), -1),
        trained=current.training if current else np.zeros(len(workers)),
        seats=np.array([shared.get(task, 1) for task in tasks]),
        kept=np.isin(workers, kept),
        summary=summary(pair, resistance, current, shared, kept),
    )


def skips_anything(sources: Sources, dialect: Dialect, seats: Mapping[str, int] | None) -> bool:
    """Whether the files hold more than is read: a remark, an age, or another sheet."""
    with warnings.catch_warnings(action="ignore"):
        lines = read_firm(sources, dialect, seats, None).summary
    is_one_sheet = any(split_sheet(str(source))[1] for source in sources if source is not None)
    return is_one_sheet or any(line.startswith(SKIPPED) for line in lines)


def known_name(option: str, name: object, what: str, known: list[str]) -> str:
    """The worker or task that an option names."""
    found = look_up(str(name).strip(), known)
    if found is None:
        hint = suggestion(str(name), known) or f" It has {some(known, 12)}."
        raise InputError(f"--{option}: the performance table has no {what} {name!r}.{hint}")
    return found


def seats_by_task(seats: Mapping[str, int] | None, tasks: list[str]) -> dict[str, int]:
    """The option `seats`, with the tasks spelled as in the performance table."""
    if not isinstance(seats, Mapping | pd.Series | None):
        raise InputError(f"seats must be a mapping such as {{Packing: 3}}, not {seats!r}.")
    shared: dict[str, int] = {}
    for name, count in () if seats is None else seats.items():
        number(f"The seats of {name!r}", count, 1, MAX_SIZE, whole=True)
        task = known_name("seats", name, "task", tasks)
        if shared.setdefault(task, int(count)) != count:
            raise InputError(f"--seats gives {task!r} two numbers. Give one.")
    return shared


def kept_workers(keep: object, cost: pd.DataFrame, current: Current | None) -> list[str]:
    """The workers in `keep`, each of whom must hold a task that is allowed."""
    workers = list(cost.index)
    kept = [known_name("keep", name, "worker", workers) for name in list_of_names("keep", keep)]
    for worker in kept:
        if current is None:
            raise InputError("--keep needs the current allocation (--current).")
        task = current.held[workers.index(worker)]
        if task < 0:
            raise InputError(f"--keep: {worker!r} has no task in {current.layout.grid.name}.")
        if np.isinf(cost.iat[workers.index(worker), task]):
            raise InputError(
                f"--keep: {worker!r} holds {cost.columns[task]!r}, which is a forbidden pair. "
                "Allow the pair, or let this worker move."
            )
    return list(dict.fromkeys(kept))


def require_ignored(
    dialect: Dialect, pair: Pair, resistance: Table | None, current: Current | None
) -> None:
    """Refuse a name in `ignore` that no table has: mistyped, it would leave the advice wrong."""
    read = [*pair.tables, resistance, current]
    found = set().union(*(one.layout.ignored for one in read if one))
    places = pair.performance.places
    for name in dialect.ignore:
        if name not in found:
            hint = suggestion(name, [*places.index, *places.columns])
            raise InputError(f"--ignore: no table has a row or a column {name!r}.{hint}")
