"""The `pitter` command: build, new and assign."""

import argparse
import io
import signal
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pitter.checks import InputError
from pitter.solvers.settings import SOLVERS


def parser() -> argparse.ArgumentParser:
    """The commands and their options. An option left out takes the function's own default."""
    main = argparse.ArgumentParser("pitter", description="A companion to the PITTER paper.")
    commands = main.add_subparsers(dest="command", required=True)

    def command(name: str, text: str) -> Any:
        shared: dict[str, Any] = {"argument_default": argparse.SUPPRESS, "allow_abbrev": False}
        return commands.add_parser(name, help=text, description=text, **shared).add_argument

    add = command("build", "run the notebooks and render the book")
    add("--profile", help="paper (the default), quick, or a YAML file of parameters")
    add("-p", dest="overrides", nargs=2, action="append", metavar=("NAME", "VALUE"), help="set one")
    add("--only", action="append", metavar="CHAPTER", help="run it; the others stay as stored")
    add("--out", type=Path, metavar="DIR", help="where the book goes (_build/book)")
    add("--no-execute", dest="run", action="store_false", help="render the stored outputs")
    add("--refresh", action="store_true", help="store the new outputs in the notebooks")
    add("--cluster", metavar="ADDRESS", help="simulate on this Dask scheduler")

    add = command("new", "make an editable copy of the book")
    add("target", type=Path, metavar="DIR", help="a new or empty folder")
    add("--student", action="store_true", help="leave out the solutions")

    add = command("assign", "advise on this period's allocation and training")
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
    return main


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


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command; returns 0, or 1 for a failure, 2 for bad input and 130 for an interrupt."""
    options = vars(parser().parse_args(arguments))
    command, failures = options.pop("command"), [OSError, MemoryError]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the terminal cannot show
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: print(f"Warning: {message}", file=sys.stderr)  # type: ignore[assignment]
            if command == "assign":
                advise(**options)
            elif command == "new":
                from pitter.companion.sources import new

                new(**options)
                print(f"The copy is in {options['target']}. Run 'pitter build' there.")
            else:
                from pitter.companion.build import BuildError, build

                failures.append(BuildError)
                signal.signal(signal.SIGTERM, signal.default_int_handler)  # tidy up as for Ctrl-C
                print(f"The book is at {build(**options)}")
    except (InputError, *failures) as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt as error:
        print(f"\nInterrupted. {error}".rstrip(), file=sys.stderr)
        return 130
    return 0
