"""Samples of drawn firms, for the 0.1.0 chapter "What still differs"."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pitter.checks import Matrix
from pitter.companion.study import Study
from pitter.paper.claims import NAMES, SHORT
from pitter.paper.published import series
from pitter.paper.verdicts import Experiment, stack
from pitter.scenario import Scenario
from pitter.solvers import solve

START_TOLERANCE = 1  # on each total at t = 0, since the paper's search can miss the optimum
COST_TOLERANCE = 2  # on CoMoRe's mean cost, which is only near that of a random allocation
RECIPE = Scenario.random(10)  # Section 4.1


class Clues(NamedTuple):
    """The three published numbers by which a firm is matched to a run."""

    start_performance: float
    start_cost: float
    comore_cost: float


def clues(run: Experiment) -> Clues:
    """The clues to the short or the long run, from Tables 8, 9 and 11."""
    performance = series(8 if run == SHORT else 9)
    cost = series(11, repetitions=run.repetitions)
    return Clues(performance.PITTER[0], cost.PITTER[0], cost.CoMoRe[1:].mean())


def matches(performance: Matrix, cost: Matrix, wanted: Clues) -> bool:
    """Whether a firm would give the three numbers.

    CoMoRe ignores cost, so on average it pays what a random allocation does. That is quick to
    find, and spares solving most firms.
    """
    if abs(cost.sum() / len(cost) - wanted.comore_cost) > COST_TOLERANCE:
        return False
    start = solve(performance, cost)
    return (
        abs(start.performance - wanted.start_performance) <= START_TOLERANCE
        and abs(start.cost - wanted.start_cost) <= START_TOLERANCE
    )


def draw(count: int, rng: np.random.Generator, wanted: Clues | None = None) -> list[Scenario]:
    """Firms by the paper's recipe, each with fixed matrices; with clues, only those that match."""
    firms: list[Scenario] = []
    while len(firms) < count:
        performance, cost = RECIPE.matrices(rng)
        if wanted is None or matches(performance, cost, wanted):
            firms.append(Scenario(performance=performance, cost=cost))
    return firms


def samples(
    study: Study, firms: Sequence[Scenario], seeds: Sequence[int], repetitions: int, solver: str
) -> Matrix:
    """A sample for each firm. Each has its own seed, so that luck averages out over the firms."""
    runs = [
        replace(study, seed=seed).run(firm, NAMES, repetitions, solver)
        for firm, seed in zip(firms, seeds)
    ]
    return np.array([stack(one, NAMES) for one in runs])


def any_firms(study: Study) -> Matrix:
    """A sample for each of many drawn firms. No published result enters it."""
    rng = np.random.default_rng([study.seed, 0])
    firms = draw(max(study.study_repetitions // 2, 10), rng)
    seeds = rng.integers(2**32, size=len(firms)).tolist()
    return samples(study, firms, seeds, max(study.repetitions // 100, 4), "exact")


def opening(firm: Scenario) -> Scenario:
    """A firm's change, cut off after t = 1."""
    return firm.replace(resistance_limits=firm.resistance_limits[:1])


def matching_firms(study: Study, run: Experiment) -> Matrix:
    """A sample for each of some firms that match the short or the long run.

    Up to t = 1, PITTER chooses on the initial matrices. The exact solver would repeat one answer
    there, and only a search shows any spread. So those steps are searched, and the rest solved.
    """
    rng = np.random.default_rng([study.seed, run.repetitions])
    firms = draw(max(study.study_repetitions // 5, 5), rng, clues(run))
    seeds = rng.integers(2**32, size=len(firms)).tolist()
    repetitions = max(study.repetitions // (100 if run == SHORT else 25), 4)
    solved = samples(study, firms, seeds, repetitions, "exact")
    searched = samples(study, [opening(firm) for firm in firms], seeds, repetitions, study.solver)
    solved[..., :2, :] = searched
    return solved
