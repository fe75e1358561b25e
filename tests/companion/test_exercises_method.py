"""The checks of the method's chapters and of "Teaching", against right and wrong answers."""

from itertools import permutations
from types import SimpleNamespace

import numpy as np
import pytest
from exercise_harness import verify

import pitter
from pitter import paper
from pitter.companion import show
from pitter.companion.released.exercises.teaching import exercise_29
from pitter.companion.study import Study

P, C = paper.table(2).to_numpy(), paper.table(3).to_numpy()


def test_exercise_2():
    def rule(*conditions):
        return f"def is_allocation(x): return {' and '.join(conditions)}"

    rows, columns = "(x.sum(1) == 1).all()", "(x.sum(0) == 1).all()"
    binary = "np.isin(x, [0, 1]).all()"
    verify(
        2,
        {},
        right=[rule(rows, columns, "set(x.flat) <= {0, 1}")],
        wrong={
            rule(rows, columns, binary).replace("== 1", "<= 1"): "no task",
            rule(rows, columns, binary).replace("== 1", ">= 1"): "more pairs",
            rule(rows, binary): "two workers",
            rule(columns, binary): "two tasks",
            rule(rows, columns): "split",
            rule(rows, columns, "(x == x.round()).all()"): "negative",
            rule("x.sum() == 3", rows, columns, binary): "4 workers",
            rule("(x == np.eye(len(x))).all()"): "refuses",
            rule("x.sum(0) == 1"): "single True or False",
            rule("x.sum(0) == 1", "x.sum(1) == 1"): "stopped with ValueError",
            f"def is_allocation(x):\n  if {rows} and {columns}: return True": "returns nothing",
        },
    )


def test_exercise_5():
    best = "linear_sum_assignment(P, maximize=True)"
    verify(
        5,
        {"P": P, "everyone": np.arange(10)},
        right=[f"best_tasks = {best}[1] + 1", "best_tasks = list(linear_sum_assignment(-P)[1])"],
        wrong={
            "best_tasks = linear_sum_assignment(P)[1]": "minimises",
            f"best_tasks = {best}": "two arrays",
            f"best_tasks = {best}[0]": "list of workers",
            "best_tasks = P.argmax(axis=1)": "exactly one worker",
        },
    )


def test_exercise_7():
    verify(
        7,
        {},
        right=["deepest_loss = (20 + 44 + 30 + 18 + 14 + 12 + 8) / 2"],
        wrong={
            "deepest_loss = table_1.max() / 2": "add up",
            "deepest_loss = table_1.cumsum().max()": "half",
            "deepest_loss = -73": "positive",
            "deepest_loss = 730": "one worker",
            "deepest_loss = (table_1 / 2).cumsum()": "one number",
        },
    )


def test_exercise_11():
    tired = P - paper.table(5).to_numpy()
    verify(
        11,
        {"P": tired, "C": C, "true_front": pitter.pareto_front(tired, C)},
        right=["in_cents = pitter.solve(P, C * 100.0, solver='exact')"],
        wrong={
            "in_cents = pitter.solve(P, C)": "cost matrix only",
            "in_cents = pitter.solve(100 * P, 100 * C)": "cost matrix only",
            "in_cents = pitter.solve(P, C / 100)": "cost matrix only",
            "in_cents = pitter.solve(P, 100 * C, scale='range')": "other options",
            "C = 100 * C; in_cents = pitter.solve(P, C)": "Leave `C`",
            "in_cents = pitter.solve(P, 100 * C).tasks": "whole result",
        },
    )


def test_exercise_12():
    changed = "[a.tasks != b.tasks for a, b in pairwise(steps)]"
    verify(
        12,
        {"steps": pitter.trace(pitter.Scenario.from_paper(), solver="exact")},
        right=[f"total_moves = np.sum({changed})"],
        wrong={
            f"total_moves = np.sum({changed}, axis=1)": "one number",
            f"total_moves = np.any({changed}, axis=1).sum()": "count the workers",
            "total_moves = (steps[0].tasks != steps[-1].tasks).sum()": "each pair",
        },
    )
    spare = pitter.trace(pitter.Scenario.random(6, tasks=4), solver="exact")
    verify(12, {"steps": spare}, wrong={f"total_moves = np.sum({changed})": "left over"})


def test_exercise_13():
    firm = pitter.Scenario.from_paper()
    start = pitter.trace(firm, solver="exact")[0]
    end = "comore_end = pitter.solve({}, C, weight={}).performance"
    verify(
        13,
        {"papers_firm": firm, "start": start, "P": P + 200, "C": C, "study": Study()},
        right=[end.format("start.performance_matrix - sum(draws)", 1)],
        wrong={
            end.format("P - sum(draws)", 1): "Start again",
            end.format("start.performance_matrix - sum(draws)", 0.5): "performance alone",
            end.format("start.performance_matrix - sum(draws[:-1])", 1): "every draw",
            "comore_end = pitter.solve(P, C)": "one number",
        },
    )


def instance(student_number):
    return pitter.Scenario.random(4).matrices(np.random.default_rng(student_number))


def test_exercise_29():
    totals = "best = pitter.solve(*instance({})); my_totals = best.performance, best.cost"
    ends = "front = pitter.pareto_front(*instance(0))[['performance', 'cost']].to_numpy()"
    verify(
        29,
        {"instance": instance, "study": Study()},
        right=["student_number = 20417; " + totals.format(20417)],
        wrong={
            totals.format(20417): "your own number",
            totals.format(0) + "; my_totals = my_totals[::-1]": "performance first",
            totals.format(0) + "; student_number = 's1001'": "whole number",
            totals.format(0) + "; my_totals = best.tasks": "two numbers",
            ends + "; my_totals = front[front[:, 0].argmax()]": "ideal point",
        },
    )


def test_exercise_29_accepts_what_a_student_finds_by_listing_ties_included(capsys):
    ties = 0
    for student_number in range(1000, 1200):
        performance, cost = instance(student_number)
        listed = {
            (performance[range(4), tasks].sum(), cost[range(4), tasks].sum())
            for tasks in permutations(range(4))
        }
        top, cheapest = max(p for p, _ in listed), min(c for _, c in listed)
        ranked = sorted(((p - top) ** 2 + (c - cheapest) ** 2, -p, c) for p, c in listed)
        ties += ranked[0][0] == ranked[1][0]
        answer = -ranked[0][1], ranked[0][2]
        show.check(answer, exercise_29, instance=instance, student_number=student_number)
    assert ties and capsys.readouterr().out == "Correct.\n" * 200


@pytest.fixture
def short_study():
    """As much of a study as Exercise 30's solution uses."""

    def run(scenario, methods, solver):
        return pitter.simulate(scenario, methods=methods, repetitions=2, solver=solver, jobs=1)

    return SimpleNamespace(small=pitter.Scenario.random(3, resistance_limits=[30, -30]), run=run)


def test_exercise_30(short_study):
    rule = "def targeted(R, k): return "
    verify(
        30,
        {"study": short_study},
        right=[rule + "2 * dynamics.training_needed(R, k) * (R > 10)"],
        wrong={
            rule + "np.where(R > 10, 0.1 * R, 0)": "own k",
            rule + "np.where(R > 10, 2 * k.mean() * R, 0)": "own k",
            rule + "np.where(R > 10, k * R, 0)": "twice",
            rule + "2 * k * np.maximum(R - 10, 0)": "twice",
            rule + "np.where(R >= 10, 2 * k * R, 0)": "10 or less",
            rule + "np.where(abs(R) > 10, 2 * k * R, 0)": "10 or less",
            rule + "np.where(R > 10, 2, 1) * k * R.clip(0)": "10 or less",
            rule + "(2 * k * R)[R > 10]": "shape",
            rule + "2 * k * R if R > 10 else 0": "stopped with ValueError",
        },
    )
