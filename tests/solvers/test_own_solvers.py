"""A user's own solver, against brute force and against our own NSGA-II in pymoo."""

from itertools import count, permutations

import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize
from pymoo.util.ref_dirs import get_reference_directions

import pitter
from pitter import InputError, Scenario

SMALL = {"population": 12, "generations": 4}
CHANGE = Scenario.random(7, resistance_limits=[20, 30], **SMALL)


def operators():
    return {"crossover": OrderCrossover(prob=0.7), "mutation": InversionMutation()}


ALGORITHMS = {
    "SMS-EMOA": lambda: SMSEMOA(pop_size=12, **operators()),
    "MOEA/D": lambda: MOEAD(get_reference_directions("uniform", 2, n_points=12), 4, **operators()),
}


def everything(performance, cost, rng, previous):
    every = np.array(list(permutations(range(len(cost)))))
    return every[np.isfinite(cost[np.arange(len(cost)), every]).all(axis=1)]


def by_lot(performance, cost, rng, previous):
    fresh = [rng.permutation(len(cost)) for _ in range(5)]
    return fresh if previous is None else [*previous, *fresh]


def firm(shape, seed=0):
    rng = np.random.default_rng(seed)
    performance, cost = rng.integers(0, 30, (2, *shape)).astype(float)
    cost[(rng.random(shape) < 0.25) & ~np.eye(*shape, dtype=bool)] = np.inf
    return performance, cost


@pytest.mark.parametrize("shape", [(4, 4), (5, 3), (3, 5)])
@pytest.mark.parametrize("seed", range(3))
def test_a_function_that_lists_everything_agrees_with_the_exact_solver(shape, seed):
    ours, exact = (pitter.pareto_front(*firm(shape, seed), s) for s in (everything, "exact"))
    assert ours[["performance", "cost"]].equals(exact[["performance", "cost"]])
    ours, exact = (pitter.solve(*firm(shape, seed), s) for s in (everything, "exact"))
    assert (ours.performance, ours.cost) == (exact.performance, exact.cost)
    assert exact.optimal and not ours.optimal


@pytest.mark.parametrize("shape", [(4, 4), (5, 3), (3, 5)])
def test_the_problem_has_the_true_goals_and_forbidden_pairs_are_worse(shape):
    performance, cost = firm(shape)
    problem = pitter.Problem(performance, cost)
    every = np.array(list(permutations(range(max(shape)))))
    pairs = [(np.flatnonzero(row >= 0), row[row >= 0]) for row in problem.tasks(every)]
    true = np.array([[-performance[p].sum(), cost[p].sum()] for p in pairs])
    goals, allowed = problem.evaluate(every), np.isfinite(true[:, 1])
    assert (goals[allowed] == true[allowed]).all()
    assert (goals[~allowed].min(axis=0) > goals[allowed].max(axis=0)).all()


def test_the_problem_works_in_plain_pymoo():
    performance, cost = firm((4, 4))
    algorithm = NSGA2(12, PermutationRandomSampling(), **operators())
    found = minimize(pitter.Problem(performance, cost), algorithm, ("n_gen", 30), seed=0).F
    true = pitter.pareto_front(performance, cost)
    assert set(map(tuple, found)) == set(zip(-true.performance, true.cost))


def test_pymoos_nsga2_as_a_newcomer_is_run_just_as_ours_is():
    mine, ours = (
        pitter.simulate(CHANGE, ["PITTER"], 2, solver=solver, jobs=1)
        for solver in (NSGA2(12, **operators()), "pymoo")
    )
    assert mine.equals(ours)


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize("shape", [(8, 8), (8, 6), (6, 8)])
def test_other_algorithms_obey_the_rules_and_are_left_as_they_were(name, shape):
    performance, cost = firm(shape)
    change = Scenario(performance=performance, cost=cost, resistance_limits=[20, 30], **SMALL)
    algorithm = ALGORITHMS[name]()
    once, again = (pitter.trace(change, solver=algorithm) for _ in range(2))
    for step, same in zip(once, again):
        busy = step.tasks[step.tasks >= 0]
        assert len(set(busy)) == min(shape) and np.isfinite(step.cost)
        assert (step.tasks == same.tasks).all()


def test_a_function_gets_its_last_answer_and_its_own_copies():
    sizes = []

    def spoiling(performance, cost, rng, previous):
        sizes.append(0 if previous is None else len(previous))
        performance[:], cost[:] = 0, 0
        return by_lot(performance, cost, rng, previous)

    spoiled, plain = (pitter.trace(CHANGE, solver=solver) for solver in (spoiling, by_lot))
    assert sizes == [0, 5, 10]
    assert [step.performance for step in spoiled] == [step.performance for step in plain]


def test_a_function_with_a_state_gives_the_same_on_any_number_of_cores():
    calls = [0]

    def counting(performance, cost, rng, previous):
        calls[0] += 1
        return [np.roll(np.arange(len(cost)), calls[0])]

    one, two = (pitter.simulate(CHANGE, ["PITTER"], 120, 0, counting, jobs) for jobs in (1, 2))
    assert one.equals(two)
    assert one[:9].equals(pitter.simulate(CHANGE, ["PITTER"], 3, 0, counting, 1))


@pytest.mark.parametrize(
    "answer, words",
    [
        (None, "returned nothing"),
        ([0, 1, 2], r"shape \(3,\)"),
        ([[0, 1]], r"shape \(1, 2\)"),
        ([[0, 1, np.nan]], "NaN"),
        ([[0, 1, 2], [0, 1, 1]], "each with one worker"),
        ([[0, 1, 2.5]], "a task, 0 to 2"),
        ([[1, 0, 2]], "worker 1 on task 2, a forbidden pair"),
    ],
)
def test_a_wrong_answer_is_named_with_its_step(answer, words):
    steps = count()

    def faulty(performance, cost, rng, previous):
        return answer if next(steps) == 2 else [[0, 1, 2]]

    allowed = [[True, False, True], [True] * 3, [True] * 3]
    with pytest.raises(InputError, match=f"solver faulty .*{words}.* step 2 of repetition 4"):
        pitter.trace(Scenario.random(3, allowed=allowed), solver=faulty, repetition=4)


def test_an_error_in_a_function_keeps_its_kind():
    with pytest.raises(ZeroDivisionError) as caught:
        pitter.trace(Scenario.from_paper(), solver=lambda *given: 1 / 0)
    assert "step 1 of repetition 0" in caught.value.__notes__[0]


def test_operators_that_break_permutations_are_refused():
    with pytest.raises(InputError, match="solver SMSEMOA .* keep permutations.* step 0"):
        pitter.simulate(CHANGE, repetitions=1, solver=SMSEMOA(pop_size=12))
    with pytest.raises(InputError, match=r"as in SMSEMOA\(...\)"):
        pitter.solve(*firm((6, 6)), SMSEMOA)


def test_at_four_workers_the_solvers_differ_only_in_ties():
    goals = ["performance", "cost"]
    exact, searched = (
        pitter.simulate(Scenario.random(4), ["NSGA-II"], 10, solver=solver, jobs=1)[goals]
        for solver in ("exact", "nsga2")
    )
    assert exact.equals(searched)
