"""What the paper reports, measured on a sample from :func:`pitter.paper.verdicts.stack`.

The first four functions give a matrix by t and method. All are quick, since the bootstrap calls
them thousands of times, and all assume the paper's settings.
"""

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.metrics import recovery

PERFORMANCE, COST, MOVES = range(3)
PITTER, CCMM, NSGA, COMORE = range(4)
WORKERS, STEPS = 10, 15


def mean(sample: Matrix) -> Matrix:
    """Mean total performance (Tables 8, 9 and 13)."""
    return sample[:, PERFORMANCE].mean(axis=0)


def cost(sample: Matrix) -> Matrix:
    """Mean total cost (Tables 11 and 15)."""
    return sample[:, COST].mean(axis=0)


def cv(sample: Matrix) -> Matrix:
    """The coefficient of variation of performance, in percent (Tables 8, 9 and 13)."""
    return 100 * sample[:, PERFORMANCE].std(axis=0, ddof=1) / mean(sample)


def tpi(sample: Matrix) -> Matrix:
    """PITTER's improvement on each of the three other methods, in percent (Equation 12)."""
    means = mean(sample)
    return 100 * (means[:, [PITTER]] / means[:, [CCMM, NSGA, COMORE]] - 1)


def improvement(sample: Matrix, rival: int) -> Matrix:
    """PITTER's improvement on one method at each t, in percent (Equation 12)."""
    means = mean(sample)
    return 100 * (means[:, PITTER] / means[:, rival] - 1)


def peak(sample: Matrix, rival: int) -> float:
    """PITTER's highest improvement on one method, in percent."""
    return improvement(sample, rival).max()


def extra_cost(sample: Matrix, dearer: int, cheaper: int) -> Matrix:
    """How much more one method costs than another at each t after the start, in percent."""
    costs = cost(sample)[1:]
    return 100 * (costs[:, dearer] / costs[:, cheaper] - 1)


def drop(sample: Matrix, method: int) -> float:
    """A method's fall from its start to its trough, in percent."""
    curve = mean(sample)[:, method]
    return 100 * (1 - curve.min() / curve[0])


def time_saved(sample: Matrix) -> float:
    """How much sooner PITTER recovers than the slowest other method, in percent of the change."""
    back = recovery(mean(sample).T)
    return 100 * (back[[CCMM, NSGA, COMORE]].max() - back[PITTER]) / STEPS


def last_lead(sample: Matrix) -> float:
    """The last t at which CoMoRe is ahead of PITTER; 0 if it never is."""
    return np.flatnonzero(improvement(sample, COMORE) < 0).max(initial=0)


def moves(sample: Matrix) -> float:
    """How often a worker changes task under PITTER."""
    return sample[:, MOVES, :, PITTER].sum(axis=1).mean() / WORKERS


def late_training(training: Matrix) -> float:
    """The share of training given after t = 6, in percent; `training` is by repetition and t."""
    return 100 * training[:, 7:].sum() / training.sum()


def every_move(history: Tasks) -> float:
    """How often a worker changes task; `history` has a row for each t."""
    return float((history[1:] != history[:-1]).sum(axis=0).mean())


def new_tasks(history: Tasks) -> float:
    """How many tasks a worker meets besides their first; `history` has a row for each t."""
    return float(np.mean([len(set(tasks)) - 1 for tasks in history.T]))
