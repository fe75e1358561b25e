"""Settings that are allowed, but that may not do what their user expects."""

import numpy as np

from pitter.scenario import CHANGE_CURVE, Scenario

SWAMPS = 10  # a goal whose values vary this many times as much leaves the other almost no say
LATE = (
    "With late_clock, PITTER, NSGA-II and the methods of a methods_file meet each step's "
    "resistance one step after the others, so comparisons between the two groups are not fair."
)


def about_the_dash(scenario: Scenario) -> list[str]:
    """What a null in a user's own change curve became."""
    limits = tuple(scenario.resistance_limits)
    if None not in limits or limits == CHANGE_CURVE or not scenario.rules.dash_is_one:
        return []
    return [
        "A null in resistance_limits stands for the dash in the paper's Table 1, and became a "
        "limit of 1. For a step without resistance, write 0 instead."
    ]


def about_the_units(scenario: Scenario) -> list[str]:
    """Whether one goal's units swamp the other's in Equation 11."""
    if scenario.scale != "raw" or scenario.weight != 0.5:
        return []  # the user has weighed the goals already
    performance, cost = scenario.matrices(np.random.default_rng(0))
    allowed = np.isfinite(cost)
    # Each draw of resistance spreads performance further: by limit² / 12, if it is uniform.
    limits = np.array([limit or 0 for limit in scenario.resistance_limits], dtype=float)
    at_first = performance[allowed].std()
    at_last = np.sqrt(at_first**2 + (limits**2).sum() / 12)
    if cost[allowed].std() > SWAMPS * at_last > 0:
        large, small = "cost", "performance"
    elif at_first > SWAMPS * cost[allowed].std() > 0:
        large, small = "performance", "cost"
    else:
        return []
    return [
        f"In these units {large} varies over {SWAMPS} times as much as {small}, so Equation 11 "
        f"all but ignores {small}. To give both a say, set scale to range: "
        '-p frictions "{scale: range}".'
    ]
