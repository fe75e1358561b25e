"""Questions on the method: chapters 1 to 6."""

import numpy as np
from numpy.random import Generator

from pitter.change import count_moves
from pitter.dynamics import draw_resistance, next_performance
from pitter.press.bank import worked
from pitter.press.bank.question import (
    NURSES,
    Kind,
    Question,
    added,
    placed,
    short,
    table,
    ward_table,
)
from pitter.solvers.problem import hungarian, non_dominated, on_task, total


def score(rng: Generator) -> Question:
    """1. Score an allocation"""
    performance, tasks = rng.integers(70, 101, (4, 4)).astype(float), rng.permutation(4)
    return Question(
        f"This is how well four nurses do each task.{ward_table('Points', performance)}"
        "Nurses and tasks are counted from 0, in the table's order. What is the total performance "
        f"of the allocation `{tasks.tolist()}`?",
        f"The list gives each nurse's task: {placed(tasks)}. So the total is "
        f"{added(on_task(performance, tasks))} points.",
        total(performance, tasks),
        [
            (
                total(performance.T, tasks),
                "The list gives each nurse's task, not each task's nurse.",
            ),
            (performance.trace(), "That is the total of `[0, 1, 2, 3]`."),
        ],
        0.1,
    )


def front(rng: Generator) -> Question | None:
    """2. Find the front"""
    points = np.transpose(worked.draw_front(rng, int(rng.integers(3, 8))))
    worse = rng.integers(1, 9, (8 - len(points), 2)) * [-1, 1]
    worse[0, 0] = 0  # one is beaten on cost alone
    points = np.vstack([points, rng.choice(points, len(worse)) + worse])
    performance, cost = rng.permutation(points).T
    best, names = non_dominated(performance, cost), np.array([*"ABCDEFGH"])
    beaten = (performance > performance[:, None]) & (cost < cost[:, None])  # on both goals
    if len(set(cost)) < 8:
        return None
    return Question(
        "A ward has eight possible allocations."
        + table("Allocation", names, {"Performance": performance, "Cost": cost})
        + "How many of them are on the Pareto front?",
        "Go from the cheapest to the most expensive, and keep an allocation only if it performs "
        f"better than all before it. That keeps {', '.join(names[best])}, which makes {len(best)}.",
        len(best),
        [
            (
                np.sum(~beaten.any(axis=1)),
                "An allocation is also dominated by one that performs equally well and costs less.",
            ),
            (2, "The cheapest and the best performer are only the two ends of the front."),
        ],
        0.1,
    )


def two_months(rng: Generator) -> Question:
    """3. Follow a nurse for two months"""
    start, k = int(rng.integers(90, 101)), rng.choice([0.1, 0.2])
    draws = rng.integers([10, 20], [21, 45]).tolist()
    _, one, two = worked.one_nurse(start, draws, worked.equation_8(k))
    lesson, resistance, cumulative = one.training[0], two.resistance[0], two.cumulative[0]
    answer = worked.level(two)
    return Question(
        f"Ana starts at {start} points and keeps her task. Her draws of resistance are {draws[0]} "
        f"in the first month and {draws[1]} in the second, and the training factor is *k* = {k}. "
        "As in chapter 3, a lesson counts at once and compounds, and her training so far is "
        "taken off each new draw. What is her performance after the second month?",
        f"Her first lesson is {k} × {draws[0]} = {short(lesson)}, so she falls to {start} − "
        f"{draws[0]} + {short(lesson)} = {short(worked.level(one))}. Her second resistance is "
        f"{draws[1]} − {short(lesson)} = {short(resistance)}, which earns a lesson of "
        f"{short(two.training[0])} and brings her training to {short(cumulative)}. She ends at "
        f"{short(worked.level(one))} − {short(resistance)} + {short(cumulative)} = "
        f"{short(answer)}.",
        answer,
        [
            (answer - lesson, "Her first lesson must lower the draw *and* be added again."),
            (start - (1 - k) * sum(draws), "That pays each lesson once, but lessons compound."),
            (answer + k * lesson, "Her second lesson is *k* times the lowered resistance."),
            (start - sum(draws), "That is where she would be without training."),
        ],
        0.05,
    )


def choose(rng: Generator) -> Question | None:
    """4. Pick the compromise"""
    performance, cost = worked.draw_front(rng, 5)
    best, by_sum = worked.compromise(performance, cost), np.argmax(performance - cost)
    if best is None or np.sum(performance - cost == (performance - cost).max()) > 1:
        return None
    order = rng.permutation(5)
    rows = {"Performance": performance[order], "Cost": cost[order]}
    lengths = {"Distance": worked.distances(performance, cost)[order].round(1)}
    return Question(
        f"This is a ward's front.{table('Allocation', 'ABCDE', rows)}"
        "What is the total performance of the compromise that Equation 11 picks?",
        f"The ideal point is {performance.max()} points for {cost.min()} units. Pythagoras gives "
        f"each allocation's distance from it.{table('Allocation', 'ABCDE', rows | lengths)}"
        f"The nearest has {performance[best]} points.",
        performance[best],
        [
            (performance[by_sum], "That adds the two gaps. Equation 11 adds their squares."),
            (performance[-1], "That is the best performer, but Equation 11 weighs cost too."),
            (performance[0], "That is the cheapest, but Equation 11 weighs performance too."),
        ],
        0.1,
    )


def comore(rng: Generator) -> Question:
    """5. Run a baseline for a month"""
    before = rng.integers(85, 101, (3, 3)).astype(float)
    resistance = draw_resistance(rng, 20, (3, 3))
    after = next_performance(before, resistance, np.zeros(3))
    tasks = hungarian(-after)
    return Question(
        "Ana is on admissions, Ben on medicines and Chen on rounds. Here is their performance "
        "before a change, and their resistance in its first "
        f"month.{ward_table('Performance', before)}{ward_table('Resistance', resistance)}The "
        "manager follows CoMoRe: she trains nobody, and then allocates for the highest "
        "performance. What is the total after her move?",
        f"Take the resistance off each cell.{ward_table('New performance', after)}The best of the "
        f"six allocations has {placed(tasks)}, for {added(on_task(after, tasks))} points.",
        total(after, tasks),
        [
            (after.trace(), "That leaves everybody in place, as CCMM does."),
            (after.max(axis=1).sum(), "That gives two nurses the same task."),
            (total(after, hungarian(-before)), "Choose from the new table, and not the old one."),
        ],
        0.1,
    )


def handovers(rng: Generator) -> Question:
    """6. Put a price on moves"""
    fee, months = 5 * rng.integers(3, 13), [rng.permutation(4)]
    for _ in range(4):
        movers, tasks = rng.permutation(4)[: rng.choice([0, 2, 2, 3])], months[-1].copy()
        tasks[movers] = np.roll(tasks[movers], 1)
        months.append(tasks)
    moves = [count_moves(held, tasks) for held, tasks in zip(months, months[1:])]
    rota = table("Month", range(5), dict(zip(NURSES, np.transpose(months))))
    return Question(
        f"The table gives the number of each nurse's task, from the start (month 0).{rota}What if "
        f"`move_cost` were {fee} units, and the rota stayed the same? Give the whole bill for "
        "moves.",
        "The fee is paid for each nurse who takes up another task than she held a month before. "
        f"That happens {added(moves)} times, which costs {fee * sum(moves)} units.",
        fee * sum(moves),
        [
            (fee * np.count_nonzero(moves), "The fee is for each nurse, not for each reshuffle."),
            (fee * count_moves(months[0], months[-1]), "The moves in between are paid for too."),
            (
                fee * sum(count_moves(months[0], tasks) for tasks in months),
                "Compare each month with the one before it, and not with the start.",
            ),
        ],
        0.1,
    )


KINDS: list[Kind] = [score, front, two_months, choose, comore, handovers]
