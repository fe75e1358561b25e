"""Compiled pieces of the exact solver, on the worker-task pairs that are still open.

`pairs` is a sorted array of `worker * n + task`. `values[pair]` holds its two objectives, as
whole numbers.
"""

import math

import numpy as np
from numpy.typing import NDArray

from pitter.checks import Matrix, Tasks
from pitter.solvers.caching import cached

Pairs = NDArray[np.int32]
Values = NDArray[np.int64]


@cached
def by_worker(pairs: Pairs, n: int) -> tuple[NDArray, NDArray]:
    """Where each worker's pairs begin, and the task of each pair."""
    begins, task_of = np.empty(n + 1, np.int64), np.empty(len(pairs), np.uint32)
    k = 0
    for worker in range(n):
        begins[worker] = k
        while k < len(pairs) and pairs[k] < (worker + 1) * n:
            task_of[k] = pairs[k] - worker * n
            k += 1
    begins[n] = k
    return begins, task_of


@cached
def totals(values: Values, tasks: Tasks) -> tuple[int, int]:
    """Both totals of an allocation."""
    first = second = 0
    for worker in range(len(tasks)):
        first += values[worker * len(tasks) + tasks[worker], 0]
        second += values[worker * len(tasks) + tasks[worker], 1]
    return first, second


@cached
def cheapest(
    values: Values, pairs: Pairs, n: int, w1: float, w2: float
) -> tuple[Tasks, Matrix, int, int]:
    """Minimise a weighted sum by the Hungarian method, with shortest augmenting paths.

    Returns the tasks (none if no allocation exists), each pair's reduced cost and both totals.
    An allocation that uses a pair is worse than the optimum by at least that reduced cost.
    """
    begins, task_of = by_worker(pairs, n)
    cost, price, distance = np.empty(len(pairs)), np.full(n, np.inf), np.full(n, np.inf)
    for k in range(len(pairs)):
        cost[k] = w1 * values[pairs[k], 0] + w2 * values[pairs[k], 1]
        price[task_of[k]] = min(price[task_of[k]], cost[k])
    tasks, holder, came_from = np.full(n, -1), np.full(n, -1), np.full(n, -1)
    wage, settled, reached = np.full(n, 0.0), np.full(n, 0), np.full(n, -1)

    for newcomer in range(n):
        worker, done, count, radius = newcomer, 0, 0, 0.0
        while worker >= 0:  # Dijkstra, until it settles a task that nobody holds
            for k in range(begins[worker], begins[worker + 1]):
                task = task_of[k]
                length = radius + cost[k] - wage[worker] - price[task]
                if length < distance[task] and not settled[task]:
                    if distance[task] == np.inf:
                        reached[count] = task
                        count += 1
                    distance[task], came_from[task] = length, worker
            if done == count:
                return tasks[:0], cost, 0, 0
            nearest, radius = done, np.inf
            for i in range(done, count):
                length = distance[reached[i]]
                if length < radius or (length == radius and holder[reached[i]] < 0):
                    nearest, radius = i, length
            reached[done], reached[nearest] = reached[nearest], reached[done]
            settled[reached[done]] = 1
            worker = holder[reached[done]]
            done += 1
        wage[newcomer] = radius
        for task in reached[: done - 1]:
            wage[holder[task]] += radius - distance[task]
            price[task] -= radius - distance[task]
        free = reached[done - 1]
        while free >= 0:  # everyone on the path moves up by one task
            worker = holder[free] = came_from[free]
            tasks[worker], free = free, tasks[worker]
        for task in reached[:count]:
            distance[task], settled[task] = np.inf, 0

    first, second = totals(values, tasks)
    for worker in range(n):
        for k in range(begins[worker], begins[worker + 1]):
            cost[k] = max(cost[k] - wage[worker] - price[task_of[k]], 0.0)
    return tasks, cost, first, second


@cached
def holders(tasks: Tasks) -> Tasks:
    """The worker on each task."""
    holder = np.full(len(tasks), -1)
    for worker in range(len(tasks)):
        holder[tasks[worker]] = worker
    return holder


@cached
def on_short_cycles(pairs: Pairs, reduced: Matrix, tasks: Tasks, slack: float) -> Pairs:
    """The pairs that some allocation can use within `slack` of the optimum `tasks`.

    Taking a task displaces its holder, who displaces another, until the chain closes. So a
    pair costs at least its reduced cost plus the shortest way back.
    """
    n = len(tasks)
    (begins, task_of), holder = by_worker(pairs, n), holders(tasks)
    way, queue, queued = np.full(n * n, np.inf), np.full(n, -1), np.full(n, 0)
    for source in range(n):
        way[source * n + source], queue[0], head, tail = 0.0, source, 0, 1
        while head < tail:
            worker = queue[head % n]
            queued[worker], head = 0, head + 1
            for k in range(begins[worker], begins[worker + 1]):
                other, length = holder[task_of[k]], way[source * n + worker] + reduced[k]
                if length <= slack and length < way[source * n + other]:
                    way[source * n + other] = length
                    if not queued[other]:
                        queue[tail % n], queued[other], tail = other, 1, tail + 1
    kept, count = np.empty(len(pairs), np.int32), 0
    for worker in range(n):
        for k in range(begins[worker], begins[worker + 1]):
            kept[count] = pairs[k]
            count += reduced[k] + way[holder[task_of[k]] * n + worker] <= slack
    return kept[:count]


@cached
def spacing(values: Values, pairs: Pairs, tasks: Tasks, objective: int) -> int:
    """A number that divides the difference between any two totals of one objective.

    It is the common divisor of what each cycle of moves changes, found by union-find.
    """
    n, step = len(tasks), 0
    holder, parent, offset = holders(tasks), np.full(n, -1), np.full(n, 0)
    for pair in pairs:
        one, other = pair // n, holder[pair % n]
        change = values[pair, objective] - values[other * n + pair % n, objective]
        while parent[one] >= 0:
            change, one = change + offset[one], parent[one]
        while parent[other] >= 0:
            change, other = change - offset[other], parent[other]
        if one == other:
            step = math.gcd(step, change)
            if step == 1:
                break
        else:
            parent[other], offset[other] = one, change
    return max(step, 1)


@cached
def blend(values: Values, left: Tasks, right: Tasks, aim: float) -> Tasks:
    """Go from `left` towards `right` by whole cycles, while the first total stays within `aim`."""
    n = len(left)
    holder, cycle, rise = holders(left), np.full(n, -1), np.full(n, 0)
    for head in range(n):
        worker = head
        while cycle[worker] < 0:
            cycle[worker] = head
            rise[head] += values[worker * n + right[worker], 0]
            rise[head] -= values[worker * n + left[worker], 0]
            worker = holder[right[worker]]
    room, taken, tasks = aim - totals(values, left)[0], np.full(n, 0), np.full(n, -1)
    while True:  # take the largest cycle that fits, again and again
        best = -1
        for head in range(n):
            if not taken[head] and 0 < rise[head] <= room and (best < 0 or rise[head] > rise[best]):
                best = head
        if best < 0:
            break
        taken[best], room = 1, room - rise[best]
    for worker in range(n):
        tasks[worker] = right[worker] if taken[cycle[worker]] else left[worker]
    return tasks


@cached
def swap_towards(values: Values, tied: Pairs, tasks: Tasks, aim: float) -> None:
    """Swap tasks within the `tied` pairs wherever that brings the first total nearer `aim`."""
    n = len(tasks)
    holder, is_tied = holders(tasks), np.zeros(n * n, np.bool_)
    room = aim - totals(values, tasks)[0]
    for pair in tied:
        is_tied[pair] = True
    for pair in tied:
        one, other = pair // n, holder[pair % n]
        back = other * n + tasks[one]
        rise = values[pair, 0] + values[back, 0]
        rise -= values[one * n + tasks[one], 0] + values[other * n + tasks[other], 0]
        if is_tied[back] and abs(room - rise) < abs(room):
            tasks[one], tasks[other], room = tasks[other], tasks[one], room - rise
            holder[tasks[one]], holder[tasks[other]] = one, other


@cached
def most_telling(values: Values, left: Tasks, right: Tasks) -> int:
    """The pair of `left` to split on: that of the worker whose first objective differs most."""
    n, chosen, widest = len(left), 0, -1
    for worker in range(n):
        one, other = worker * n + left[worker], worker * n + right[worker]
        difference = abs(values[one, 0] - values[other, 0])
        if one != other and difference > widest:
            chosen, widest = one, difference
    return chosen


@cached
def split(pairs: Pairs, chosen: int, twin_workers: Tasks, twin_tasks: Tasks) -> tuple[Pairs, Pairs]:
    """The pairs left if `chosen` is used, and those left if neither it nor any twin of it is."""
    n = len(twin_workers)
    begins, task_of = by_worker(pairs, n)
    using, avoiding = np.empty(len(pairs), np.int32), np.empty(len(pairs), np.int32)
    used = avoided = 0
    for worker in range(n):
        undecided = begins[worker + 1] - begins[worker] > 1
        twin = undecided and twin_workers[worker] == twin_workers[chosen // n]
        for k in range(begins[worker], begins[worker + 1]):
            using[used] = avoiding[avoided] = pairs[k]
            used += (worker == chosen // n) == (task_of[k] == chosen % n)
            avoided += not (twin and twin_tasks[task_of[k]] == twin_tasks[chosen % n])
    return using[:used], avoiding[:avoided]
