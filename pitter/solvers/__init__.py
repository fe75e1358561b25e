"""Two matrices in, a front or a compromise out (Step 5)."""

from pitter.solvers.answers import Allocation, as_table, pareto_front, solve
from pitter.solvers.solver import Solver

__all__ = ["Allocation", "Solver", "as_table", "pareto_front", "solve"]
