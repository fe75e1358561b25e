"""How a solver searches (Table 7) and how it picks from the front (Equation 11)."""

import math
from dataclasses import dataclass, fields

from pitter import parameters
from pitter.parameters import DEFAULT
from pitter.parameters.table import SOLVERS as SOLVERS


@dataclass(frozen=True, kw_only=True, eq=False)
class Settings:
    """Options of the solvers. The defaults are the paper's."""

    population: int = DEFAULT["population"]
    generations: int = DEFAULT["generations"]
    crossover_probability: float = DEFAULT["crossover_probability"]
    mutation_probability: float | None = DEFAULT["mutation_probability"]
    operators: str = DEFAULT["operators"]
    scale: str = DEFAULT["scale"]
    weight: float = DEFAULT["weight"]
    work_limit: float | None = DEFAULT["work_limit"]

    def __post_init__(self) -> None:
        parameters.check(vars(self))

    @property
    def mutation_rate(self) -> float:
        """The chance that a child is mutated."""
        return 1.0 if self.mutation_probability is None else self.mutation_probability

    def stretch(self, performance_range: float, cost_range: float) -> tuple[float, float]:
        """What each objective is multiplied by in Equation 11; (1, 1) by default."""
        for_performance = math.sqrt(2 * self.weight)
        for_cost = math.sqrt(2 * (1 - self.weight))
        if self.scale == "range":
            return for_performance / (performance_range or 1), for_cost / (cost_range or 1)
        return for_performance, for_cost


OPTIONS = [field.name for field in fields(Settings)]
Settings.__doc__ = parameters.documented(Settings.__doc__, OPTIONS)
