"""What copies of earlier books import as `league.net_gain`."""

import pandas as pd

from pitter import metrics


def gain_of(runs: pd.DataFrame, method: str, over: str = "CCMM") -> pd.Series:
    """One method's column of :func:`pitter.metrics.net_gain`."""
    return metrics.net_gain(runs, over)[method].rename(None)
