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
from pitter.companion import assign_command


def parser() -> argparse.ArgumentParser:
    """The commands and their options. An option left out takes the function's own default."""
    main = argparse.ArgumentParser("pitter", description="A companion to the PITTER paper.")
    commands = main.add_subparsers(dest="command", required=True)

    def command(name: str, text: str) -> Any:
        shared: dict[str, Any] = {"argument_default": argparse.SUPPRESS, "allow_abbrev": False}
        return commands.add_parser(name, help=text, description=text, **shared)

    add = command("build", "run the notebooks and render the book").add_argument
    add("--profile", help="paper (the default), quick, or a YAML file of parameters")
    add("-p", dest="overrides", nargs=2, action="append", metavar=("NAME", "VALUE"), help="set one")
    add("--only", action="append", metavar="CHAPTER", help="run it; the others stay as stored")
    add("--out", type=Path, metavar="DIR", help="where the book goes (_build/book)")
    add("--no-execute", dest="run", action="store_false", help="render the stored outputs")
    add("--refresh", action="store_true", help="store the new outputs in the notebooks")
    add("--cluster", metavar="ADDRESS", help="simulate on this Dask scheduler")

    add = command("new", "make an editable copy of the book").add_argument
    add("target", type=Path, metavar="DIR", help="a new or empty folder")
    add("--student", action="store_true", help="leave out the solutions")

    assign_command.add_options(command("assign", "advise on this period's allocation and training"))
    return main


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
                assign_command.advise(**options)
            elif command == "new":
                from pitter.companion.sources import new

                new(**options)
                print(f"The copy is in {options['target']}. Run 'pitter build' there.")
            else:
                from pitter.companion.build import build
                from pitter.companion.errors import BuildError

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
