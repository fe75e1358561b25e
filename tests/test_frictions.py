"""The assumptions that can be bent, against closed forms and limiting cases."""

import numpy as np
import pytest
from scipy import stats
from truth import nearest, true_front

import pitter
from pitter import Method, Scenario, change, metrics
from pitter.dynamics import training_needed

TRAINING_ALONE = Method("training alone", "stay", training_needed)
BENT = {
    "resistance_correlation": 0.5,
    "resistance_persistence": 0.5,
    "resistance_healing": 0.3,
    "observation_noise": 5,
    "training_decay": 0.2,
    "training_forgetting": 0.2,
}
STEADY = Method("steady", "stay", lambda resistance, factor: np.ones_like(resistance))


def run(scenario, methods, repetitions=3, solver="exact"):
    return pitter.simulate(scenario, methods, repetitions, solver=solver, jobs=1)


def drawn(share, **options):
    firm = Scenario.random(3000, tasks=2, resistance_limits=[20], **options)
    return next(change.draws(firm.replace(resistance_correlation=share), 0, 0)).resistance


@pytest.mark.parametrize("share", [0.3, 0.9, 1])
def test_correlated_draws_keep_their_distribution(share):
    counts = np.bincount(drawn(share)[:, 0].astype(int))
    assert len(counts) == 21 and stats.chisquare(counts).pvalue > 0.001
    smooth = drawn(share, reading="printed") / 20
    assert stats.kstest(smooth[:, 0], stats.triang(0.5).cdf).pvalue > 0.001
    # The rank correlation of a Gaussian copula, to three standard errors
    expected = 6 / np.pi * np.arcsin(share / 2)
    assert stats.spearmanr(smooth).statistic == pytest.approx(expected, abs=3 / np.sqrt(3000))


def test_resistance_that_follows_the_person_leaves_nothing_to_reallocate():
    firm = Scenario.random(6, resistance_correlation=1, switches={"late_clock": False})
    means = metrics.mean(run(firm, ["NSGA-II", "CCMM"]))
    assert means["NSGA-II"].tolist() == means["CCMM"].tolist()


def test_noise_spares_the_task_held_and_results_are_true():
    seen = []

    def spy(performance, cost, held):
        seen.append(performance)
        return held

    firm = Scenario.random(30, observation_noise=7)
    steps = pitter.trace(firm, Method("spy", spy), solver="exact")
    errors = np.array(seen) - [step.performance_matrix for step in steps[1:]]
    holds = steps[0].tasks[:, None] == np.arange(30)
    assert not errors[:, holds].any()
    assert stats.kstest(errors[:, ~holds].ravel(), stats.norm(0, 7).cdf).pvalue > 0.001
    plain = pitter.trace(firm.replace(observation_noise=0), "CCMM", solver="exact")
    assert [step.performance for step in steps] == [step.performance for step in plain]


def test_a_blind_manager_does_no_better_than_chance():
    firm = Scenario.random(8, resistance_limits=[20], performance_range=(95, 95))
    blind, sighted = (
        metrics.paths(run(firm.replace(observation_noise=sd), ["CoMoRe"], 300), "CoMoRe")[1]
        for sd in (1e6, 0)
    )
    chance = 8 * (95 - 10)
    assert abs(blind.mean() - chance) < 3 * blind.sem() < sighted.mean() - chance


def test_noise_can_only_miss_the_true_compromise():
    firm = Scenario.random(5, observation_noise=30, weight=1)
    steps = pitter.trace(firm, "NSGA-II", solver="exact")[1:]
    best = [nearest(true_front(s.performance_matrix, s.cost_matrix), weight=1)[0] for s in steps]
    shortfall = np.subtract(best, [step.performance for step in steps])
    assert shortfall.min() >= 0 < shortfall.max()


@pytest.mark.parametrize("decay", [0, 0.2, 1])
def test_a_shrinking_payment_is_a_geometric_series(decay):
    """One point of training each step: CT is the sum of (1 - decay)^i, and P its running sum."""
    firm = Scenario.random(4, resistance_limits=[0] * 6, training_decay=decay)
    firm = firm.replace(switches={"training_lowers_resistance": False})
    steps = pitter.trace(firm, STEADY, solver="exact")
    cumulative = np.cumsum((1 - decay) ** np.arange(6))
    assert [step.cumulative[0] for step in steps[1:]] == pytest.approx(cumulative)
    gains = [step.performance - steps[0].performance for step in steps[1:]]
    assert gains == pytest.approx(4 * cumulative.cumsum())


@pytest.mark.parametrize("reading, delay", [("reconstructed", 0), ("printed", 1)])
def test_training_once_adds_each_point_once(reading, delay):
    switches = {"training_lowers_resistance": True}
    firm = Scenario.random(5, reading=reading, switches=switches, training_once=True)
    trained, untrained = (pitter.trace(firm, m, solver="exact") for m in (TRAINING_ALONE, "CCMM"))
    gain = [one.performance - other.performance for one, other in zip(trained, untrained)]
    given = [step.training_given.sum() for step in trained]
    assert given[-1] > 0 and gain[delay:] == pytest.approx(given[: len(given) - delay])
    assert all(
        (a.resistance_matrix == b.resistance_matrix).all() for a, b in zip(trained, untrained)
    )


def test_training_once_is_total_decay_when_training_acts_at_once():
    once = run(Scenario.from_paper(training_once=True), ["PITTER"])
    assert once.equals(run(Scenario.from_paper(training_decay=1), ["PITTER"]))


@pytest.mark.parametrize("fading", [{"training_decay": 0.9}, {"training_once": True}])
def test_faded_training_still_counts_against_the_budget(fading):
    steps = pitter.trace(Scenario.from_paper(training_budget=9, **fading), TRAINING_ALONE)
    assert sum(step.training.sum() for step in steps) == pytest.approx(9)


@pytest.mark.parametrize("solver", ["nsga2", "pymoo", "exact"])
@pytest.mark.parametrize("option", [*BENT, "training_once"])
def test_each_option_acts_with_every_solver_and_in_any_company(solver, option):
    firm = Scenario.random(7, tasks=6, resistance_limits=[20, 30, 9], population=10, generations=3)
    bent = firm.replace(**{option: BENT.get(option, True)})
    alone = run(bent, ["PITTER"], 1, solver)
    assert not alone.equals(run(firm, ["PITTER"], 1, solver))
    assert alone.equals(run(bent, ["CoMoRe", "PITTER"], 1, solver)[4:].reset_index(drop=True))


def test_start_generations_lengthens_only_the_first_search():
    short = Scenario.random(30, generations=5, resistance_limits=[20])
    start, after = pitter.trace(short.replace(start_generations=80), "NSGA-II")
    long = pitter.trace(short.replace(generations=80), "NSGA-II")
    assert start.tasks.tolist() == long[0].tasks.tolist() != pitter.trace(short)[0].tasks.tolist()
    assert after.tasks.tolist() != long[1].tasks.tolist()


@pytest.mark.parametrize("forgetting", [0, 0.2, 1])
@pytest.mark.parametrize("reading, delay", [("reconstructed", 0), ("printed", 1)])
def test_one_lesson_is_forgotten_geometrically(forgetting, reading, delay):
    def once(resistance, factor, now):
        return np.full(resistance.shape, float(now.t == 1))

    firm = Scenario.random(4, resistance_limits=[0] * 6, reading=reading, training_once=True)
    firm = firm.replace(training_forgetting=forgetting)
    steps = pitter.trace(firm, Method("once", "stay", once), solver="exact")
    lift = [(step.performance - steps[0].performance) / 4 for step in steps[1 + delay :]]
    assert lift == pytest.approx((1 - forgetting) ** np.arange(6 - delay))


def test_what_the_ceiling_cut_off_is_not_forgotten():
    firm = Scenario.random(3, performance_range=(100, 100), resistance_limits=[0] * 4, ceiling=100)
    firm = firm.replace(training_decay=1, training_forgetting=0.5)
    assert [step.performance for step in pitter.trace(firm, STEADY, solver="exact")] == [300] * 5


@pytest.mark.parametrize("healing", [0, 0.4, 1])
def test_each_loss_heals_geometrically_and_a_gain_stays(healing):
    firm = Scenario.random(5, resistance_limits=[30, 0, -10, 20, 0], resistance_healing=healing)
    first, *steps = pitter.trace(firm, "CCMM", solver="exact")
    draws = [step.resistance_matrix for step in steps]
    for t, step in enumerate(steps):
        past = enumerate(draws[: t + 1])
        left = sum(np.where(r > 0, r * (1 - healing) ** (t - s), r) for s, r in past)
        assert step.performance_matrix == pytest.approx(first.performance_matrix - left)


@pytest.mark.parametrize("persistence, share", [(0.6, 0), (0.9, 0.5), (1, 0)])
def test_persistent_draws_keep_their_distribution_and_resemble_the_last(persistence, share):
    firm = Scenario.random(3000, tasks=2, resistance_limits=[20] * 3, reading="printed")
    firm = firm.replace(resistance_persistence=persistence, resistance_correlation=share)
    first, second, third = (draw.resistance / 20 for draw in change.draws(firm, 0, 0))
    assert stats.kstest(third[:, 0], stats.triang(0.5).cdf).pvalue > 0.001
    pairs = [(second[:, 0], persistence), (first[:, 0], persistence**2), (third[:, 1], share)]
    for other, correlation in pairs:
        expected = 6 / np.pi * np.arcsin(correlation / 2)
        found = stats.spearmanr(third[:, 0], other).statistic
        assert found == pytest.approx(expected, abs=3 / np.sqrt(3000))


def test_rules_are_shown_what_the_manager_last_saw():
    shown = []

    def allocate(performance, cost, held, now):
        assert (now.performance == performance).all() and (now.cost == cost).all()
        return held

    def train(resistance, factor, now):
        shown.append((now.performance, now.cost))
        return np.zeros(resistance.shape)

    firm = Scenario.random(5, observation_noise=9, move_cost=3, resistance_limits=[20] * 3)
    steps = pitter.trace(firm, Method("spy", allocate, train), solver="exact")
    for (performance, cost), before in zip(shown, steps[:-1], strict=True):
        assert (performance == before.seen_matrix).all() and (cost == before.cost_matrix).all()
    assert (shown[-1][0] != steps[-2].performance_matrix).any()


@pytest.mark.parametrize("solver", ["nsga2", "exact"])
@pytest.mark.parametrize(
    "giant", [{"move_cost": 1e12}, {"move_cost": 1e15}, {"learning": 1e9, "observation_noise": 3}]
)
def test_a_giant_friction_stops_all_moves_and_not_the_run(solver, giant):
    firm = Scenario.from_paper(generations=20, switches={"late_clock": False}, **giant)
    assert run(firm, ["PITTER"], 1, solver).moves[2:].sum() == 0


def test_a_giant_in_the_firms_own_table_is_still_refused():
    cost = Scenario.from_paper().cost + 0.1 * np.arange(10)
    cost[0, 0] = 1e14
    firm = Scenario.from_paper().replace(cost=cost, start=np.roll(range(10), 1))
    with pytest.raises(pitter.InputError, match="give it an infinite cost"):
        run(firm, ["PITTER"], 1)
