"""One period of the method on a firm's own numbers: Steps 3 to 6, as `change.py` takes them."""

import warnings
from dataclasses import dataclass, field, replace

import numpy as np

from pitter import change
from pitter.advice.firm import Firm
from pitter.checks import Matrix, Tasks
from pitter.methods import METHODS
from pitter.scenario import Scenario
from pitter.solvers import Solver
from pitter.step import Step


@dataclass
class Decided(Solver):
    """Takes the solver's place in Step 5, when the allocation has been chosen already."""

    tasks: Tasks = field(kw_only=True)

    def choose(self, performance: Matrix, cost: Matrix) -> Tasks:
        """The allocation given, whatever the matrices."""
        return self.tasks


class Period:
    """What any allocation would lead to in this period.

    The method always seeks high performance. So times and ranks enter it with a minus sign, and
    leave it through `in_own_units`. Resistance then adds to a time, and training takes from it.
    """

    def __init__(self, firm: Firm, rules: Scenario, lower_is_better: bool) -> None:
        self.firm, self.lower_is_better = firm, lower_is_better
        self.scenario = rules.replace(workers=len(firm.workers), tasks=len(firm.tasks))
        if lower_is_better and rules.ceiling is not None:
            self.scenario = self.scenario.replace(ceiling=-rules.ceiling)
        if not firm.has_current:  # nobody moves or holds a task, so training goes to the new one
            if rules.move_cost:
                message = "Moves cost nothing without a current allocation (--current)."
                warnings.warn(message, stacklevel=3)
            switches = dict(rules.switches) | {"train_before_choice": False}
            self.scenario = self.scenario.replace(switches=switches, move_cost=0)

        sign = -1 if lower_is_better else 1
        performance = np.where(np.isfinite(firm.cost), sign * firm.performance, 0)
        self.before = Step.first(performance, firm.cost, firm.held, firm.trained)
        self.draw = None
        if firm.resistance is not None:
            mean_factor = np.full(firm.cost.shape, rules.training_factor / 2)
            self.draw = change.Draw(firm.resistance, mean_factor)
        # The matrices that Step 5 chooses on are the same whatever it then chooses.
        self.staying = self.after(firm.held)
        self.performance, self.cost = self.staying.performance_matrix, self.staying.cost_matrix

    def after(self, tasks: Tasks, trained: bool = True) -> Step:
        """The end of the period, if the workers take these tasks."""
        method = METHODS["PITTER"] if trained else replace(METHODS["PITTER"], train=None)
        unused = np.random.default_rng(0)  # nothing here is left to chance
        solver = Decided("decided", self.scenario.settings, unused, tasks=tasks)
        manager = change.Manager(self.scenario, method, solver, self.firm.cost, unused)
        return change.advance(self.before, self.draw, manager)

    def in_own_units(self, performance: Matrix | float) -> Matrix:
        """The method's performance as the user measures it."""
        values = np.asarray(performance)
        return 0 - values if self.lower_is_better else values  # a bare minus would give -0
