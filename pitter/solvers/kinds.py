"""From what a user passes as `solver` to the kind of `Solver` that runs it."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pitter.checks import InputError, one_of
from pitter.solvers.nsga2.evolution import Evolution, InPymoo
from pitter.solvers.own import OwnAlgorithm, OwnFunction
from pitter.solvers.proving import Exact
from pitter.solvers.settings import Settings
from pitter.solvers.solver import Solver

if TYPE_CHECKING:
    from pymoo.core.algorithm import Algorithm

AnySolver: TypeAlias = "str | Algorithm | Callable[..., ArrayLike]"
NAMED: dict[str, type[Solver]] = {"nsga2": Evolution, "pymoo": InPymoo, "exact": Exact}


def kind_of(solver: AnySolver) -> type[Solver]:
    """The class for a name, a pymoo algorithm or a function. Anything else is refused."""
    algorithms = sys.modules.get("pymoo.core.algorithm")  # whoever has one has imported this
    if algorithms and isinstance(solver, algorithms.Algorithm):
        return OwnAlgorithm
    if isinstance(solver, type):
        raise InputError(f"solver is a class. Make one of it, as in {solver.__name__}(...).")
    if callable(solver):
        return OwnFunction
    one_of("solver", solver, NAMED)
    return NAMED[solver]


def make_solver(
    solver: AnySolver, settings: Settings, rng: np.random.Generator, repetition: int | None = None
) -> Solver:
    """A solver that is ready for its first problem."""
    return kind_of(solver)(solver, settings, rng, repetition)
