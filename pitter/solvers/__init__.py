"""Two matrices in, a front or a compromise out (Step 5)."""

from pitter.solvers.answers import Allocation, as_table, pareto_front, solve
from pitter.solvers.kinds import AnySolver, kind_of, make_solver
from pitter.solvers.solver import Memory, Solver

__all__ = [
    "Allocation",
    "AnySolver",
    "Memory",
    "Solver",
    "as_table",
    "kind_of",
    "make_solver",
    "pareto_front",
    "solve",
]
