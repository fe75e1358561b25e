"""`pitter mark`: its options."""

import argparse
from importlib.util import find_spec
from pathlib import Path

from pitter.press.errors import BuildError


def add_options(command: argparse.ArgumentParser) -> None:
    """Declare the options of `pitter mark`."""
    add = command.add_argument
    add("assignment", metavar="ASSIGNMENT", help="its folder's name in source, such as allocating")
    add("source", nargs="?", metavar="ZIP_OR_FOLDER", help="the work; left out, that in submitted")
    add("--worksheet", type=Path, metavar="FILE", help="Moodle's grading worksheet, to fill in")


def run(assignment: str, source: str | None = None, worksheet: Path | None = None) -> None:
    """Mark a class, in the folder of its course."""
    if not find_spec("nbgrader"):
        raise BuildError("Marking needs nbgrader, which is in the extra 'course'.")
    from pitter.press.marking import steps

    try:
        steps.mark(assignment.rstrip("/\\"), Path(source) if source else None, worksheet)
    except KeyboardInterrupt:
        raise KeyboardInterrupt("What was marked is kept. Run it again to finish.") from None
