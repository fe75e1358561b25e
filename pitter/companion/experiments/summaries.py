"""The few numbers by which the chapters compare methods."""

import math
from collections.abc import Hashable

import pandas as pd

from pitter import metrics
from pitter.metrics import net_gain as net_gain
from pitter.metrics import per_step as per_step


def recovery(curve: pd.Series) -> str:
    """The step at which a curve is back at its start, or why there is none."""
    if curve.iloc[0] - curve.min() <= metrics.ROUNDING * curve.abs().max():
        return "no dip"
    back = metrics.recovery(curve)
    return str(back) if back < len(curve) else "never"


def summary(runs: pd.DataFrame) -> pd.DataFrame:
    """For each method: its mean curve's lowest point and recovery, then its average step."""
    means = metrics.mean(runs)
    columns = {
        "lowest point": means.min(),
        "recovers at t": means.apply(recovery),
        "performance": per_step(runs).mean(),
        "cost": per_step(runs, "cost").mean(),
        "net gain": net_gain(runs).mean(),
        "moves": per_step(runs, "moves").mean(),
    }
    return pd.DataFrame(columns)


def places(values: pd.Series) -> int:
    """The decimal places that give the largest of some values at least three digits."""
    size = values.abs().max()
    return max(2 - math.floor(math.log10(size)), 0) if size > 1e-9 else 0


def decimals(table: pd.DataFrame) -> dict[Hashable, int]:
    """The decimal places for each column of a :func:`summary`, whatever the firm's units."""
    points = places(table["performance"])
    units = places(table["cost"])
    net = max(points, units)
    return {
        "lowest point": points,
        "performance": points,
        "cost": units,
        "net gain": net,
        "±": net,
        "moves": 1,
    }
