"""`assign`, in three steps: read, advise, report."""

import dataclasses
import logging
from collections.abc import Mapping, Sequence
from typing import Any

from pitter import parameters
from pitter.advice import doubts
from pitter.advice.choice import choose
from pitter.advice.direction import warn_of_direction
from pitter.advice.firm import Sources, read_firm
from pitter.advice.period import Period
from pitter.advice.report import Advice, report
from pitter.advice.seating import Seating
from pitter.checks import InputError, one_of
from pitter.checks.values import require_flag
from pitter.files.dialect import Dialect
from pitter.files.formats.sources import Source
from pitter.scenario import Scenario
from pitter.solvers import AnySolver, kind_of
from pitter.solvers.settings import Settings

OPTIONS = [field.name for field in dataclasses.fields(Settings)]
OPTIONS += ["training_factor", "training_price", "training_budget", "move_cost"]
OPTIONS += ["learning", "ceiling", "reading", "switches"]

log = logging.getLogger("pitter.advice")  # the command shows the summary through this


def assign(
    performance: Source,
    cost: Source | None = None,
    resistance: Source | None = None,
    current: Source | None = None,
    *,
    solver: AnySolver = "exact",
    seed: int = 0,
    front: bool = False,
    pick: int | None = None,
    seats: Mapping[str, int] | None = None,
    keep: Sequence[str] | None = None,
    partial: bool = False,
    lower_is_better: bool = False,
    higher_is_better: bool = False,
    **options: Any,
) -> Advice:
    """This period's allocation and training, from observed data (Equations 8-11).

    With `resistance`, performance is carried one step forward as in the simulation, with k at
    its mean, half of `training_factor`. Without it, performance is taken as observed and nobody
    is trained.

    Parameters
    ----------
    performance, cost : path, DataFrame or array
        Worker-by-task tables. NaN counts as a blank cell, and a masked cell as a forbidden pair.
        Without `cost`, the advice has the best total performance.
    resistance : path, DataFrame or array, optional
        The points of performance that resistance would take this period without any training.
        Like cost, it may be one number for each worker or task, in a file or a Series.
    current : path, DataFrame or Series, optional
        The allocation and training so far, such as last period's advice: its file or its `table`.
    solver, seed
        As in :func:`~pitter.solve`.
    front : bool
        List the whole front as numbered options.
    pick : int, optional
        Advise that option, in place of Equation 11's.
    seats : mapping, optional
        How many people a task takes, such as ``{"Packing": 3}``. Any other task takes one.
    keep : sequence of str, optional
        Workers who stay on their current task.
    partial : bool
        Where no full allocation exists, fill as many seats as possible.
    lower_is_better : bool
        Performance is a time or a rank. Resistance then adds to it, training and learning take
        from it, and `ceiling` is its lowest possible value.
    higher_is_better : bool
        Confirms what is otherwise assumed, so that a title or a unit draws no warning.
    **options
        Those of :class:`~pitter.files.Dialect` and :class:`~pitter.solvers.settings.Settings`,
        and from :class:`~pitter.Scenario`: `training_factor`, `training_price`,
        `training_budget` (which counts the training so far), `move_cost`, `learning`,
        `ceiling`, `reading` and `switches`.

    Returns
    -------
    Advice
    """
    parameters.check({"seed": seed})
    kind_of(solver)
    require_flag("partial", partial)
    require_flag("lower_is_better", lower_is_better)
    require_flag("higher_is_better", higher_is_better)
    if lower_is_better and higher_is_better:
        raise InputError("Give --lower-is-better or --higher-is-better, and not both.")
    dialect = Dialect.take(options)
    for name in options:
        one_of("option", name, OPTIONS)
    rules = Scenario(**options)

    # Read
    firm = read_firm(Sources(performance, cost, resistance, current), dialect, seats, keep)
    direction = f"{'Lower' if lower_is_better else 'Higher'} performance is better."
    summary = "\n".join([*firm.summary, direction])
    log.info(summary)
    if not lower_is_better and not higher_is_better:
        warn_of_direction(firm)

    # Advise
    period = Period(firm, rules, lower_is_better)
    choice = choose(period, Seating(period, partial), solver, seed, front, pick)
    doubts.warn_of_scores(period, choice.plans["the advice"])

    # Report
    return report(period, choice, summary)
