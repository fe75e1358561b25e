"""The made-up hospital ward that carries the method through the book."""

from typing import Any

import pandas as pd

from pitter.scenario import Scenario

NURSES = ["Ana", "Ben", "Chen", "Dara"]
TASKS = ["admissions", "medicines", "rounds", "discharge"]


def table(values: Any) -> pd.DataFrame:
    """A matrix with the ward's names: a row for each nurse, and a column for each task."""
    return pd.DataFrame(values, pd.Index(NURSES, name="nurse"), TASKS)


# fmt: off
PERFORMANCE = table([[100,  95,  91,  98],
                     [ 98,  90,  97,  95],
                     [ 93,  98, 100,  90],
                     [ 91, 100,  94,  98]])

COST = table([[103, 104,  97, 102],
              [102,  95, 104, 104],
              [ 98,  95,  98, 104],
              [104, 104, 103,  95]])

FIRST_RESISTANCE = table([[20,  2, 10, 14],
                          [ 4, 10, 12,  8],
                          [12, 16,  4, 10],
                          [14,  8, 18,  0]])
# fmt: on


def scenario(**options: Any) -> Scenario:
    """The ward as it faces the paper's change, with all methods meeting each step together."""
    names = {"worker_names": NURSES, "task_names": TASKS}
    switches = {"late_clock": False} | dict(options.pop("switches", {}))
    given = {"start": [0, 1, 2, 3], "switches": switches} | names | options
    return Scenario().replace(performance=PERFORMANCE, cost=COST, **given)
