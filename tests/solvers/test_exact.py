import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from truth import nearest, published_front, true_front

import pitter
from pitter.solvers.exact import Tree

POOLS = [
    [0, 1],
    [1, 2, 3],
    list(range(-20, 21)),
    [x / 10 for x in range(-15, 16)],
    [0.1, 0.2, 0.3, 1000.1],
    [x / 100 for x in range(9000, 10000, 7)],
    [0, 5, 10, 1_000_000],
]


@st.composite
def problems(draw, largest=6):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    workers = draw(st.integers(1, largest))
    shape = workers, draw(st.sampled_from([workers, workers, *range(1, largest + 1)]))
    performance, cost = (rng.choice(draw(st.sampled_from(POOLS)), shape) * 1.0 for _ in range(2))
    if draw(st.booleans()):  # the hard case: what performs well costs more
        cost = np.round(cost + performance, 2)
    cost[rng.random(shape) < draw(st.sampled_from([0, 0, 0.2, 0.5]))] = np.inf
    return performance, cost


def require_consistent(performance, cost, tasks, point):
    busy = np.flatnonzero(tasks >= 0)
    assert len(set(tasks[busy])) == len(busy) == min(cost.shape)
    assert [m[busy, tasks[busy]].sum() for m in (performance, cost)] == pytest.approx(point)


@settings(max_examples=400)
@given(problems(), st.sampled_from(["raw", "range"]), st.sampled_from([0.5, 0.5, 0, 0.2, 0.9, 1]))
def test_exact_equals_brute_force(problem, scale, weight):
    truth = true_front(*problem)
    if not truth:
        with pytest.raises(pitter.InputError, match="No allocation exists"):
            pitter.solve(*problem)
        return
    front, best = pitter.pareto_front(*problem), pitter.solve(*problem, scale=scale, weight=weight)
    assert front.attrs["complete"] and best.optimal and best.gap == 0
    assert front[["performance", "cost"]].to_numpy() == pytest.approx(np.array(truth, float))
    assert (best.performance, best.cost) == pytest.approx(nearest(truth, scale, weight))
    for found in [best, *front.itertuples()]:
        require_consistent(*problem, found.tasks, (found.performance, found.cost))


@pytest.mark.parametrize("solver", ["nsga2", "pymoo"])
@given(problems(largest=5))
def test_nsga2_is_right_on_tiny_problems(solver, problem):
    if truth := true_front(*problem):
        best, again = (pitter.solve(*problem, solver=solver, seed=seed) for seed in (0, 1))
        assert (best.performance, best.cost) == pytest.approx(nearest(truth))
        assert best.tasks.tolist() == again.tasks.tolist() and not best.optimal


@pytest.mark.parametrize("seed", range(6))
def test_irrational_values(seed):
    performance, cost = np.random.default_rng(seed).normal(size=(2, 7, 7))
    truth = np.array(true_front(performance, cost), float)
    assert pitter.pareto_front(performance, cost).iloc[:, :2].to_numpy() == pytest.approx(truth)


@pytest.mark.parametrize("unit", [np.sqrt(2), 1 / 3, 1e-7, 1e7, np.float32(0.5)])
def test_the_unit_and_the_type_of_a_number_do_not_matter(unit):
    performance, cost = np.random.default_rng(0).integers(0, 20, (2, 6, 6)) * 1.0
    best = pitter.solve(unit * performance, unit * cost, weight=np.float64(0.5))
    expected = nearest(true_front(performance, cost))
    assert (best.performance / unit, best.cost / unit) == pytest.approx(expected)


INSTANCES = [f"Tuyttens00_AP_n{n:02}" for n in (5, 10, 15, 25, 50, 100)]
INSTANCES += [f"Pedersen08_AP_d{n}_c0-1000_00" for n in (5, 10, 15, 30)]
INSTANCES += [f"Pedersen08_AP_d{n}_c0-1000_non_00" for n in (5, 10, 20, 50, 100)]


@pytest.mark.skipif("PITTER_FRONTS" not in os.environ, reason="PITTER_FRONTS names no folder")
@pytest.mark.parametrize("name", INSTANCES)
@pytest.mark.slow
def test_published_fronts(name):
    performance, cost, truth = published_front(name)
    front, best = pitter.pareto_front(performance, cost), pitter.solve(performance, cost)
    assert list(zip(front.performance, front.cost)) == truth and front.attrs["complete"]
    assert (best.performance, best.cost) == nearest(truth) and best.optimal


def test_an_unsupported_point_can_be_the_optimum():
    # The three allowed allocations total (0, 0), (4, 6) and (10, 10); the second is off the hull.
    performance = np.array([[0, 4, 10], [0, 0, 0], [0, 0, 0]])
    best = pitter.solve(performance, [[0, 6, 10], [0, 0, 0], [0, 0, 0]])
    assert (best.performance, best.cost) == (4, 6)


@pytest.mark.parametrize("kind", ["equal", "binary", "opposed", "twins"])
def test_masses_of_ties_stay_within_the_work_limit(kind):
    rng = np.random.default_rng(0)
    performance, cost = rng.integers(0, 2, (2, 200, 200))
    if kind == "equal":
        performance = cost = np.ones((200, 200))
    elif kind == "opposed":
        cost = performance
    elif kind == "twins":
        performance, cost = rng.integers(0, 20, (2, 4, 4)).repeat(50, 1).repeat(50, 2)
    assert pitter.solve(performance, cost).optimal


def test_a_thousand_workers():
    performance, cost = pitter.Scenario.random(1000).matrices(np.random.default_rng(0))
    best = pitter.solve(performance, cost)
    assert best.optimal
    require_consistent(performance, cost, best.tasks, (best.performance, best.cost))


@pytest.fixture(scope="module")
def hard():
    performance, noise = np.random.default_rng(1).integers(0, 1000, (2, 14, 14))
    return performance, performance + noise // 3


@pytest.mark.parametrize("limit", [0, 4001])
def test_a_search_cut_short_says_so_and_bounds_its_error(hard, limit):
    front = pitter.pareto_front(*hard)

    def distance(point):
        return np.hypot(front.performance.max() - point.performance, point.cost - front.cost.min())

    with pytest.warns(UserWarning, match="not proven optimal; the gap is"):
        guess = pitter.solve(*hard, work_limit=limit)
    assert not guess.optimal and distance(guess) - distance(front).min() <= guess.gap + 1e-9
    with pytest.warns(UserWarning, match="front is not proven"):
        part = pitter.pareto_front(*hard, work_limit=100 * limit)
    proven = [f[f.performance < front.performance.max() - part.attrs["gap"]] for f in (part, front)]
    assert not part.attrs["complete"] and proven[0].cost.tolist() == proven[1].cost.tolist()


@pytest.mark.parametrize("function", [pitter.solve, pitter.pareto_front])
def test_an_interrupt_hands_over_the_best_so_far(hard, function, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Tree, "explore", interrupt)
    with pytest.raises(KeyboardInterrupt, match="gap") as caught:
        function(*hard)
    partial = caught.value.partial
    assert not (partial.optimal if function is pitter.solve else partial.attrs["complete"])


@pytest.mark.parametrize(
    "arguments, options, message",
    [
        (([[1, 2]], [[1], [2]]), {}, "one shape"),
        (([[1, np.nan]], [[1, 2]]), {}, "worker 1 on task 2 is nan"),
        (([["a"]], [[1]]), {}, "only numbers"),
        (([[1]], [[1]]), {"solver": "nsga"}, "Did you mean 'nsga2'"),
        (([[1]], [[1]]), {"wieght": 1}, "Did you mean 'weight'"),
        (([[1]], [[1]]), {"weight": 2}, "from 0 to 1"),
        (
            (np.eye(3),) * 2,
            {"allowed": [[1, 0, 0], [1, 0, 0], [1, 1, 1]]},
            "workers 1, 2 have only",
        ),
        ((np.eye(2),) * 2, {"allowed": [[1, 0], [1, 0]]}, "task 2 has no allowed worker"),
    ],
)
def test_bad_input(arguments, options, message):
    with pytest.raises(pitter.InputError, match=message):
        pitter.solve(*arguments, **options)


def test_labelled_tables_are_matched_by_name():
    values = np.random.default_rng(0).integers(50, size=(3, 4, 4))
    p, c, allowed = (pd.DataFrame(one, list("ABCD"), list("abcd")) for one in values)
    best = pitter.solve(p, c.iloc[::-1].T, allowed=(allowed > 9).iloc[:, ::-1])
    truth = true_front(values[0], np.where(values[2] > 9, values[1], np.inf))
    assert (best.performance, best.cost) == nearest(truth)
    with pytest.raises(pitter.InputError, match="same row and column labels"):
        pitter.solve(p, c.rename(index={"A": "Z"}))


def test_labelled_tables_give_answers_and_errors_by_name():
    performance = pd.DataFrame([[9, 1], [1, 9], [2, 2]], ["A", "B", "C"], ["saw", "glue"])
    cost = performance * 0.0
    assert pitter.solve(performance, cost[::-1]).by_name == {"A": "saw", "B": "glue", "C": None}
    assert pitter.solve(performance.to_numpy(), cost.to_numpy()).by_name is None
    with pytest.raises(pitter.InputError, match="worker 'C' on task 'saw' is nan"):
        pitter.solve(performance.mask(performance == 2), cost)
    for call in pitter.solve, pitter.pareto_front:
        with pytest.raises(pitter.InputError, match="task glue has no allowed worker"):
            call(performance, cost.assign(glue=np.inf))


@pytest.mark.parametrize("solver", ["exact", "nsga2"])
def test_a_masked_cell_is_a_forbidden_pair(solver):
    performance, cost = np.random.default_rng(0).integers(1, 50, (2, 4, 4))
    mask = np.zeros((4, 4), bool)
    mask[range(4), pitter.solve(performance, cost).tasks] = True
    expected = nearest(true_front(performance, np.where(mask, np.inf, cost)))
    for tables, allowed in [
        ((np.ma.array(performance, mask=mask), cost), None),
        ((performance, list(np.ma.array(cost, mask=mask))), None),
        ((performance, cost), np.ma.array(np.ones((4, 4), bool), mask=mask)),
    ]:
        best = pitter.solve(*tables, solver, allowed=allowed)
        assert (best.performance, best.cost) == expected
        firm = pitter.Scenario(performance=tables[0], cost=tables[1], allowed=allowed)
        assert (firm.permitted == ~mask).all()


def test_it_runs_with_no_writable_cache_folder(tmp_path):
    """Numba looks for a folder as it imports; here it is given no way to find one."""
    code = (
        "from numba.core import caching; caching.CacheImpl._locator_classes = []\n"
        "import numpy as np; from pitter.solvers import exact, grid, nsga2\n"
        "import pitter.solvers.nsga2.compiled\n"
        "print(grid.whole_numbers(np.eye(2) / 4, np.ones((2, 2), bool)).unit)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "0.25"


def test_importing_loads_no_slow_library():
    code = "import sys, pitter; print({'numba', 'pandas', 'pymoo', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
