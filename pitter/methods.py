"""The four methods as small records: how each allocates, and whether it trains."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from pitter import checks
from pitter.checks import InputError, Matrix, Tasks, one_of
from pitter.dynamics import training_needed
from pitter.solvers import Solver
from pitter.solvers.problem import hungarian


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
    """

    name: str
    allocate: str | Callable[[Matrix, Matrix, Tasks], Tasks] = "compromise"
    train: Callable[[Matrix, Matrix], Matrix] | None = None
    late: bool = False

    def __post_init__(self) -> None:
        if not callable(self.allocate):
            one_of("allocation rule", self.allocate, ["compromise", "hungarian", "stay"])
        if not (self.train is None or callable(self.train)):
            raise InputError(f"train must be a function or None, not {self.train!r}.")

    def training(self, resistance: Matrix, factor: Matrix) -> Matrix:
        """Step 3: the training for each pair, by Equation 8 or by the method's own rule."""
        if self.train is None:
            return np.zeros(resistance.shape)
        if self.train is training_needed:
            return training_needed(resistance, factor)
        # A user's rule gets copies, and its answer is checked.
        name = f"The training rule of {self.name}"
        training = checks.array(name, self.train(resistance.copy(), factor.copy()))
        if (
            training.shape != resistance.shape
            or not (np.isfinite(training) & (training >= 0)).all()
        ):
            raise InputError(
                f"{name} must return a {resistance.shape} matrix of numbers, 0 or more."
            )
        return training

    def choose(self, performance: Matrix, cost: Matrix, held: Tasks, solver: Solver) -> Tasks:
        """Step 5: each worker's next task, by Equation 11 or by the method's own rule."""
        if callable(self.allocate):
            tasks = self.allocate(performance.copy(), cost.copy(), held.copy())
            return checks.allocation(f"The allocation rule of {self.name}", tasks, cost)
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
