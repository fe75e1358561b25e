"""Firms like those that the paper's first experiment seems to use and does not print."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from pitter.checks import Matrix
from pitter.paper import measures
from pitter.paper.claims import SHORT
from pitter.paper.published import series
from pitter.paper.verdicts import Experiment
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


def beats(misses: pd.Series, control: pd.Series) -> bool:
    """Whether the mean miss is below the control's by more than two standard errors."""
    return bool(control.mean() - misses.mean() > 2 * np.hypot(misses.sem(), control.sem()))


def misses(
    matching: Mapping[Experiment, pd.DataFrame], control: pd.DataFrame, printed: Matrix
) -> pd.DataFrame:
    """How far firms are from PITTER's published mean cost and performance, from t = 2 on.

    The tables have those two means for each firm. `printed` is a sample on Tables 2 and 3.
    """
    rows = {}
    for run, firms in matching.items():
        for what, table, measure in [
            ("cost", series(11, repetitions=run.repetitions), measures.cost),
            ("performance", series(8 if run == SHORT else 9), measures.mean),
        ]:
            published = table.PITTER[2:].mean()
            matched, others = (firms[what] - published).abs(), (control[what] - published).abs()
            rows[run.name, what] = {
                "printed firm": abs(measure(printed)[2:, measures.PITTER].mean() - published),
                "matching": matched.mean(),
                "control": others.mean(),
                "beats the control": "yes" if beats(matched, others) else "no",
            }
    return pd.DataFrame.from_dict(rows, "index").rename_axis(["run", "predicted"])
