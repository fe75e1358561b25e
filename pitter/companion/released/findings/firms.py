"""Samples of drawn firms, for the 0.1.0 chapter "What still differs"."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pitter.checks import Matrix
from pitter.companion.study import Study
from pitter.paper.claims import NAMES, SHORT
from pitter.paper.firms import COST_TOLERANCE as COST_TOLERANCE
from pitter.paper.firms import START_TOLERANCE as START_TOLERANCE
from pitter.paper.firms import Clues as Clues
from pitter.paper.firms import clues, draw
from pitter.paper.verdicts import Experiment, stack
from pitter.scenario import Scenario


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
