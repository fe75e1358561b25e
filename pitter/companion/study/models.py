"""A simulated model in one line, for the files of its runs."""

import numpy as np

from pitter.checks.own_code import name_of
from pitter.companion.study.parsing import as_typed
from pitter.paper import table
from pitter.parameters import DEFAULT
from pitter.scenario import OPTIONS, Scenario
from pitter.solvers import AnySolver

LATE = "late_clock on, so PITTER and NSGA-II are one step late"
FAIR = "late_clock off, so all methods meet each step together"
TOLD_APART = ("workers", "tasks", "reading", "switches")


def firm_of(scenario: Scenario) -> str:
    """Which firm a scenario has, with none of a user's names or numbers."""
    size = "{} workers and {} tasks".format(*scenario.shape)
    if scenario.performance is None:
        return f"drawn firms of {size}"
    is_papers = np.array_equal(scenario.performance, table(2))
    return "the paper's firm" if is_papers else f"a given firm of {size}"


def described(scenario: Scenario, solver: AnySolver, seed: int) -> str:
    """The firm, the timing, the reading, and every option that is not at its default."""
    parts = [firm_of(scenario), LATE if scenario.rules.late_clock else FAIR]
    parts.append(f"reading {scenario.reading}")
    for switch, is_on in dict(scenario.switches).items():
        if switch != "late_clock":
            parts.append(f"{switch} {'on' if is_on else 'off'}")
    for name in [name for name in OPTIONS if name in DEFAULT and name not in TOLD_APART]:
        if getattr(scenario, name) != DEFAULT[name]:
            parts.append(f"{name} {as_typed(getattr(scenario, name))}")
    if not scenario.permitted.all():
        parts.append(f"{(~scenario.permitted).sum()} forbidden pairs")
    if scenario.cost_factors is not None:
        parts.append("costs that change")
    if scenario.resistance is not None:
        parts.append(f"resistance drawn by {name_of(scenario.resistance)}")
    return "; ".join([*parts, f"solver {name_of(solver)}", f"seed {seed}"])
