"""Compiled NSGA-II survival for two objectives, both minimised: sort, rank, crowd, cut.

`scores[i]` is the pair of objectives of individual i. The functions write into arrays that the
caller owns, so that a generation allocates nothing.
"""

import numpy as np
from numba import njit
from numpy import uint64 as u64
from numpy.typing import NDArray

from pitter.solvers.nsga2.operators import below, inlined

compiled = njit(error_model="numpy")


@inlined
def group(items: NDArray, keys: NDArray, count: int, ends: NDArray, out: NDArray) -> None:
    """Counting sort: `out` gets the items by key, and `ends[key]` is where each group ends."""
    ends[: count + 1] = 0
    for i in range(len(items)):
        ends[keys[i] + 1] += 1
    for key in range(count):
        ends[key + 1] += ends[key]
    for i in range(len(items)):
        out[ends[keys[i]]] = items[i]
        ends[keys[i]] += 1


@compiled
def sort_by_objectives(
    scores: NDArray, members: NDArray, keys: NDArray, ends: NDArray, order: NDArray
) -> None:
    """Fill `order` with the members, by the first objective and then by the second."""
    low, high = np.inf, -np.inf
    for member in members:
        low, high = min(low, scores[member, 0]), max(high, scores[member, 0])
    # Buckets bring each member close to its place, which leaves insertion little to do.
    stretch = (len(members) - 1) / (high - low) if high - low > 1e-300 else 0.0
    for i in range(len(members)):
        keys[i] = int((scores[members[i], 0] - low) * stretch)
    group(members, keys, len(members), ends, order)
    for i in range(1, len(members)):
        member, place = order[i], i
        first, second = scores[member, 0], scores[member, 1]
        while place > 0:
            ahead = order[u64(place - 1)]
            tied = scores[ahead, 0] == first
            if (scores[ahead, 0] < first) | (tied & (scores[ahead, 1] <= second)):
                break
            order[u64(place)] = ahead
            place -= 1
        order[u64(place)] = member


@inlined
def same_point(scores: NDArray, one: int, other: int) -> bool:
    """Whether two individuals score alike on both objectives."""
    return (scores[one, 0] == scores[other, 0]) & (scores[one, 1] == scores[other, 1])


@compiled
def rank_fronts(scores: NDArray, order: NDArray, lowest: NDArray, ranks: NDArray) -> int:
    """Non-dominated sorting in one sweep of sorted members; returns the number of fronts.

    A front dominates the next member exactly when its `lowest` second objective is no higher.
    """
    fronts = 0
    for i in range(len(order)):
        second, rank = scores[order[i], 1], 0
        for front in range(fronts):
            rank += lowest[front] <= second
        if i > 0:
            rank -= same_point(scores, order[i], order[i - 1])  # equals share a front
        ranks[i] = rank
        lowest[u64(rank)] = second
        fronts = max(fronts, rank + 1)
    return fronts


@inlined
def crowding_distance(
    scores: NDArray, members: NDArray, start: int, end: int, crowding: NDArray
) -> None:
    """The room around each of the sorted front `members[start:end]`, as pymoo measures it."""
    head, tail = members[start], members[end - 1]
    for i in range(start, end):
        crowding[members[i]] = np.inf if end - start <= 2 else 0.0
    if end - start <= 2 or same_point(scores, head, tail):
        return
    across = 0.5 / (scores[tail, 0] - scores[head, 0])
    down = 0.5 / (scores[head, 1] - scores[tail, 1])
    # Among equal points the first and the last share the gaps, and those between get none.
    first = start
    for i in range(start + 1, end):
        left, right = members[i - 1], members[i]
        if not same_point(scores, left, right):
            width = (scores[right, 0] - scores[left, 0]) * across
            height = (scores[left, 1] - scores[right, 1]) * down
            last = i
            while last + 1 < end and same_point(scores, right, members[last + 1]):
                last += 1
            crowding[left] += width
            crowding[right] += width
            crowding[members[first]] += height
            crowding[members[last]] += height
            if first == start:
                crowding[left] = np.inf
            first = i
    crowding[head] = crowding[tail] = crowding[members[first]] = np.inf


@inlined
def roomiest_first(
    members: NDArray, start: int, end: int, crowding: NDArray, state: NDArray
) -> None:
    """Sort `members[start:end]` by falling crowding distance, with ties in random order."""
    for i in range(start, end):
        other = i + below(state, end - i)
        member, members[other] = members[other], members[i]
        place = i
        while place > start and crowding[members[place - 1]] < crowding[member]:
            members[place] = members[place - 1]
            place -= 1
        members[place] = member


@compiled
def survive(
    scores: NDArray, members: NDArray, keep: int, crowding: NDArray, work: NDArray, state: NDArray
) -> None:
    """Reorder `members` so that the `keep` survivors come first, and set their crowding."""
    order, keys, ends = work[0, : len(members)], work[1], work[2]
    sort_by_objectives(scores, members, keys, ends, order)
    fronts = rank_fronts(scores, order, crowding, keys)  # crowding is free until set below
    group(order, keys, fronts, ends, members)
    start = 0
    for front in range(fronts):
        end = int(ends[front])
        crowding_distance(scores, members, start, end, crowding)
        if end > keep:
            roomiest_first(members, start, end, crowding, state)
        if end >= keep:
            break
        start = end
