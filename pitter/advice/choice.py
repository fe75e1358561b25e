"""Advise: choose this period's allocation (Step 5), or list the front to choose from."""

from dataclasses import asdict, dataclass

import numpy as np

from pitter.advice import doubts
from pitter.advice.period import Period
from pitter.advice.seating import BENCH, Seating
from pitter.advice.shortlist import shortlist
from pitter.advice.ties import Ties
from pitter.checks import Tasks, number
from pitter.solvers import AnySolver, kind_of, make_solver, pareto_front
from pitter.step import Step


@dataclass(frozen=True, eq=False)
class Choice:
    """The advice, and what it is compared with. `options` is the front, if that was asked for."""

    plans: dict[str, Step]
    options: list[Tasks] | None
    optimal: bool


def choose(
    period: Period, seating: Seating, solver: AnySolver, seed: int, front: bool, pick: int | None
) -> Choice:
    """The compromise of Equation 11, or the option picked from the front."""
    ties, settings = Ties(period, seating), period.scenario.settings
    performance, cost = seating.by_seat(period.performance), seating.by_seat(period.cost)
    is_open = len(seating.free) > 0  # otherwise everyone is kept, and there is nothing to solve
    rows, columns = shortlist(performance, cost, settings, whole_front=front or pick is not None)
    performance, cost = performance[np.ix_(rows, columns)], cost[np.ix_(rows, columns)]

    def allocation(chosen: Tasks) -> Tasks:
        seats = np.full(len(seating.free), BENCH)
        seats[rows] = np.where(chosen >= 0, columns[chosen], BENCH)
        return ties.calmed(seating.by_task(seats))

    options = None
    if front or pick is not None:
        options = [period.firm.held]
        if is_open:
            found = pareto_front(performance, cost, solver, seed, **asdict(settings))
            options = [allocation(chosen) for chosen in found.tasks]

    if options is not None and pick is not None:
        number("pick", pick, 1, len(options), whole=True)
        tasks, optimal = options[pick - 1], False
    elif is_open:
        search = make_solver(solver, settings, np.random.default_rng(seed))
        tasks = allocation(search.choose(performance, cost))
        optimal = search.optimal
        doubts.warn_if_unproven(search.gap)
        if not search.proves:
            doubts.warn_if_beaten(period, tasks, ties.calmest_optimum)
        doubts.warn_if_swamped(performance, cost, settings)
    else:
        tasks, optimal = period.firm.held, kind_of(solver).proves
    return Choice({"the advice": period.after(tasks)} | staying_put(period), options, optimal)


def staying_put(period: Period) -> dict[str, Step]:
    """Keeping the current allocation, with the same training and with none, if it can be kept."""
    if not period.firm.has_current or not doubts.can_stay(period.firm):
        return {}
    plans = {"staying put": period.staying}
    if period.staying.training.any():
        plans["staying put without training"] = period.after(period.firm.held, trained=False)
    return plans
