"""Call a user's rules: they get copies, their answers are checked, and a fault is located."""

import inspect
import textwrap
import traceback
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from pitter import checks
from pitter.checks import InputError, Matrix, Tasks
from pitter.methods import Method, is_own
from pitter.own_rules.home import AtHome
from pitter.own_rules.now import Now
from pitter.own_rules.waiting import running
from pitter.scenario import Scenario
from pitter.step import Step

Rule = Callable[..., Any]


class Referee:
    """Stands between one method's own rules and one repetition. The paper's rules pass it by."""

    def __init__(self, scenario: Scenario, repetition: int, rng: np.random.Generator) -> None:
        self.scenario, self.repetition = scenario, repetition
        # A generator shows its seed, from which the later draws would follow. So it gets a new one.
        self.rng = np.random.default_rng(rng.integers(2**63))
        self.history: list[Tasks] = []
        self.training_given = np.zeros(scenario.workers)
        self.seen: tuple[Matrix, ...] = ()  # the latest performance and cost
        self.memory: dict[Any, Any] = {}

    def note(self, step: Step) -> None:
        """Add a finished step to the past."""
        self.history.append(step.tasks)
        self.training_given = step.training_given
        self.seen = step.seen_matrix, step.cost_matrix

    @cached_property
    def scenario_shown(self) -> Scenario:
        """A copy, so that nothing that a rule does to it reaches the run."""
        return deepcopy(self.scenario)

    def now(self) -> Now:
        """What a rule is told about the step that comes next."""
        return Now(
            t=len(self.history),
            steps=self.scenario.steps,
            history=np.array(self.history),
            training_given=self.training_given.copy(),
            memory=self.memory,
            rng=self.rng,
            scenario=self.scenario_shown,
            performance=self.seen[0].copy(),
            cost=self.seen[1].copy(),
        )

    def watching(self, method: Method) -> Method:
        """The method, with each rule of the user's own called through this referee."""
        if is_own(method.allocate):
            name = f"The allocation rule of {method.name}"
            method = replace(method, allocate=self.watched(name, method.allocate, 3, allocation))
        if is_own(method.train):
            name = f"The training rule of {method.name}"
            method = replace(method, train=self.watched(name, method.train, 2, training))
        return method

    def watched(self, name: str, rule: Rule, arguments: int, checked: Rule) -> Rule:
        """A rule that takes so many arguments, and perhaps `now`, as one that is safe to call."""
        parameter, begins = now_parameter(rule, arguments), place(rule)

        def call(*given: Matrix) -> Any:
            when = f"at step {len(self.history)} of repetition {self.repetition}"
            if checked is allocation:
                self.seen = given[:2]
            copies = [array.copy() for array in given]
            try:
                with running(f"{name}{begins}, {when},"):
                    if parameter is None:
                        answer = rule(*copies)
                    elif parameter.kind is parameter.POSITIONAL_ONLY:
                        answer = rule(*copies, self.now())
                    else:
                        answer = rule(*copies, now=self.now())
            except (Exception, SystemExit) as error:
                # A note leaves the error of its own kind, for a program that catches it.
                error.add_note(f"{name} failed {when}{place(rule, error)}.")
                raise
            try:
                return checked(name, answer, *given)
            except InputError as error:
                gave = f"It returned {in_brief(answer)}."
                raise InputError(f"{error} That was {when}{begins}. {gave}") from None

        return call


def now_parameter(rule: Rule, arguments: int) -> inspect.Parameter | None:
    """The rule's parameter `now`, unless that is only its name for one of the usual arguments."""
    try:
        parameters = inspect.signature(rule).parameters
    except ValueError:  # a compiled function may not say
        return None
    usual = [name for name, p in parameters.items() if p.kind <= p.POSITIONAL_OR_KEYWORD]
    return None if "now" in usual[:arguments] else parameters.get("now")


def allocation(name: str, answer: Any, performance: Matrix, cost: Matrix, held: Tasks) -> Tasks:
    """Require one task for each worker (Equations 5-7)."""
    return checks.allocation(name, answer, cost)


def training(name: str, answer: Any, resistance: Matrix, factor: Matrix) -> Matrix:
    """Require an amount of training for each worker-task pair."""
    amounts = checks.array(name, answer)
    if amounts.shape != resistance.shape or not (np.isfinite(amounts) & (amounts >= 0)).all():
        raise InputError(f"{name} must return a {resistance.shape} matrix of numbers, 0 or more.")
    return amounts


def in_brief(answer: Any) -> str:
    """What a rule returned, in a few words."""
    if (
        isinstance(answer, np.ndarray)
        and answer.ndim > 1
        and answer.size
        and answer.dtype != object
    ):
        return f"a {answer.shape} matrix whose least entry is {answer.min()}"
    plain = answer.tolist() if isinstance(answer, np.ndarray) else answer
    return "nothing" if answer is None else textwrap.shorten(repr(plain), 80, placeholder=" ...")


def place(rule: Rule, error: BaseException | None = None) -> str:
    """The line of the rule's file at which it failed, or else the one at which it begins."""
    ours = 2 if isinstance(rule, AtHome) else 1  # the calls that lead to the rule
    frames = traceback.extract_tb(error.__traceback__)[ours:] if error else []
    if frames:
        last = [frame for frame in frames if frame.filename == frames[0].filename][-1]
        return f" ({Path(last.filename).name}, line {last.lineno})"
    rule = inspect.unwrap(rule)  # at home, decorated, or compiled by Numba
    rule = getattr(rule, "func", rule)  # a partial
    code = getattr(rule if inspect.isroutine(rule) else type(rule).__call__, "__code__", None)
    return f" ({Path(code.co_filename).name}, line {code.co_firstlineno})" if code else ""
