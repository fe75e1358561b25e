"""Put each view together as one piece of HTML that loads nothing from outside."""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from pitter.checks import InputError
from pitter.plots import STYLES, worded
from pitter.scenario import Scenario

FOLDER = Path(__file__).parent
LARGEST = 10  # workers or tasks; the browser's work doubles with each one more
# Where each slider ends, unless the scenario starts beyond that
SLIDERS = {
    "training_factor": 0.3,
    "move_cost": 100,
    "resistance_correlation": 1,
    "training_decay": 1,
    "training_forgetting": 1,
    "resistance_healing": 1,
}
ASLEEP = "This view needs JavaScript. In JupyterLab, choose Run &gt; Run All Cells to start it."


class Question(NamedTuple):
    """A button of the live view: its text, the sliders that it sets, and what to notice then."""

    text: str
    changes: dict[str, float]
    notice: str


def assembled(view: str, scripts: Sequence[str], data: dict[str, Any]) -> str:
    """A view with its style, its scripts and their data.

    JupyterLab strips the script from a notebook that is not trusted. So the view starts hidden
    behind a line that says what to do, and the script swaps the two. It is hidden by a style,
    because the attribute is stripped too.
    """

    def read(name: str) -> str:
        return (FOLDER / name).read_text("utf-8")

    code = "\n".join(read(name) for name in scripts)
    styles = {name: [*style, worded(name)] for name, style in STYLES.items()}
    content = json.dumps(data | {"styles": styles}, separators=(",", ":")).replace("<", "\\u003c")
    return (
        f'<div class="explorer {view} web-only"><style>{read("style.css")}</style>'
        f'<p class="asleep">{ASLEEP}</p><p class="notice" role="status"></p>'
        f'<div class="view" style="display: none">{read(f"{view}.html")}</div></div>'
        f'<script>(() => {{\n"use strict";\n{code}\nstart({content});\n}})();</script>'
    )


def page(data: dict[str, Any]) -> str:
    """Self-contained HTML for results that were computed in advance, as older copies show them.

    Parameters
    ----------
    data : dict
        `choices` lists the values of some of the controls `factor`, `depth`, `size` and `solver`,
        and `start` has the first value of each. `curves` maps their values, joined by "|" in that
        order, to each method's mean `performance` by t and its `cost`. `steps`, if given, has for
        each t of one change the `front`, the `chosen` point and the `tasks`.
    """
    return assembled("stored", ["charts.js", "curves.js", "stored.js"], data)


def described(scenario: Scenario) -> dict[str, Any]:
    """A scenario's firm, reading and settings, as `model.js` takes them."""
    names = ["performance_range", "cost_range", "start", "worker_names", "task_names"]
    firm = {name: getattr(scenario, name) for name in names}
    firm["workers"], firm["tasks"] = scenario.shape
    if scenario.performance is not None and scenario.cost is not None:
        firm["performance"] = scenario.performance.tolist()
        firm["cost"] = [
            [c if c < math.inf else None for c in row] for row in scenario.cost.tolist()
        ]
    return {
        "firm": firm,
        "rules": scenario.rules._asdict(),
        "defaults": {name: getattr(scenario, name) for name in ["resistance_limits", *SLIDERS]},
    }


def live(
    scenario: Scenario, command: Sequence[str] = (), questions: Sequence[Question] = ()
) -> str:
    """Self-contained HTML that runs the model (Equations 3-11) in the reader's browser.

    Parameters
    ----------
    scenario : Scenario
        Gives the firm, the reading, the change curve and where the sliders start. Its other
        options are not followed.
    command : list of str
        The options of ``pitter build`` that give this firm and reading.
    questions : list of Question
        Settings that the reader can try with one click.
    """
    if max(scenario.shape) > LARGEST:
        raise InputError(f"The live view takes at most {LARGEST} workers and {LARGEST} tasks.")
    highest = {name: max(end, getattr(scenario, name)) for name, end in SLIDERS.items()}
    for question in questions:
        for name, value in question.changes.items():
            highest[name] = max(highest[name], value)
    deepest = max(abs(limit or 0) for limit in scenario.resistance_limits)
    highest["resistance_limits"] = min(max(60, 10 * math.ceil(deepest / 8)), 10**9)
    data = described(scenario) | {"highest": highest, "command": list(command)}
    data["questions"] = [question._asdict() for question in questions]
    return assembled(
        "live", ["model.js", "charts.js", "curves.js", "settings.js", "manager.js", "live.js"], data
    )
