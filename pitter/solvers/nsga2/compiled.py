"""NSGA-II compiled with Numba: the algorithm that pymoo runs, on flat arrays.

Parents and children live in one pool of rows. `members` lists the rows, the living first, so
survival moves row numbers and never the allocations themselves.
"""

import inspect
from collections.abc import Callable
from hashlib import sha256
from typing import NamedTuple

import numpy as np
from numpy import uint64 as u64
from numpy.typing import NDArray

from pitter.checks import Matrix, Tasks
from pitter.solvers.caching import cached
from pitter.solvers.nsga2 import operators, survival
from pitter.solvers.nsga2.operators import (
    below,
    chance,
    copy,
    cycle_crossover,
    inlined,
    inversion,
    order_crossover,
    random_bits,
    swap,
    two_places,
)
from pitter.solvers.nsga2.survival import compiled, survive
from pitter.solvers.settings import Settings

ROUNDS = 100  # of mating in one generation, before giving up on new children, as in pymoo


class Rules(NamedTuple):
    """How children are made: two probabilities, and which pair of operators."""

    crossover: float
    mutation: float
    by_cycles: bool


class Register(NamedTuple):
    """What finds duplicates: a hash table, each row's fingerprint, and the hash's multipliers."""

    seen: NDArray
    marks: NDArray
    salt: NDArray


@inlined
def wins(scores: NDArray, crowding: NDArray, one: int, other: int) -> bool:
    """Binary tournament: dominance decides, then crowding. The entrants' order is random."""
    better = (scores[one, 0] < scores[other, 0]) | (scores[one, 1] < scores[other, 1])
    worse = (scores[one, 0] > scores[other, 0]) | (scores[one, 1] > scores[other, 1])
    return (better > worse) | ((better == worse) & (crowding[one] >= crowding[other]))


@compiled
def select(
    scores: NDArray, crowding: NDArray, deck: NDArray, parents: NDArray, state: NDArray
) -> None:
    """Fill `parents` with the winners of tournaments dealt from the shuffled living."""
    dealt, one = 0, deck[0]
    for entrant in range(2 * len(parents)):
        pick = u64(dealt + below(state, len(deck) - dealt))
        other = deck[pick]
        deck[pick], deck[u64(dealt)] = deck[u64(dealt)], other
        dealt = dealt + 1 if dealt + 1 < len(deck) else 0
        if entrant % 2:
            parents[entrant // 2] = one if wins(scores, crowding, one, other) else other
        one = other


@inlined
def fingerprint(genes: NDArray, row: int, salt: NDArray) -> np.uint64:
    """A 64-bit hash of an allocation, never zero. A clash would cost one child, no more."""
    total = u64(0)
    for place in range(u64(genes.shape[1])):
        total += salt[place] * u64(genes[row, place])
    return total | u64(1)


@inlined
def is_new(seen: NDArray, mark: np.uint64) -> bool:
    """Add a fingerprint to a hash table whose size is a power of two; False if it was there."""
    mask = u64(len(seen) - 1)
    slot = (mark >> u64(40)) & mask
    while (seen[slot] != 0) & (seen[slot] != mark):
        slot = (slot + u64(1)) & mask
    new = seen[slot] != mark
    seen[slot] = mark
    return new


@compiled
def evaluate(values: NDArray, genes: NDArray, rows: NDArray, scores: NDArray) -> None:
    """Both totals of each allocation (Equations 3 and 4)."""
    # Two allocations at a time: each sum must wait for its last addition, so four keep busy.
    for i in range(0, len(rows), 2):
        a, b = rows[i], rows[min(i + 1, len(rows) - 1)]
        first_a = second_a = first_b = second_b = 0.0
        for worker in range(u64(genes.shape[1])):
            first_a += values[worker, genes[a, worker], 0]
            second_a += values[worker, genes[a, worker], 1]
            first_b += values[worker, genes[b, worker], 0]
            second_b += values[worker, genes[b, worker], 1]
        scores[a, 0], scores[a, 1] = first_a, second_a
        scores[b, 0], scores[b, 1] = first_b, second_b


@compiled
def breed(
    genes: NDArray,
    parents: NDArray,
    rows: NDArray,
    rules: Rules,
    register: Register,
    spare: NDArray,
    state: NDArray,
) -> int:
    """Cross and mutate pairs of parents into `rows`; returns how many children were new."""
    crossover, mutation, by_cycles = rules
    seen, marks, salt = register
    size, born = genes.shape[1], 0
    for pair in range(len(parents) // 2):
        one, other = parents[2 * pair], parents[2 * pair + 1]
        crossed = chance(state, crossover)
        start, end = two_places(state, size)
        for _ in range(min(2, len(rows) - born)):
            child = rows[u64(born)]
            if not crossed:
                copy(genes, child, one)
            elif by_cycles:
                cycle_crossover(genes, child, one, other, spare)
            else:
                order_crossover(genes, child, one, other, start, end, spare)
            if mutation == 1 or chance(state, mutation):
                low, high = two_places(state, size)
                if by_cycles:
                    swap(genes, child, low, high)
                else:
                    inversion(genes, child, low, high)
            marks[child] = fingerprint(genes, child, salt)
            born += is_new(seen, marks[child])
            one, other = other, one
    return born


@compiled
def evolve(
    values: NDArray, start: NDArray, size: int, generations: int, rules: Rules, state: NDArray
) -> tuple[NDArray, int]:
    """Run the search from the allocations `start`; returns the survivors and the evaluations."""
    workers = start.shape[1]
    genes, scores = np.empty((2 * size, workers), np.uint16), np.empty((2 * size, 2))
    members, crowding = np.empty(2 * size, np.uint32), np.empty(2 * size)
    deck, parents = np.empty(size, np.uint32), np.empty(size + 1, np.uint32)
    work, spare = np.empty((3, 2 * size + 1), np.uint32), np.empty((2, workers + 1), np.uint16)
    seen = np.zeros(1 << int(np.log2(size) + 5), np.uint64)  # so empty that slots seldom clash
    marks, salt = np.empty(2 * size, np.uint64), np.empty(workers, np.uint64)
    for place in range(workers):
        salt[place] = random_bits(state)
    register = Register(seen, marks, salt)
    for row in range(2 * size):
        members[row] = row

    alive = born = evaluations = 0
    for row in range(len(start)):
        for place in range(workers):
            genes[born, place] = start[row, place]
        marks[born] = fingerprint(genes, born, salt)
        born += is_new(seen, marks[born])

    for generation in range(1, generations + 1):  # the start is generation 1, as in pymoo
        evaluate(values, genes, members[alive : alive + born], scores)
        evaluations += born
        survive(scores, members[: alive + born], size, crowding, work, state)
        alive, born = min(alive + born, size), 0
        seen[:] = 0
        for i in range(alive):
            deck[i] = members[i]
            is_new(seen, marks[members[i]])
        for _ in range(ROUNDS if generation < generations else 0):
            mates = parents[: (size - born + 1) // 2 * 2]
            select(scores, crowding, deck[:alive], mates, state)
            free = members[alive + born : alive + size]
            born += breed(genes, mates, free, rules, register, spare, state)
            if born == size:
                break
        if born == 0:
            break

    survivors = np.empty((alive, workers), np.int64)
    for i in range(alive):
        for place in range(workers):
            survivors[i, place] = genes[members[i], place]
    return survivors, evaluations


def _cached(stamp: str) -> Callable:
    # Numba's cache notices edits to this file only, but it also keys on what a closure holds.
    @cached
    def run(
        values: NDArray, start: NDArray, size: int, generations: int, rules: Rules, state: NDArray
    ) -> tuple[NDArray, int]:
        assert len(stamp)
        return evolve(values, start, size, generations, rules, state)

    return run


_source = inspect.getsource(operators) + inspect.getsource(survival)
_evolve = _cached(sha256(_source.encode()).hexdigest())


def search(
    first: Matrix, second: Matrix, start: Tasks, settings: Settings, rng: np.random.Generator
) -> tuple[Tasks, int]:
    """Minimise two square matrices (Step 5); returns the last population and the evaluations."""
    rules = Rules(
        crossover=float(settings.crossover_probability),
        mutation=float(settings.mutation_rate),
        by_cycles=settings.operators == "assignment",
    )
    values = np.empty((*first.shape, 2))  # a pair's two objectives lie side by side in memory
    values[..., 0], values[..., 1] = first, second
    state = rng.integers(2**64, size=1, dtype=np.uint64)
    return _evolve(values, start, int(settings.population), int(settings.generations), rules, state)
