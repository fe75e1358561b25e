"""Warnings about advice that is right for the numbers, but may not be what the user meant."""

import warnings

import numpy as np

from pitter.advice.firm import Firm
from pitter.advice.period import Period
from pitter.advice.seating import headcount
from pitter.checks import Matrix, Tasks
from pitter.files.headings import DESCRIPTIONS, mentions
from pitter.files.layout.record import MOMENT
from pitter.files.names import ignoring, some, typed
from pitter.files.numbers import FORBIDDEN
from pitter.solvers.problem import on_task, squared, total
from pitter.solvers.settings import Settings
from pitter.step import Step

ABSENT = r"left(?!.hand)|leaving|resigned|retired|quit|inactive|no longer|cannot|(do|must) not"
SWAMPED = 10  # one objective's range over the other's, beyond which it all but decides alone
ROUNDING = 1e-6  # a smaller difference between two totals is not worth a warning


def warn(message: str) -> None:
    """Warn the caller of `assign`, which is two calls above the function that doubts."""
    warnings.warn(message, stacklevel=5)


def warn_of_scores(period: Period, advised: Step) -> None:
    """Every doubt about the scores behind the advice."""
    warn_if_all_equal(period.firm)
    warn_of_zeros(period.firm, advised)
    warn_of_headcounts(period.firm)
    warn_of_remarks(period.firm)
    warn_if_below_zero(period, advised)


def warn_if_all_equal(firm: Firm) -> None:
    """A table that prefers nothing is often one of ticks, which were read as forbidden pairs."""
    table, allowed = firm.tables.performance, firm.tables.allowed
    scores = firm.performance[allowed]
    if len(scores) > 1 and np.ptp(scores) == 0:
        forbidding = (table.text(*pair) for pair in np.argwhere(np.isinf(table.values.to_numpy())))
        marked = [text for text in forbidding if text.lower() in FORBIDDEN]
        fix = "If some are better than others, give them different numbers."
        if marked:
            fix = f"If a mark stands for a level, say which (--means {typed(marked[0])} 1)."
        warn(
            f"In {table.name}, every allowed score is {scores[0]:g}, so performance decides "
            f"nothing. {fix}"
        )
    if firm.tables.cost and len(scores) > 1 and not firm.cost[allowed].any():
        warn(
            f"In {firm.tables.cost.name}, every allowed cost is 0. If these are formulas, "
            "recalculate and save the workbook. If nothing has a cost, leave the table out."
        )


def warn_of_zeros(firm: Firm, advised: Step) -> None:
    """A score of 0 often means that the worker cannot do the task."""
    table, tasks = firm.tables.performance, advised.tasks
    unskilled = np.flatnonzero((tasks >= 0) & (on_task(firm.performance, tasks) == 0)).tolist()
    if unskilled:
        pairs = some((table.pair(worker, tasks[worker]) for worker in unskilled), 8)
        pair = unskilled[0], tasks[unskilled[0]]
        place, is_meant = table.where(*pair), table.replaced[table.places.to_numpy()[pair]]
        key = typed(table.text(*pair) or "blank") if is_meant else "0"
        instead = ", in place of its present meaning" if is_meant else ""
        warn(
            f"{place}: the advice gives a task scored 0, for {pairs}. If that means that the "
            f"worker cannot do it, say so{instead} (--means {key} forbidden)."
        )


def warn_of_headcounts(firm: Firm) -> None:
    """A first or last row that repeats the seats is the sheet's own note of them."""
    is_telling = firm.seats.max() > 1 and len(firm.seats) > 2
    for i in sorted({0, len(firm.workers) - 1}):
        if is_telling and (firm.performance[i] == firm.seats).all():
            name = firm.workers[i]
            warn(
                f"In {firm.tables.performance.name}, the scores of {name!r} are the numbers of "
                f"seats. If it is no worker, leave it out {ignoring(name)}."
            )


def warn_of_remarks(firm: Firm) -> None:
    """A remark on a few rows may rule someone out. It is private, so we say neither whose nor what.

    Under an English heading we look for the usual words. Under any other, a phrase is enough.
    """
    for column in firm.tables.performance.layout.unread:
        is_english = not column.heading or mentions(DESCRIPTIONS, column.heading)
        is_sparse = column.is_worded and "" in column.texts and not column.is_mostly(MOMENT)
        has_phrase = is_sparse and not is_english and any(" " in text for text in column.sample)
        if has_phrase or any(mentions(ABSENT, text) for text in column.sample):
            warn(
                f"{column.place}: the remarks under {column.title!r} are not read. If one rules "
                "out a worker or a pair, leave the worker out with --ignore, or mark the pair with "
                f"x. If not, confirm it {ignoring(column.title)}."
            )


def warn_if_below_zero(period: Period, advised: Step) -> None:
    """Resistance that is out of scale with the scores."""
    if period.in_own_units(advised.performance) < 0 <= period.firm.performance.min():
        cause = "Training" if period.lower_is_better else "Resistance"
        warn(f"{cause} takes performance below 0. Are both in one unit?")


def can_stay(firm: Firm) -> bool:
    """Whether the current allocation can be kept. If not, a warning says why."""
    stuck = np.array(firm.workers)[np.isinf(on_task(firm.cost, firm.held))]
    crowded = np.array(firm.tasks)[headcount(firm.held, len(firm.tasks)) > firm.seats]
    if len(stuck):
        warn(f"Staying put is no option: the task of {some(stuck)} is forbidden.")
    elif len(crowded):
        warn(f"Staying put is no option: {some(crowded)} has more people than seats.")
    return not len(stuck) and not len(crowded)


def warn_if_unproven(gap: float | None) -> None:
    """The exact solver stopped short."""
    if gap is not None:
        warn(
            "The exact search reached its work_limit, so this allocation is not proven optimal; "
            f"the gap is {gap:.3g}. To search for longer, raise it (--work-limit)."
        )


def warn_if_beaten(period: Period, tasks: Tasks, rival: Tasks) -> None:
    """NSGA-II's answer may be far from the front, above all in a large firm."""
    gain = total(period.performance, rival) - total(period.performance, tasks)
    saving = total(period.cost, tasks) - total(period.cost, rival)
    if min(gain, saving) > -ROUNDING and max(gain, saving) > ROUNDING:
        warn(
            f"The search fell short: another allocation performs better by {abs(gain):,.6g} and "
            f"costs {abs(saving):,.6g} less. To find the best one, use --solver exact."
        )


def warn_if_swamped(performance: Matrix, cost: Matrix, settings: Settings) -> None:
    """The units, and not the user, decide which objective counts."""
    from pitter.solvers.exact import Tree

    if settings.scale != "raw" or settings.weight in (0, 1) or not cost[np.isfinite(cost)].any():
        return
    ranges = dict(zip(["performance", "cost"], Tree(squared(-performance), squared(cost)).ranges))
    small, large = sorted(ranges, key=lambda goal: ranges[goal])
    stretch = dict(zip(ranges, settings.stretch(*ranges.values())))
    relief = max(stretch[small] / stretch[large], 1)  # a weight may make up for the units
    if 0 < SWAMPED * relief * ranges[small] < ranges[large]:
        warn(
            f"In these units {large} swamps {small}: along the front they vary by "
            f"{ranges[large]:,.6g} and {ranges[small]:,.6g}, so {large} all but decides alone. "
            "Scale both to their range (--scale range), and set their balance (--weight)."
        )
