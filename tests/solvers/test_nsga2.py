"""The compiled search against pymoo: piece by piece, then as a whole."""

from collections import Counter

import moocore
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from joblib import Parallel, delayed
from pymoo.operators.crossover.ox import ox
from pymoo.operators.mutation.inversion import inversion_mutation
from pymoo.operators.survival.rank_and_crowding.metrics import get_crowding_function
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting
from scipy import stats

import pitter
from pitter import metrics
from pitter.solvers.nsga2 import compiled, operators, reference, survival
from pitter.solvers.nsga2.evolution import first_population
from pitter.solvers.settings import Settings

seeds = st.integers(0, 2**32)


def family(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(2, 15)
    genes = np.array([rng.permutation(size) for _ in range(3)])
    start, end = sorted(rng.choice(size, 2, replace=False))
    return genes, start, end, np.zeros((2, size + 1), int)


@given(seeds)
def test_order_crossover_and_inversion_equal_pymoos(seed):
    genes, start, end, spare = family(seed)
    operators.order_crossover(genes, 2, 0, 1, start, end, spare)
    assert genes[2].tolist() == ox(genes[0], genes[1], (start, end), shift=False).tolist()
    expected = inversion_mutation(genes[2].copy(), (start, end))
    operators.inversion(genes, 2, start, end)
    assert genes[2].tolist() == expected.tolist()


@given(seeds)
def test_cycle_crossover_keeps_a_parents_task_for_everyone(seed):
    genes, _, _, spare = family(seed)
    operators.cycle_crossover(genes, 2, 0, 1, spare)
    assert sorted(genes[2]) == sorted(genes[0]) and (genes[2] == genes[:2]).any(axis=0).all()


def test_cycle_crossover_alternates_between_parents():
    genes = np.array([[0, 1, 2, 3, 4, 5], [1, 0, 3, 2, 5, 4], [0] * 6])
    operators.cycle_crossover(genes, 2, 0, 1, np.zeros((2, 7), int))
    assert genes[2].tolist() == [0, 1, 3, 2, 4, 5]


def test_random_places_are_uniform():
    state = np.zeros(1, np.uint64)
    counts = Counter(operators.two_places(state, 5) for _ in range(5000))
    assert set(counts) == {(i, j) for j in range(5) for i in range(j)}
    assert stats.chisquare(list(counts.values())).pvalue > 0.001


@given(seeds, st.sampled_from([4, 12, 10**6]))
def test_survival_equals_pymoos_ranks_and_crowding(seed, spread):
    rng = np.random.default_rng(seed)
    scores, keep = rng.integers(spread, size=(40, 2)).astype(float), rng.integers(1, 41)
    members, crowding = np.arange(40, dtype=np.uint32), np.empty(40)
    work, state = np.empty((3, 41), np.uint32), np.zeros(1, np.uint64)
    survival.survive(scores, members, keep, crowding, work, state)
    kept = set(members[:keep])
    for front in NonDominatedSorting().do(scores, n_stop_if_ranked=keep):
        expected = get_crowding_function("cd").do(scores[front])
        assert sorted(crowding[front]) == pytest.approx(sorted(expected))
        inside = np.isin(front, list(kept))
        assert inside.sum() == min(len(kept), len(front))
        assert crowding[front][inside].min() >= crowding[front][~inside].max(initial=0)
        kept -= set(front)
    assert not kept


@pytest.mark.parametrize("search", [compiled.search, reference.search])
@pytest.mark.parametrize("kind", ["paper", "assignment"])
def test_evaluations_duplicates_and_warm_start(search, kind):
    rng = np.random.default_rng(0)
    first, second = rng.random((2, 12, 12))
    start = first_population(np.ones((12, 12), bool), 30, rng)
    settings = Settings(population=30, generations=15, operators=kind)
    population, evaluations = search(first, second, start, settings, rng)
    assert evaluations == 30 * 15 and len(np.unique(population, axis=0)) == 30
    assert (np.sort(population) == np.arange(12)).all()
    # On new objectives the start is evaluated again, so its best member cannot be lost.
    after = search(-first, second, population, settings, rng)[0]
    assert first[range(12), after].sum(1).max() >= first[range(12), population].sum(1).max()


def outcome(solver, seed, **options):
    matrices = pitter.Scenario.random(30).matrices(np.random.default_rng(0))
    front = pitter.pareto_front(*matrices, solver, seed, **options)
    best = front.loc[
        np.hypot(
            front.performance.max() - front.performance, front.cost - front.cost.min()
        ).idxmin()
    ]
    points = np.column_stack([-front.performance, front.cost])
    volume = moocore.hypervolume(points, ref=[-2800, 3100])
    assert metrics.hypervolume(front, 2800, 3100) == pytest.approx(volume)
    return best.performance, best.cost, volume


@pytest.mark.slow
def test_the_solvers_agree_in_distribution_where_a_weaker_search_does_not():
    theirs = np.array(Parallel(-1)(delayed(outcome)("pymoo", seed) for seed in range(40)))

    def smallest_p(**options):
        ours = np.array([outcome("nsga2", seed, **options) for seed in range(300)])
        return stats.mannwhitneyu(ours, theirs).pvalue.min()

    assert smallest_p() > 0.01 / 3
    for weaker in {"generations": 100}, {"population": 50}, {"mutation_probability": 1 / 30}:
        assert smallest_p(**weaker) < 0.01 / 3, weaker


@pytest.mark.parametrize("solver", ["nsga2", "pymoo"])
def test_a_seed_fixes_the_answer_even_when_everything_ties(solver):
    for matrices in np.ones((2, 8, 8)), np.random.default_rng(0).integers(0, 3, (2, 8, 8)):
        one, other = (pitter.pareto_front(*matrices, solver, 3, generations=5) for _ in range(2))
        pd.testing.assert_frame_equal(one, other)
