"""Standard errors of the paper's measures, by t and method, and which gaps they explain."""

from statistics import NormalDist

import numpy as np
import pandas as pd

from pitter import metrics


def mean_error(runs: pd.DataFrame, column: str = "performance") -> pd.DataFrame:
    """The standard error of :func:`pitter.metrics.mean`."""
    return runs.groupby(["t", "method"])[column].sem().unstack()[runs.method.unique()]


def cv_error(runs: pd.DataFrame) -> pd.DataFrame:
    """The standard error of :func:`pitter.metrics.cv`, for totals that are about normal."""
    cv = metrics.cv(runs)
    return cv * np.sqrt((0.5 + (cv / 100) ** 2) / runs.repetition.nunique())


def tpi_error(runs: pd.DataFrame) -> pd.DataFrame:
    """The standard error of :func:`pitter.metrics.tpi`, a ratio of two paired means."""
    ours, errors = metrics.paths(runs, "PITTER"), {}
    for method in runs.method[runs.method != "PITTER"].unique():
        theirs = metrics.paths(runs, method)
        base = theirs.mean().where(theirs.mean() > 0)
        errors[method] = 100 * (ours - theirs * ours.mean() / base).sem() / base
    return pd.DataFrame(errors)


def unexplained(
    gaps: pd.DataFrame, error: pd.DataFrame, sizes: tuple[int, int], decimals: int
) -> pd.DataFrame:
    """True where a gap to a published table is more than sampling error and rounding explain.

    `error` is our standard error, `sizes` our repetitions and the paper's, and `decimals` the
    places that the paper prints. As on the scorecard, a table's cells share one 5% chance of a
    false alarm (Bonferroni).
    """
    ours, theirs = sizes
    both_errors = error * np.sqrt(1 + ours / theirs)
    allowance = NormalDist().inv_cdf(1 - 0.025 / gaps.size) * both_errors
    return gaps.abs() > allowance + 0.5 / 10**decimals
