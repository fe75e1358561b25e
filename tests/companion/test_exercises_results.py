"""The checks of Exercises 15 to 25, against right answers and natural mistakes."""

import numpy as np
import pandas as pd
from exercise_harness import verify

import pitter
from pitter.companion.study import Study

STUDY = Study(solver="exact", study_repetitions=2, jobs=1)


def drawn(workers):
    return pitter.Scenario.random(workers).matrices(np.random.default_rng(workers))


def test_exercise_15():
    ends = np.random.default_rng(0).normal(1800, 80, 50)
    runs = pd.DataFrame({"method": "PITTER", "repetition": range(50), "t": 1, "performance": ends})
    verify(
        15,
        {"runs": runs},
        right=["needed = last.var()", "needed = np.var(last)"],
        wrong={"needed = last.std()": "square root", "needed = last.sem() ** 2": "solve for N"},
    )


def test_exercise_17():
    draws = "least = [rng.{}(0, {}, (5000, n)){}.mean() for n in (10, 100)]"
    verify(
        17,
        {"study": STUDY},
        right=["least = [3.6, 0.1]", draws.format("integers", 45, ".min(axis=1)")],
        wrong={
            draws.format("integers", 45, ""): "lowest draw",
            draws.format("integers", 45, ".min(axis=0)"): "",
            draws.format("uniform", 44, ".min(axis=1)"): "whole numbers",
            "least = [0.1, 3.6]": "first",
            "least = [3.6, 0]": "thousands",
            "least = 3.6": "two numbers",
        },
    )


def test_exercise_19():
    luck, own = np.random.default_rng(0).normal(0, [[20], [9]], (2, 100))
    verify(
        19,
        {"level": pd.DataFrame({"CoMoRe": luck + own, "NSGA-II": luck})},
        right=["errors = np.round([(a - b).sem(), np.hypot(a.sem(), b.sem())], 2)"],
        wrong={
            "errors = np.hypot(a.sem(), b.sem()), (a - b).sem()": "paired error first",
            "errors = (a - b).std(), np.hypot(a.std(), b.std())": "square root of N",
            "errors = (a - b).sem(), a.sem() + b.sem()": "squared errors",
            "errors = a.sem() - b.sem(), np.hypot(a.sem(), b.sem())": "subtract first",
        },
    )


def test_exercise_21():
    firm = drawn(25)
    search = (
        "found = [linear_sum_assignment((1 - w) * C - w * P) for w in {}]\n"
        "supported = [({}[pairs].sum(), {}[pairs].sum()) for pairs in found]"
    )
    every = "np.linspace(0.001, 0.999, 999)"
    verify(
        21,
        {"firms": {25: firm}, "truth": {25: pitter.pareto_front(*firm)}},
        right=[search.format(every, "P", "C")],
        wrong={
            search.format("[0.5]", "P", "C"): "missing",
            search.format("np.arange(1, 10) / 10", "P", "C"): "missing",
            search.format(every, "C", "P"): "performance first",
            "supported = set(zip(truth[25].performance, truth[25].cost))": "hollows",
        },
    )


def test_exercise_22():
    search = "patient = pitter.pareto_front(*firms[{}], {})"
    verify(
        22,
        {"firms": {10: drawn(10), 50: drawn(50)}, "study": STUDY},
        solution=False,
        right=[search.format(50, "solver='nsga2', seed=study.seed, generations=2000")],
        wrong={
            search.format(50, "solver='nsga2', generations=1"): "generations=2000",
            search.format(50, "solver='nsga2'"): "generations=2000",
            search.format(50, "generations=2000"): "exact solver",
            search.format(10, "solver='nsga2', generations=1"): "50 workers",
        },
    )


def test_exercise_24():
    make = "dearer = study.scenario(cost_factors={}, move_cost={})"
    verify(
        24,
        {"study": STUDY, "steps": 15},
        right=[make.format("[np.ones(10)] * 7 + [np.full((10, 10), 2)] * 8", 25)],
        wrong={
            make.format("[1] * 7 + [2] + [9] * 6 + [2]", 25): "step 9",
            make.format("[3] * 6 + [1] + [2] * 8", 25): "step 1",
            make.format("[1] * 7 + [2] + [1] * 7", 25): "step 9",
            make.format("[1] * 8 + [2] * 7", 25): "step 8",
            make.format("[1] * 7 + [2] * 8", 0): "Moves",
            make.format(None, 25): "cost_factors",
        },
    )


def test_exercise_25():
    verify(
        25,
        {"rng": np.random.default_rng(0)},
        right=["by_hand = [0.2, 0.8]"],
        wrong={
            "by_hand = 1 / 3, 2 / 3": "variance",
            "by_hand = 0.8, 0.2": "first",
            "by_hand = 1 / 12, 4 / 12": "add up to 1",
        },
    )
