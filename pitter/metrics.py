"""What the paper measures on the table that :func:`~pitter.simulate` returns."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pitter import checks
from pitter.checks import InputError

ROUNDING = 1e-12  # a smaller share of the largest value is a computer's rounding


def paths(runs: pd.DataFrame, method: str, column: str = "performance") -> pd.DataFrame:
    """One method's results, with a row for each repetition and a column for each t."""
    return runs[runs.method == method].pivot(index="repetition", columns="t", values=column)


def mean(runs: pd.DataFrame, column: str = "performance") -> pd.DataFrame:
    """The mean over repetitions, by t and method (Tables 8, 9, 11, 13 and 15)."""
    return runs.groupby(["t", "method"])[column].mean().unstack()[runs.method.unique()]


def cv(runs: pd.DataFrame, column: str = "performance") -> pd.DataFrame:
    """The coefficient of variation in percent, by t and method (Tables 8, 9 and 13).

    It is undefined (NaN) where the mean is not positive, or is zero but for rounding.
    """
    means = mean(runs, column)
    spread = runs.groupby(["t", "method"])[column].std().unstack()[means.columns]
    return 100 * spread / means.where(means > ROUNDING * runs[column].abs().max())


def per_step(runs: pd.DataFrame, column: str = "performance") -> pd.DataFrame:
    """The average over the steps after the start, by repetition and method."""
    steps = runs[runs.t > 0].groupby(["repetition", "method"])[column]
    return steps.mean().unstack()[runs.method.unique()]


def net_gain(runs: pd.DataFrame, over: str = "CCMM") -> pd.DataFrame:
    """Performance less cost in an average step, less that of `over`, by repetition and method.

    CCMM is the firm that does nothing.
    """
    net = per_step(runs) - per_step(runs, "cost")
    return net.sub(_column(net, over, "The net gain"), axis="index")


def tpi(means: pd.DataFrame) -> pd.DataFrame:
    """PITTER's Total Performance Improvement on each other method, in percent (Equation 12).

    It is undefined (NaN) where the other method's mean is not positive: dividing by a negative
    mean would turn a lead into a loss.
    """
    ours = _column(means, "PITTER", "Equation 12")
    others = means.drop(columns="PITTER")
    rounding = ROUNDING * means.abs().max(axis=None)
    return 100 * others.rsub(ours, axis=0) / others.where(others > rounding)


def recovery(performance: ArrayLike) -> np.ndarray:
    """The first t, from the trough on, at which performance is back at its start.

    Time is the last axis. A path that never gets back counts one step more than it has.
    """
    values = np.asarray(performance)
    after = np.arange(values.shape[-1]) >= values.argmin(axis=-1)[..., None]
    back = after & (values >= values[..., :1])
    return np.where(back.any(axis=-1), back.argmax(axis=-1), values.shape[-1])


def interval(sample: ArrayLike) -> pd.Series:
    """A sample's mean, with the ends of its 95% confidence interval (Student's t)."""
    from scipy.special import stdtrit  # slow to import, and most chapters never need it

    values = np.asarray(sample, dtype=float)
    half = stdtrit(len(values) - 1, 0.975) * values.std(ddof=1) / np.sqrt(len(values))
    return pd.Series(values.mean() + np.array([0, -half, half]), ["mean", "low", "high"])


def hypervolume(front: pd.DataFrame | ArrayLike, performance: float, cost: float) -> float:
    """The area that a front dominates, measured from a worst `performance` and `cost`.

    `front` is a table such as :func:`~pitter.pareto_front` returns, or an array with a row of
    performance and cost for each point. pymoo's goals have the opposite sign of performance.
    """
    goals = ["performance", "cost"]
    if not (isinstance(front, pd.DataFrame) and set(goals) <= set(front)):
        values = checks.array("front", front)
        if isinstance(front, pd.DataFrame) or values.ndim != 2 or values.shape[1] != 2:
            raise InputError("front must have two columns, which are performance and cost.")
        front = pd.DataFrame(values, columns=goals)
    points = front[(front.performance > performance) & (front.cost < cost)].sort_values("cost")
    heights = points.performance.cummax() - performance
    return float((heights * np.diff(points.cost, append=cost)).sum())


def _column(table: pd.DataFrame, method: str, measure: str) -> pd.Series:
    """The column of a method that a measure cannot do without."""
    if method not in table:
        raise InputError(
            f"{measure} needs a column for the method {method}, and there are only "
            f"{list(table)}. Simulate {method} beside the others."
        )
    return table[method]
