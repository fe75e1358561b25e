"""The `pitter` command: build, new, parameters and assign."""

import argparse
import io
import os
import signal
import sys
import warnings
import webbrowser
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pitter.checks import InputError
from pitter.companion import assign_command
from pitter.companion.errors import BuildError


def add_build_options(command: argparse.ArgumentParser) -> None:
    """Declare the options of `pitter build`."""
    add = command.add_argument
    add("--profile", help="paper (the default), quick, or a YAML file of parameters")
    add("-p", dest="overrides", nargs=2, action="append", metavar=("NAME", "VALUE"), help="set one")
    add("--only", action="append", metavar="CHAPTER", help="run it; the others stay as stored")
    add("--out", type=Path, metavar="DIR", help="where the book goes (_build/book)")
    add("--open", dest="show", action="store_true", help="open the book in a browser")
    for flag, name in ("--pdf", "book.pdf"), ("--slides", "lecture.pptx"):
        add(flag, dest="downloads", action="append_const", const=name, help=f"also write {name}")
    add("--force", action="store_true", help="compute everything again, whatever is cached")
    add("--no-execute", dest="run", action="store_false", help="render the stored outputs")
    add("--refresh", action="store_true", help="store the new outputs in the notebooks")
    add("--cluster", metavar="ADDRESS", help="simulate on this Dask scheduler")


def parser() -> argparse.ArgumentParser:
    """The commands and their options. An option left out takes the function's own default."""
    main = argparse.ArgumentParser("pitter", description="A companion to the PITTER paper.")
    main.add_argument("--version", action="version", version=f"pitter {version('pitter')}")
    commands = main.add_subparsers(dest="command", required=True)

    def command(name: str, text: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=text,
            description=text,
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
        )

    add_build_options(command("build", "run the notebooks and render the book"))
    add = command("new", "make an editable copy of the book").add_argument
    add("target", type=Path, metavar="DIR", help="a new or empty folder")
    add("--student", action="store_true", help="leave out the solutions")
    command("parameters", "list each parameter's default, range, meaning and chapters")
    assign_command.add_options(command("assign", "advise on this period's allocation and training"))
    return main


# Each command imports its own modules, which are slow to load.


def build(show: bool = False, **options: Any) -> None:
    """`pitter build`."""
    for name in "SIGTERM", "SIGHUP":  # tidy up as for Ctrl-C, unless nohup says to go on
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    from pitter.companion.build import steps

    front = steps.build(**options)
    for name in sorted(set(options.get("downloads", []))):
        print(f"Wrote {front.with_name(name)}")
    print(f"The book is at {front}", flush=True)
    if show and not webbrowser.open(front.as_uri()):
        warnings.warn("No browser could be opened.", stacklevel=1)


def new(target: Path, student: bool = False) -> None:
    """`pitter new`."""
    from pitter.companion import sources

    sources.new(target, student)
    print(f"The copy is in {target}. Run 'pitter build' there.")


def list_parameters() -> None:
    """`pitter parameters`."""
    from pitter.companion import parameters, sources

    print(parameters.listing(sources.declarations(sources.current())))


def run(arguments: Sequence[str] | None) -> None:
    """Carry out one command, with each warning as a plain line."""
    options = vars(parser().parse_args(arguments))
    commands: dict[str, Any] = {
        "build": build,
        "new": new,
        "parameters": list_parameters,
        "assign": assign_command.advise,
    }
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_: print(f"Warning: {message}", file=sys.stderr)  # type: ignore[assignment]
        commands[options.pop("command")](**options)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status.

    That is 0, or 1 for a failure, 2 for bad input, 130 for an interrupt and 141 for a closed pipe.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the terminal cannot show
    try:
        try:
            run(arguments)
        finally:
            print(end="", flush=True)
    except BrokenPipeError:  # as in `pitter parameters | head`: the reader has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes at exit
        return 141
    except (InputError, BuildError, OSError, MemoryError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt as error:
        print(f"\nInterrupted. {error}".rstrip(), file=sys.stderr)
        return 130
    return 0
