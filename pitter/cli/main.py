"""The `pitter` command: build, new, mark, parameters and assign."""

import argparse
import errno
import io
import os
import stat
import sys
import warnings
from collections.abc import Sequence
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

from pitter.checks import InputError
from pitter.cli import assign, build, mark, new, parameters
from pitter.press.errors import BuildError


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

    build.add_options(command("build", "run the notebooks and render the book"))
    new.add_options(command("new", "make an editable copy of the book"))
    mark.add_options(command("mark", "mark a class's assignment, in the folder of its course"))
    command("parameters", "list each parameter's default, range, meaning and chapters")
    assign.add_options(command("assign", "advise on this period's allocation and training"))
    return main


def run(arguments: Sequence[str] | None) -> None:
    """Carry out one command, with each warning as a plain line."""
    options = vars(parser().parse_args(arguments))
    commands: dict[str, Any] = {
        "build": build.run,
        "new": new.run,
        "mark": mark.run,
        "parameters": parameters.run,
        "assign": assign.advise,
    }
    if options["command"] in ("build", "new", "mark") and not find_spec("pitter.press.build"):
        raise InputError(f"The students' library has no 'pitter {options['command']}'.")
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_: print(f"Warning: {message}", file=sys.stderr)  # type: ignore[assignment]
        commands[options.pop("command")](**options)


def spell_any_name() -> None:
    """Write redirected output as UTF-8, and escape what a terminal cannot show."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if chosen else "utf-8", errors="backslashreplace")


def is_closed_pipe(error: Exception) -> bool:
    """Whether the reader of our output has gone. Windows calls that an invalid argument."""
    if isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename:
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status.

    That is 0, or 1 for a failure, 2 for bad input, 130 for an interrupt and 141 for a closed pipe.
    """
    spell_any_name()
    # Where JupyterLab is installed, jsonschema would spend a second on this unused option.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    try:
        try:
            run(arguments)
        finally:
            print(end="", flush=True)
    except (InputError, BuildError, OSError, MemoryError) as error:
        if is_closed_pipe(error):  # as in `pitter parameters | head`: the reader has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes at exit
            return 141
        print(f"Error: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt as error:
        print(f"\nInterrupted. {error}".rstrip(), file=sys.stderr)
        return 130
    return 0
