"""A firm's own yardsticks, by which the chapters size their made-up examples."""

from typing import NamedTuple

import numpy as np

from pitter.scenario import Scenario


class Yardsticks(NamedTuple):
    """Typical values for one worker in one step, before the change.

    Attributes
    ----------
    performance, cost : float
        The mean size over the permitted pairs, in points and in units; 1 where that is zero.
    best : float
        The highest performance of any permitted pair.
    worth : float
        Roughly what the firm pays for a point, in units: `cost` over `performance`, to one digit.
    """

    performance: float
    cost: float
    best: float
    worth: float


def rounded(value: float, digits: int = 1) -> float:
    """A round figure near a value, with this many significant digits."""
    return float(f"{value:.{digits}g}")


def yardsticks(scenario: Scenario) -> Yardsticks:
    """The yardsticks of a scenario's firm, or of one of its firms if they are drawn."""
    performance, cost = scenario.matrices(np.random.default_rng(0))
    permitted = np.isfinite(cost)
    points = float(np.abs(performance[permitted]).mean()) or 1.0
    units = float(np.abs(cost[permitted]).mean()) or 1.0
    return Yardsticks(points, units, float(performance[permitted].max()), rounded(units / points))
