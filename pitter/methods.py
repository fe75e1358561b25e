"""The four methods as small records: how each allocates, and whether it trains."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeGuard

import numpy as np

from pitter.checks import InputError, Matrix, Tasks, one_of
from pitter.dynamics import training_needed
from pitter.solvers import Solver
from pitter.solvers.problem import hungarian


def is_own(rule: object) -> TypeGuard[Callable[..., Any]]:
    """Whether a rule is a function of the user's, and not one of the paper's."""
    return callable(rule) and rule is not training_needed


@dataclass(frozen=True)
class Method:
    """A way to manage the change. Pass your own to :func:`~pitter.simulate`.

    Parameters
    ----------
    name : str
        What the results call it.
    allocate : {"compromise", "hungarian", "stay"} or callable
        Equation 11, the highest performance whatever the cost, or no moves. A function
        ``allocate(performance, cost, held)`` returns each worker's task, counted from 0.
        A forbidden pair has an infinite cost.
    train : callable, optional
        ``train(resistance, factor)`` returns the training for each worker-task pair, as
        Equation 8 does. Left out, nobody is trained.
    late : bool
        Whether it runs one step late when the switch `late_clock` is on.

    Notes
    -----
    A rule that names a further parameter `now` is given a :class:`~pitter.own_rules.Now`, with
    the step, the past, a memory and a random stream.
    """

    name: str
    allocate: str | Callable[..., Tasks] = "compromise"
    train: Callable[..., Matrix] | None = None
    late: bool = False

    def __post_init__(self) -> None:
        if not callable(self.allocate):
            one_of("allocation rule", self.allocate, ["compromise", "hungarian", "stay"])
        if not (self.train is None or callable(self.train)):
            raise InputError(f"train must be a function or None, not {self.train!r}.")

    @property
    def own_rules(self) -> list[Callable[..., Any]]:
        """Those of its two rules that are the user's own functions."""
        return [rule for rule in (self.allocate, self.train) if is_own(rule)]

    def training(self, resistance: Matrix, factor: Matrix) -> Matrix:
        """Step 3: the training for each pair, by Equation 8 or by the method's own rule."""
        if self.train is None:
            return np.zeros(resistance.shape)
        return self.train(resistance, factor)

    def choose(self, performance: Matrix, cost: Matrix, held: Tasks, solver: Solver) -> Tasks:
        """Step 5: each worker's next task, by Equation 11 or by the method's own rule."""
        if callable(self.allocate):
            return self.allocate(performance, cost, held)
        if self.allocate == "stay":
            return held
        if self.allocate == "hungarian":
            return hungarian(np.where(np.isfinite(cost), -performance, np.inf))
        return solver.choose(performance, cost)


METHODS = {
    "PITTER": Method("PITTER", "compromise", training_needed, late=True),
    "CCMM": Method("CCMM", "stay"),
    "NSGA-II": Method("NSGA-II", "compromise", late=True),
    "CoMoRe": Method("CoMoRe", "hungarian"),
}


def resolve(methods: str | Method | Iterable[str | Method]) -> list[Method]:
    """Records for a method or a list of them, given by name or as records."""
    if isinstance(methods, str) or not isinstance(methods, Iterable):
        methods = [methods]
    found = []
    for method in methods:
        if not isinstance(method, Method):
            one_of("method", method, METHODS)
            method = METHODS[method]
        found.append(method)
    names = [method.name for method in found]
    if not names or len(set(names)) < len(names):
        raise InputError(f"Give at least one method, and each name once; got {names}.")
    return found
