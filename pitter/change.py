"""One organisational change, step by step: the paper's flowchart (Steps 1-7)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from pitter import checks, dynamics
from pitter.checks import InputError, Matrix, Tasks
from pitter.methods import Method
from pitter.scenario import Scenario
from pitter.solvers import Solver
from pitter.solvers.problem import hungarian, on_task, total


@dataclass(frozen=True, eq=False)
class Step:
    """Everything about one moment of one change.

    Attributes
    ----------
    t : int
        The time; 0 is the start.
    performance_matrix, cost_matrix : ndarray
        What the choice was made on. The costs include that of moving.
    resistance_matrix, training_matrix : ndarray
        R and T of Equation 8, for every pair.
    resistance, training, cumulative : ndarray
        For each worker: the resistance on the task that training is booked to, the training
        received, and the training so far (Equation 9).
    tasks : ndarray
        Each worker's task after the choice, counted from 0; -1 for a worker left over.
    front : ndarray or None
        The allocations on NSGA-II's front, one a row. The other solvers list none.
    performance, cost : float
        The totals (Equations 3 and 4). The cost includes the bill for training.
    moves : int
        How many workers took up a new task.
    gap : float or None
        Set only if the exact solver stopped short; see :class:`~pitter.solvers.Allocation`.
    """

    t: int
    performance_matrix: Matrix
    cost_matrix: Matrix
    resistance_matrix: Matrix
    training_matrix: Matrix
    resistance: Matrix
    training: Matrix
    cumulative: Matrix
    tasks: Tasks
    front: Tasks | None
    performance: float
    cost: float
    moves: int
    gap: float | None = None

    @property
    def idle_workers(self) -> list[int]:
        """The workers left over."""
        return np.flatnonzero(self.tasks < 0).tolist()

    @property
    def open_tasks(self) -> list[int]:
        """The tasks left over."""
        return sorted(set(range(self.cost_matrix.shape[1])) - set(self.tasks.tolist()))


def opening(performance: Matrix, cost: Matrix, tasks: Tasks, solver: Solver | None = None) -> Step:
    """The organisation at t = 0, before any resistance."""
    nothing, nobody = np.zeros(cost.shape), np.zeros(len(cost))
    totals = float(total(performance, tasks)), float(total(cost, tasks))
    front, gap = (solver.listed, solver.gap) if solver else (None, None)
    matrices, workers = (performance, cost, nothing, nothing), (nobody, nobody, nobody, tasks)
    return Step(0, *matrices, *workers, front, *totals, moves=0, gap=gap)


def allocate(
    method: Method, solver: Solver, performance: Matrix, cost: Matrix, held: Tasks
) -> Tasks:
    """Step 5, by the method's own rule."""
    if callable(method.allocate):
        tasks = method.allocate(performance.copy(), cost.copy(), held.copy())
        return checks.allocation(f"The allocation rule of {method.name}", tasks, cost)
    if method.allocate == "stay":
        return held
    if method.allocate == "hungarian":
        return hungarian(np.where(np.isfinite(cost), -performance, np.inf))
    tasks = solver.choose(performance, cost)
    if solver.interrupted:
        raise KeyboardInterrupt
    return tasks


def offered(method: Method, resistance: Matrix, factor: Matrix) -> Matrix:
    """Equation 8, or the method's own rule for training."""
    if method.train is None:
        return np.zeros(resistance.shape)
    name = f"The training rule of {method.name}"
    training = checks.array(name, method.train(resistance.copy(), factor.copy()))
    if training.shape != resistance.shape or not (np.isfinite(training) & (training >= 0)).all():
        raise InputError(f"{name} must return a {resistance.shape} matrix of numbers, 0 or more.")
    return training


def advance(
    last: Step, draw: tuple | None, cost: Matrix, scenario: Scenario, method: Method, solver: Solver
) -> Step:
    """Steps 3 to 6. `draw` holds the drawn resistance and training factor, if there are any."""
    rules, held, cumulative = scenario.rules, last.tasks, last.cumulative
    performance = last.performance_matrix
    budget = np.inf if scenario.training_budget is None else scenario.training_budget
    budget -= cumulative.sum()
    resistance = training = np.zeros(cost.shape)

    if draw is not None:
        # Step 3: resistance and training
        resistance, factor = draw
        if rules.training_lowers_resistance:
            resistance = resistance - cumulative[:, None]
        training = offered(method, resistance, factor)
        if rules.train_before_choice:
            cumulative = cumulative + dynamics.within_budget(on_task(training, held), budget)
        # Step 4: the new performance
        performance = dynamics.next_performance(performance, resistance, cumulative)

    holds = held[:, None] == np.arange(cost.shape[1])
    performance = scenario.capped(performance + scenario.learning * holds)
    cost = cost + scenario.move_cost * ~holds

    # Step 5: the new allocation
    tasks = allocate(method, solver, performance, cost, held)

    # Step 6: cumulative training, unless the reading has booked it already
    booked_to = held if rules.train_before_choice else tasks
    received = dynamics.within_budget(on_task(training, booked_to), budget)
    return Step(
        t=last.t + 1,
        performance_matrix=performance,
        cost_matrix=cost,
        resistance_matrix=resistance,
        training_matrix=training,
        resistance=on_task(resistance, booked_to),
        training=received,
        cumulative=last.cumulative + received,
        tasks=tasks,
        front=solver.listed,
        performance=float(total(performance, tasks)),
        cost=float(total(cost, tasks) + scenario.training_price * received.sum()),
        moves=int(((tasks != held) & (tasks >= 0)).sum()),
        gap=solver.gap,
    )


def draws(scenario: Scenario, rng: np.random.Generator) -> Iterator[tuple[Matrix, Matrix]]:
    """The resistance and the training factor for each column of the change curve."""
    for limit in scenario.resistance_limits:
        limit = float(scenario.rules.dash_is_one) if limit is None else limit
        drawn = dynamics.draw_resistance(rng, limit, scenario.shape, scenario.rules.uniform_draws)
        depth = scenario.resistance_depth if limit > 0 else 1
        yield depth * drawn, dynamics.draw_factor(rng, scenario.training_factor, scenario.shape)


def run(
    scenario: Scenario, methods: Sequence[Method], solver_name: str, seed: int, repetition: int
) -> Iterator[Step]:
    """One repetition: every step of each method in turn, all from one start and the same draws."""

    def stream(purpose: int) -> np.random.Generator:
        return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(repetition, purpose)))

    # Steps 1 and 2: the matrices and the first allocation
    performance, cost = scenario.matrices(stream(0))
    first = Solver(solver_name, scenario, stream(1))
    if scenario.start is not None:
        tasks = np.array(scenario.start)
    elif scenario.rules.optimised_start:
        tasks = allocate(Method("start"), first, performance, cost, np.empty(0, int))
    else:
        tasks = hungarian(np.where(np.isfinite(cost), first.rng.random(cost.shape), np.inf))
    start = opening(performance, cost, tasks, first)

    for method in methods:
        solver = Solver(solver_name, scenario, stream(2), first.memory, first.population)
        delay = [None] * (method.late and scenario.rules.late_clock)
        factors = scenario.cost_factors or [1] * scenario.steps
        yield (step := start)
        # Step 7: repeat
        for factor, draw in zip(factors, chain(delay, draws(scenario, stream(3)))):
            yield (step := advance(step, draw, cost * factor, scenario, method, solver))
