"""What the Explorer's live view shows of a study."""

import re
import shlex
from dataclasses import replace
from pathlib import Path
from typing import Any

from pitter.companion.firm_scale import rounded, yardsticks
from pitter.companion.show import listed
from pitter.companion.study import Study
from pitter.companion.study.contracts import OWN_FIRM
from pitter.companion.study.parsing import as_typed
from pitter.parameters import Role, named
from pitter.plots.explorer.views import LARGEST, SLIDERS, Question
from pitter.scenario import Scenario

# What the live view takes from a study besides its sliders and its change curve
FOLLOWED = ["workers", "performance_range", "cost_range", "firm", *OWN_FIRM, *named(Role.READING)]


def for_browser(study: Study) -> Study:
    """The nearest study that the live view can run: exact, small, and with few frictions."""
    frictions = {name: value for name, value in study.frictions.items() if name in SLIDERS}
    changes: dict[str, Any] = {"solver": "exact", "frictions": frictions}
    if max(replace(study, **changes).small.shape) > LARGEST:
        changes |= {"workers": LARGEST, "firm": "paper"}
    return replace(study, **changes)


def what_ifs(scenario: Scenario) -> list[Question]:
    """The six one-click questions. Each starts from the scenario, and is in the firm's own scale.

    Their sentences say where to look and why, and state no result, so they suit any firm.
    """
    half_a_wage = max(rounded(yardsticks(scenario).cost / 2), 1)
    return [
        Question(
            "What if we train twice as much?",
            {"training_factor": min(2 * scenario.training_factor, 1) or 0.1},
            "Only PITTER trains, so only its line can move. Compare how far it moves at its "
            "lowest point with how far it moves at the end.",
        ),
        Question(
            "What if a lesson is only kept?",
            {"training_decay": 1, "training_forgetting": 0},
            "A lesson does not compound: it is paid once, and stays. Watch the gap between “train "
            "and move” and “move, weighing cost”, which is what training adds.",
        ),
        Question(
            "What if a lesson is forgotten?",
            {"training_decay": 1, "training_forgetting": 0.2},
            "A lesson is paid once, and a fifth of what is left of it is lost at every step. Look "
            "for the gap between “train and move” and “move, weighing cost” at the end.",
        ),
        Question(
            "What if losses heal?",
            {"resistance_healing": round(1 - 0.8 * (1 - scenario.resistance_healing), 6)},
            "A fifth of the losses that would have lasted now comes back at every step, whatever "
            "the manager does. Watch “do nothing”, and how far the others stay ahead of it.",
        ),
        Question(
            "What if people resist every task alike?",
            {"resistance_correlation": 1},
            "Now there is no task to escape to. Compare the two lines that only move people with "
            "“do nothing”, which itself shifts only by sampling variation.",
        ),
        Question(
            "What if moves are expensive?",
            {"move_cost": scenario.move_cost + half_a_wage},
            "Look at the costs in the table as well as at the lines. The methods that weigh cost "
            "can hold back, but the one that ignores it moves as before and pays every time.",
        ),
    ]


def questions(scenario: Scenario) -> list[Question]:
    """The four questions that older copies of the chapter unpack, with the settings they had."""
    more, *_, alike, priced = what_ifs(scenario)
    slower = Question(
        "What if lessons compound less?",
        {"training_decay": (1 + scenario.training_decay) / 2},
        "A lesson's repeated payment now shrinks at every step. Watch PITTER's lead at the end.",
    )
    return [more, slower, alike, priced]


def typed(value: object) -> str:
    """A parameter's value as one word of a command line."""
    text = value if isinstance(value, str) else as_typed(value)
    if re.fullmatch(r"[\w.]+", text):
        return text
    # Every shell knows double quotes, but some still act on these characters inside them.
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


def command(live: Study) -> list[str]:
    """The options of ``pitter build`` for a study's firm and reading. Files go by name alone."""
    options = []
    for name, value in live.differences.items():
        if name in FOLLOWED:
            options.append(f"-p {name} {typed(Path(value).name if '_file' in name else value)}")
    return options


def what_is_run(study: Study) -> str:
    """Sentences on what :func:`for_browser` keeps of a study, and what it does not."""
    live = for_browser(study)
    if live.firm == "own":
        text = "The firm is your own"
    elif live.small.performance is None:
        text = f"A firm of {live.workers} workers is drawn anew in each repetition"
    else:
        text = "The firm is the paper's ten workers (Tables 2 and 3)"
    if "reading" in live.differences:
        text += f", and the reading is the {live.reading} one"
    text += ", with your switches." if live.switches else "."
    if live.switches.get("late_clock"):
        text += " Under late_clock, PITTER and NSGA-II meet each step after the other two do."
    if (live.firm, live.workers) != (study.firm, study.workers):
        workers, tasks = study.small.shape
        text += (
            f" The firm that you asked for, with {workers} workers and {tasks} tasks, is not "
            f"used: the limit here is {LARGEST} of each."
        )
    if left_out := [name for name in study.frictions if name not in live.frictions]:
        text += f" These frictions are left out: {listed(left_out)}."
    return text
