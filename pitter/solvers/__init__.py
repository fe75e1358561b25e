"""Two matrices in, a front or a compromise out (Step 5)."""

from pitter.solvers.answers import Allocation, as_table, pareto_front, solve
from pitter.solvers.solver import Memory, Solver

__all__ = ["Allocation", "Memory", "Solver", "as_table", "pareto_front", "solve"]
