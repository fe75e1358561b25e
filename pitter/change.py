"""One organisational change, step by step. Read it beside the paper's flowchart, Figure 2.

`start` is Steps 1 and 2, `advance` is Steps 3 to 6, and `run` is the loop of Step 7. Every call to
`frictions` can be skipped on a first reading: for the paper's model it changes nothing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from pitter import dynamics, frictions
from pitter.checks import Matrix, Tasks
from pitter.methods import Method
from pitter.own_rules import Referee, own_resistance
from pitter.scenario import Scenario
from pitter.solvers import AnySolver, Memory, Solver, make_solver
from pitter.solvers.problem import on_task, random_allocation, total
from pitter.step import Step as Step


class Luck(IntEnum):
    """What chance decides. Each has a random stream of its own, so none disturbs another."""

    FIRM = 0
    START = 1
    SEARCH = 2
    DRAWS = 3
    ERRORS = 4
    TEMPERS = 5
    OWN_RULES = 6


def stream(seed: int, repetition: int, luck: Luck) -> np.random.Generator:
    """The random generator for one purpose in one repetition."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(repetition, int(luck))))


class Draw(NamedTuple):
    """One column of the change curve, drawn: each pair's resistance, and its k of Equation 8."""

    resistance: Matrix
    factor: Matrix


@dataclass(frozen=True)
class Manager:
    """One method at work on one firm, with all that it keeps from step to step."""

    scenario: Scenario
    method: Method
    solver: Solver
    initial_cost: Matrix
    errors: np.random.Generator  # of observation


def start(scenario: Scenario, solver: Solver, rng: np.random.Generator) -> Step:
    """Steps 1 and 2: the organisation at t = 0."""
    # Step 1: the matrices
    performance, cost = scenario.matrices(rng)

    # Step 2: the first allocation
    if scenario.start is not None:
        tasks = np.array(scenario.start)
    elif scenario.rules.optimised_start:
        tasks = solver.choose(performance, cost)
    else:
        tasks = random_allocation(np.isfinite(cost), solver.rng)
    return replace(Step.first(performance, cost, tasks), front=solver.listed, gap=solver.gap)


def advance(last: Step, draw: Draw | None, manager: Manager) -> Step:
    """Steps 3 to 6: from one moment to the next. Without a `draw`, only the choice is made anew."""
    scenario, method, rules = manager.scenario, manager.method, manager.scenario.rules
    held, performance = last.tasks, last.performance_matrix
    cumulative = frictions.still_acting(last.cumulative, last.training, scenario)

    # Step 3: resistance, and the training that it calls for (Equation 8)
    drawn = resistance = training = np.zeros(performance.shape)
    if draw is not None:
        drawn = resistance = draw.resistance
        if rules.training_lowers_resistance:
            resistance = resistance - cumulative[:, None]
        training = method.training(resistance, draw.factor)
    if rules.train_before_choice:  # this reading takes Step 6 early, on the task held
        received = frictions.affordable(on_task(training, held), last.training_given, scenario)
        cumulative = cumulative + received

    # Step 4: the new performance (Equation 10)
    if draw is not None:
        performance = dynamics.next_performance(performance, resistance, cumulative)
    performance, traces = frictions.with_time(performance, last, drawn, scenario)

    # Step 5: the new allocation (Equation 11)
    cost = frictions.cost_now(manager.initial_cost, last.t + 1, held, scenario)
    seen = frictions.as_seen(performance, held, scenario, manager.errors)
    tasks = method.choose(seen, cost, held, manager.solver)

    # Step 6: cumulative training (Equation 9), on the new task
    if not rules.train_before_choice:
        received = frictions.affordable(on_task(training, tasks), last.training_given, scenario)
        cumulative = cumulative + received

    return Step(
        t=last.t + 1,
        performance_matrix=performance,
        seen_matrix=seen,
        traces=traces,
        cost_matrix=cost,
        resistance_matrix=resistance,
        training_matrix=training,
        resistance=on_task(resistance, held if rules.train_before_choice else tasks),
        training=received,
        cumulative=cumulative,
        training_given=last.training_given + received,
        tasks=tasks,
        front=manager.solver.listed,
        gap=manager.solver.gap,
        performance=float(total(performance, tasks)),
        cost=float(total(cost, tasks)) + frictions.bill(received, scenario),
        moves=count_moves(held, tasks),
    )


def count_moves(held: Tasks, tasks: Tasks) -> int:
    """How many workers take up a new task."""
    return int(np.count_nonzero((tasks != held) & (tasks >= 0)))


def draws(scenario: Scenario, seed: int, repetition: int) -> Iterator[Draw]:
    """What Step 3 draws for each column of the change curve (Table 1)."""
    rng = stream(seed, repetition, Luck.DRAWS)
    source = frictions.Copula(scenario, rng, stream(seed, repetition, Luck.TEMPERS))
    resistance = None
    for t, limit in enumerate(scenario.resistance_limits, 1):
        if limit is None:  # the table's dash
            limit = 1.0 if scenario.rules.dash_is_one else 0.0
        if scenario.resistance is None:
            uniform = scenario.rules.uniform_draws
            resistance = dynamics.draw_resistance(source, limit, scenario.shape, uniform)
        else:
            resistance = own_resistance(scenario, rng, limit, resistance, t, repetition)
        yield Draw(
            resistance=frictions.deepened(resistance, limit, scenario),
            factor=dynamics.draw_factor(rng, scenario.training_factor, scenario.shape),
        )


def run(
    scenario: Scenario, methods: Sequence[Method], solver: AnySolver, seed: int, repetition: int
) -> Iterator[list[Step]]:
    """One repetition. For each t, the step of every method, from one start and the same draws."""
    generations = scenario.start_generations or scenario.generations
    first_settings = replace(scenario.settings, generations=generations)
    first_search = make_solver(
        solver, first_settings, stream(seed, repetition, Luck.START), repetition
    )
    first = start(scenario, first_search, stream(seed, repetition, Luck.FIRM))

    firm = first.performance_matrix, first.cost_matrix
    managers, referees = [], []
    solved: Memory = {}  # what one method has solved, the others need not solve again
    for method in methods:
        rng = stream(seed, repetition, Luck.SEARCH)
        search = first_search.successor(scenario.settings, rng, solved, *firm)
        errors = stream(seed, repetition, Luck.ERRORS)
        referee = Referee(scenario, repetition, stream(seed, repetition, Luck.OWN_RULES))
        referees.append(referee)  # it only acts on rules that a user wrote
        method = referee.watching(method)
        managers.append(Manager(scenario, method, search, first.cost_matrix, errors))

    # Step 7: repeat until the change is over
    steps, last_draw = [first] * len(methods), None
    yield steps
    for draw in draws(scenario, seed, repetition):
        steps = steps.copy()
        for i, manager in enumerate(managers):
            referees[i].note(steps[i])
            late = manager.method.late and scenario.rules.late_clock
            steps[i] = advance(steps[i], last_draw if late else draw, manager)
        last_draw = draw
        solved.clear()
        yield steps
