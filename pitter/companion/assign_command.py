"""`pitter assign`: its options, and what it prints."""

import argparse
from typing import Any

from pitter.checks import InputError
from pitter.solvers.settings import SOLVERS


def add_options(command: argparse.ArgumentParser) -> None:
    """Declare the command's arguments. One left out takes the function's own default."""
    add = command.add_argument
    add("performance", help="workers by tasks, in CSV, TSV or xlsx (book.xlsx#Sheet)")
    add("cost", help="the same for cost; Inf, x or - forbids a pair")
    add("--resistance", metavar="FILE", help="points lost, for each pair or each worker")
    add("--current", metavar="FILE", help="the allocation and training so far: the last --out")
    add("--out", metavar="FILE", help="save the advice in a new .csv, .tsv or .xlsx")
    add("--front", metavar="FILE", nargs="?", const="", help="list every option, or save them")
    add("--pick", type=int, metavar="N", help="advise option N of the front")
    add("--scale", choices=["raw", "range"], help="own units (the default), or shares of the range")
    add("--solver", choices=SOLVERS, help="exact by default")
    add("--seed", type=int, help="for NSGA-II")
    add("--reading", choices=["reconstructed", "printed"], help="how the paper is read")
    for name, text in {
        "weight": "importance of performance, 0 to 1 (0.5)",
        "move-cost": "cost of each move (0)",
        "training-factor": "twice the training given for a point of resistance (0.1)",
        "training-price": "cost of a point of training (0)",
        "training-budget": "points of training in all, counting those already given",
        "learning": "points gained on the task held (0)",
        "ceiling": "the highest possible performance",
        "work-limit": "pairs that the exact solver may examine",
    }.items():
        add(f"--{name}", type=float, metavar="X", help=text)
    add("--tasks-are-rows", action="store_true", help="the performance matrix has a row a task")
    add("--decimal", metavar="MARK", help=". or , where the numbers do not show it")
    add("--encoding", help="for text that is not Unicode, such as cp1253")
    add("--repeats", choices=["refuse", "mean"], help="for a pair that is listed more than once")


def advise(out: str | None = None, front: str | None = None, **options: Any) -> None:
    """Print this period's advice, and save what was asked for."""
    from pitter.advice import assign
    from pitter.files import state

    targets = [state.check_target(path).resolve() for path in (out, front) if path]
    if len(set(targets)) < len(targets):
        raise InputError("--out and --front need different files.")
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
