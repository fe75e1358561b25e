"""`pitter assign`: its options, and what it prints."""

import argparse
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pitter.checks import InputError
from pitter.solvers.settings import SOLVERS


def add_options(command: argparse.ArgumentParser) -> None:
    """Declare the command's arguments. One left out takes the function's own default."""
    add = command.add_argument
    add("performance", help="workers by tasks, in CSV, TSV, xlsx, ods or xls (book.xlsx#Sheet)")
    # With nargs="?", argparse would refuse a cost table that comes after an option.
    cost = add("cost", metavar="[cost]", help="the same for cost; without it, the best total")
    cost.required = False
    add("--resistance", metavar="FILE", help="points lost, for each pair, worker or task")
    add("--current", metavar="FILE", help="the allocation and training so far: the last --out")
    add("--out", metavar="FILE", help="save the advice in a new .csv, .tsv or .xlsx")
    add_reading_options(command)
    add_choosing_options(command)
    add = command.add_argument_group("moves and training").add_argument
    add("--reading", choices=["reconstructed", "printed"], help="how the paper is read")
    for name, text in {
        "move-cost": "cost of each move (0)",
        "training-factor": "twice the training given for a point of resistance (0.1)",
        "training-price": "cost of a point of training (0)",
        "training-budget": "points of training in all, counting those already given",
        "learning": "points gained on the task held (0)",
        "ceiling": "the best possible performance",
    }.items():
        add(f"--{name}", type=float, metavar="X", help=text)


def add_reading_options(command: argparse.ArgumentParser) -> None:
    """The options that say what the tables hold."""
    add = command.add_argument_group(
        "reading the tables",
        'A COLUMN is a heading of the performance table, or a place such as "column 3". For '
        "another table put its role in front, as in cost:Wage, and repeat the option.",
    ).add_argument
    for name, text in {"worker": "who", "task": "which task", "value": "which number"}.items():
        add(
            f"--{name}-column",
            action="append",
            metavar="COLUMN",
            help=f"the column that says {text}",
        )
    add(
        "--means",
        nargs=2,
        action="append",
        metavar=("TEXT", "VALUE"),
        help="what a word, tick, number or 'blank' stands for: a number or 'forbidden'. "
        "Unless you say otherwise, Inf, x and - forbid a pair",
    )
    add("--ignore", action="append", metavar="NAME", help="leave out a column or a row")
    add("--lower-is-better", action="store_true", help="performance is a time or a rank")
    add("--higher-is-better", action="store_true", help="confirm what is otherwise assumed")
    add("--tasks-are-rows", action="store_true", help="the performance matrix has a row a task")
    add("--decimal", metavar="MARK", help=". or , where the numbers do not show it")
    add("--encoding", help="for text that is not Unicode, such as cp1253")
    add("--repeats", choices=["refuse", "mean"], help="for a pair that is listed more than once")


def add_choosing_options(command: argparse.ArgumentParser) -> None:
    """The options that say which allocations are possible, and which is best."""
    add = command.add_argument_group("choosing the allocation").add_argument
    add("--seats", nargs=2, action="append", metavar=("TASK", "N"), help="a task takes N people")
    add("--keep", action="append", metavar="WORKER", help="a worker stays on their current task")
    add("--partial", action="store_true", help="if not all tasks can be filled, fill the most")
    add("--scale", choices=["raw", "range"], help="own units (the default), or shares of the range")
    add("--weight", type=float, metavar="X", help="importance of performance, 0 to 1 (0.5)")
    add("--front", metavar="FILE", nargs="?", const="", help="list every option, or save them")
    add("--pick", type=int, metavar="N", help="advise option N of the front")
    add("--solver", choices=SOLVERS, help="exact by default")
    add("--seed", type=int, help="for NSGA-II")
    add("--work-limit", type=float, metavar="X", help="pairs that the exact solver may examine")


def mapping(option: str, pairs: list[list[str]]) -> dict[str, str]:
    """The pairs of a repeated option, of which no two may disagree."""
    given: dict[str, str] = {}
    for key, value in pairs:
        if given.setdefault(key, value) != value:
            raise InputError(f"--{option} gives {key!r} both {given[key]} and {value}. Give one.")
    return given


@contextmanager
def summary_shown() -> Iterator[None]:
    """Say what was read on standard error, before the search starts."""
    log, handler = logging.getLogger("pitter.advice"), logging.StreamHandler(sys.stderr)
    handler.terminator, level = "\n\n", log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)


def advise(out: str | None = None, front: str | None = None, **options: Any) -> None:
    """Print this period's advice, and save what was asked for."""
    from pitter.advice import assign
    from pitter.files import state

    targets = [state.check_target(path).resolve() for path in (out, front) if path]
    if len(set(targets)) < len(targets):
        raise InputError("--out and --front need different files.")
    means = mapping("means", options.pop("means", []))
    counts = mapping("seats", options.pop("seats", []))
    seats = {task: int(count) if count.isdecimal() else count for task, count in counts.items()}
    options |= {"means": means, "seats": seats}
    with summary_shown():
        advice = assign(front=front is not None, **options)
    if out:
        advice.save(out)
    if advice.front is not None and front:
        state.write(advice.front, front)
    print(advice)
    if advice.front is not None and front is not None:
        shown = advice.front.iloc[:, :4].to_string(index=False, float_format="{:,.2f}".format)
        print(f"\nThe front; take an option with --pick:\n{shown}")
    for path in filter(None, (out, front)):
        print(f"Saved {path}.")
