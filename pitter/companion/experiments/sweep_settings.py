"""The settings that the parameter `vary` asks for: check them all, then run them."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import pandas as pd

from pitter.checks import InputError, one_of
from pitter.companion.study import SHARED, Study, parameters
from pitter.companion.study.contracts import OWN_FIRM
from pitter.dynamics import training_needed
from pitter.methods import METHODS, Method
from pitter.scenario import OPTIONS, Scenario, Switches
from pitter.solvers import kind_of

MOST_VALUES = 25  # of one name
MOST_SETTINGS = 150
MOST_ROWS = 30_000_000  # of results, which take a few gigabytes of memory
EXAMPLE = "{training_factor: [0, 0.05, 0.1]}"

NAMES = sorted({*OPTIONS, *Switches._fields, *SHARED})
# These make a firm by drawing it, so every setting then gets a drawn firm.
DRAWN = {"workers", "tasks", "performance_range", "cost_range"}
SEARCH = {"population", "generations", "start_generations", "operators"}
SEARCH |= {"crossover_probability", "mutation_probability", "mutate_every_child"}
FIXED = {
    "large_workers": "it belongs to the second experiment. Vary workers instead",
    **dict.fromkeys(["firm", *OWN_FIRM], "a book has one firm"),
    "repetitions": "every setting runs study_repetitions times",
    "large_repetitions": "every setting runs study_repetitions times",
    "sobol_samples": "every setting runs study_repetitions times",
    "study_repetitions": "every setting runs the same number of times",
    "methods_file": "every setting compares the same methods",
    "jobs": "it changes no result",
    "worker_names": "it changes no result",
    "task_names": "it changes no result",
}


@dataclass(frozen=True)
class Setting:
    """One combination of the varied values, and the first experiment under it."""

    values: dict[str, Any]
    study: Study
    scenario: Scenario


def text(value: Any) -> str:
    """A value as it would be typed."""
    if isinstance(value, float):
        return f"{value:.12g}"
    return json.dumps(value, default=str, ensure_ascii=False).replace('"', "")


def described(values: Mapping[str, Any]) -> str:
    """A setting in words: "move_cost = 5 and workers = 20"."""
    return " and ".join(f"{name} = {text(value):.80}" for name, value in values.items())


def _check_list(name: str, values: Any) -> None:
    one_of("name in vary", name, NAMES)
    if name in FIXED:
        raise InputError(f"vary cannot take {name}: {FIXED[name]}.")
    if not isinstance(values, list | tuple | range) or not values:
        raise InputError(f"vary needs a list of values for {name}, not {values!r:.60}.")
    if len(values) > MOST_VALUES:
        raise InputError(f"vary has {len(values)} values of {name}; the most is {MOST_VALUES}.")
    texts = [text(value) for value in values]
    for value in texts:
        if texts.count(value) > 1:
            raise InputError(f"vary lists {name} = {value:.80} twice.")


def _check_combination(study: Study, vary: Mapping[str, Any]) -> None:
    count = math.prod(len(values) for values in vary.values())
    if count == 1:
        raise InputError(f"vary needs at least two values to compare, as in {EXAMPLE}.")
    if count > MOST_SETTINGS:
        raise InputError(f"vary asks for {count} settings; the most is {MOST_SETTINGS}.")
    for group in "frictions", "switches":
        for value in vary.get(group, []):
            if isinstance(value, Mapping) and (twice := vary.keys() & value.keys()):
                raise InputError(f"vary sets {min(twice)} both on its own and within {group}.")
    solvers = vary.get("solver", [study.solver])
    for name in vary:
        if name in DRAWN and (study.firm == "own" or "performance" in [*study.frictions, *vary]):
            raise InputError(f"vary cannot take {name} with your own firm, whose tables settle it.")
        if name in SEARCH and all(kind_of(solver).proves for solver in solvers):
            raise InputError(f"vary cannot take {name}: the exact solver does not use it.")
        if name == "work_limit" and not any(kind_of(solver).proves for solver in solvers):
            raise InputError("vary cannot take work_limit: only the exact solver uses it.")


def _setting(study: Study, values: dict[str, Any]) -> Setting:
    shared = {name: value for name, value in values.items() if name in SHARED}
    for name in "frictions", "switches":  # these add to the study's own
        if isinstance(shared.get(name), Mapping):
            shared[name] = getattr(study, name) | shared[name]
    study = replace(study, **shared)
    if switches := {name: value for name, value in values.items() if name in Switches._fields}:
        study = replace(study, switches=study.switches | switches)
    options = {n: value for n, value in values.items() if n in OPTIONS and n not in SHARED}
    size = study.workers if DRAWN & values.keys() else None
    return Setting(values, study, study.fair(size, **study.frictions | options))


def grid(study: Study, vary: Any) -> list[Setting]:
    """Every combination of the values in `vary`; the last name changes fastest.

    Parameters
    ----------
    study : Study
        Gives everything that is not varied.
    vary : mapping
        One or two names, each with a list of values. A name is a parameter of the first
        experiment, a switch of the reading, or an option of :class:`~pitter.Scenario`.
    """
    vary = parameters.parse("vary", vary)
    if not (isinstance(vary, Mapping) and 1 <= len(vary) <= 2):
        raise InputError(
            f"vary must give one or two names their values, as in {EXAMPLE}, not {vary!r:.80}."
        )
    for name, values in vary.items():
        _check_list(name, values)
    _check_combination(study, vary)

    settings = []
    for combination in product(*vary.values()):
        values = dict(zip(vary, combination))
        try:
            settings.append(_setting(study, values))
        except InputError as error:
            raise InputError(f"vary cannot run {described(values)}: {error}") from error

    steps = sum(setting.scenario.steps + 1 for setting in settings)
    if (rows := steps * len(study.methods) * study.study_repetitions) > MOST_ROWS:
        raise InputError(
            f"vary would give {rows:,} rows of results; the most is {MOST_ROWS:,}. "
            "Give it fewer values, or lower study_repetitions."
        )
    return settings


def check(study: Study, vary: Any) -> None:
    """Refuse a bad name, value or combination, or too large a grid. Nothing is simulated."""
    grid(study, vary)


def _trainer(factor: float) -> Method:
    """PITTER with this training factor, in a scenario whose own factor is 1."""
    return replace(
        METHODS["PITTER"],
        name=repr(factor),
        train=lambda resistance, k: training_needed(resistance, factor * k),
    )


def _run_together(settings: Sequence[Setting]) -> list[pd.DataFrame]:
    """Run settings that differ only in the training factor, as methods of one simulation.

    The results are those of separate runs. But the baselines run once, and methods that face
    the same choice share its search, which is nearly all of the work.
    """
    study, scenario = settings[0].study, settings[0].scenario
    if len(settings) == 1 or study.own_methods:  # a user's rule must be given the true factor
        return [study.run(setting.scenario, study.methods) for setting in settings]
    trainers = [_trainer(setting.scenario.training_factor) for setting in settings]
    scenario = scenario.replace(training_factor=1)
    searching = study.run(scenario, [*trainers, "NSGA-II"])
    others = study.run(scenario, ["CCMM", "CoMoRe"])
    found = dict(list(pd.concat([searching, others]).groupby("method")))
    results = []
    for trainer in trainers:
        found["PITTER"] = found[trainer.name].assign(method="PITTER")
        results.append(pd.concat([found[name] for name in METHODS], ignore_index=True))
    return results


def run(settings: Sequence[Setting]) -> list[pd.DataFrame]:
    """For each setting, the table that :func:`pitter.simulate` gives for the study's methods."""
    groups: dict[str, list[int]] = {}
    for i, setting in enumerate(settings):
        rest = {name: value for name, value in setting.values.items() if name != "training_factor"}
        groups.setdefault(repr(rest), []).append(i)
    results: dict[int, pd.DataFrame] = {}
    for group in groups.values():
        results.update(zip(group, _run_together([settings[i] for i in group])))
    return [results[i] for i in range(len(settings))]
