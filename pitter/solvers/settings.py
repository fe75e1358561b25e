"""How a solver searches (Table 7) and how it picks from the front (Equation 11)."""

import math
from dataclasses import dataclass

from pitter.checks import number, one_of

SOLVERS = ("nsga2", "pymoo", "exact")


@dataclass(frozen=True, kw_only=True, eq=False)
class Settings:
    """Options of the solvers. The defaults are the paper's.

    Parameters
    ----------
    population, generations : int
        The size of an NSGA-II search (Table 7). The first population counts as a generation.
    crossover_probability : float
        The chance that two parents are crossed (Table 7).
    mutation_probability : float, optional
        The chance that a child is mutated. Left out, it is 1, or in a scenario what the
        reading says.
    operators : {"paper", "assignment"}
        Order crossover and inversion, or cycle crossover and swap.
    scale : {"raw", "range"}
        Measure Equation 11 in the objectives' own units, or as shares of the front's range.
    weight : float
        The importance of performance in Equation 11, from 0 to 1. Cost has the rest.
    work_limit : float, optional
        How many worker-task pairs the exact solver may examine. Left out, 1e9 for a
        compromise and 2e10 for a whole front.
    """

    population: int = 100
    generations: int = 200
    crossover_probability: float = 0.7
    mutation_probability: float | None = None
    operators: str = "paper"
    scale: str = "raw"
    weight: float = 0.5
    work_limit: float | None = None

    def __post_init__(self) -> None:
        number("population", self.population, 2, 10_000, whole=True)
        number("generations", self.generations, 1, 100_000, whole=True)
        number("crossover_probability", self.crossover_probability, 0, 1)
        if self.mutation_probability is not None:
            number("mutation_probability", self.mutation_probability, 0, 1)
        one_of("operators", self.operators, ["paper", "assignment"])
        one_of("scale", self.scale, ["raw", "range"])
        number("weight", self.weight, 0, 1)
        if self.work_limit is not None:
            number("work_limit", self.work_limit, 0, math.inf)

    def mutation_rate(self, size: int) -> float:
        """The chance that a child with `size` workers is mutated."""
        return 1.0 if self.mutation_probability is None else self.mutation_probability

    def stretch(self, performance_range: float, cost_range: float) -> tuple[float, float]:
        """What each objective is multiplied by in Equation 11; (1, 1) by default."""
        one, other = math.sqrt(2 * self.weight), math.sqrt(2 * (1 - self.weight))
        if self.scale == "range":
            return one / (performance_range or 1), other / (cost_range or 1)
        return one, other
