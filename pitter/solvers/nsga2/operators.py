"""Compiled random draws, crossovers and mutations.

An allocation is a row of `genes`, and operators take row numbers: in a loop this hot, making
a view of the row costs more than the operator does.
"""

import numpy as np
from numba import njit
from numpy import uint64 as u64  # an unsigned index spares Numba its test for a negative one
from numpy.typing import NDArray

inlined = njit(forceinline=True, error_model="numpy")


@inlined
def random_bits(state: NDArray) -> np.uint64:
    """The next 64 bits of a SplitMix64 stream, whose state is `state[0]`."""
    state[0] += u64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> u64(30))) * u64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> u64(27))) * u64(0x94D049BB133111EB)
    return bits ^ (bits >> u64(31))


@inlined
def below(state: NDArray, count: int) -> int:
    """A random whole number from 0 to `count` - 1."""
    return int(((random_bits(state) >> u64(32)) * u64(count)) >> u64(32))


@inlined
def chance(state: NDArray, probability: float) -> bool:
    """True with the given probability."""
    return int(random_bits(state) >> u64(11)) < probability * 2.0**53


@inlined
def two_places(state: NDArray, size: int) -> tuple[int, int]:
    """Two different places in an allocation, the lower first."""
    one, other = below(state, size), below(state, size - 1)
    other += other >= one
    return min(one, other), max(one, other)


@inlined
def copy(genes: NDArray, child: int, parent: int) -> None:
    """Make the child a copy of the parent."""
    for place in range(u64(genes.shape[1])):
        genes[child, place] = genes[parent, place]


@inlined
def order_crossover(
    genes: NDArray, child: int, receiver: int, donor: int, start: int, end: int, spare: NDArray
) -> None:
    """The donor's tasks from `start` to `end`; the others around them, in the receiver's order."""
    size, length = u64(genes.shape[1]), u64(end + 1 - start)
    for place in range(size):  # spare[0] marks the tasks that the donor does not give
        spare[0, genes[donor, place]] = place - u64(start) >= length
    kept = u64(0)
    for place in range(size):  # spare[1] lists them; an unwanted one is written over
        task = genes[receiver, place]
        spare[1, kept] = task
        kept += u64(spare[0, task])
    for place in range(u64(start)):
        genes[child, place] = spare[1, place]
    for place in range(u64(start), u64(end + 1)):
        genes[child, place] = genes[donor, place]
    for place in range(u64(end + 1), size):
        genes[child, place] = spare[1, place - length]


@inlined
def cycle_crossover(genes: NDArray, child: int, one: int, other: int, spare: NDArray) -> None:
    """Take the cycles in which the parents differ from each in turn.

    Every worker keeps the task that one of the parents gave them.
    """
    for place in range(genes.shape[1]):
        spare[0, genes[one, place]] = place  # who holds each task in the first parent
        spare[1, place] = genes[one, place] != genes[other, place]  # still to decide
        genes[child, place] = genes[one, place]
    parent = other
    for first in range(genes.shape[1]):
        if spare[1, first]:
            parent = one if parent == other else other
            place = first
            while spare[1, place]:
                spare[1, place] = 0
                genes[child, place] = genes[parent, place]
                place = spare[0, genes[other, place]]


@inlined
def swap(genes: NDArray, child: int, one: int, other: int) -> None:
    """Two workers exchange tasks."""
    a, b = u64(one), u64(other)
    genes[child, a], genes[child, b] = genes[child, b], genes[child, a]


@inlined
def inversion(genes: NDArray, child: int, start: int, end: int) -> None:
    """Reverse the tasks from `start` to `end`, both included."""
    while start < end:
        swap(genes, child, start, end)
        start, end = start + 1, end - 1
