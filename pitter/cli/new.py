"""`pitter new`: its options, and what it prints."""

import argparse
from pathlib import Path


def add_options(command: argparse.ArgumentParser) -> None:
    """Declare the options of `pitter new`."""
    add = command.add_argument
    add("target", type=Path, metavar="DIR", help="a new or empty folder")
    add("--student", action="store_true", help="leave out the solutions")


def run(target: Path, student: bool = False) -> None:
    """Make the copy, and say what to do with it."""
    from pitter.press import copies

    copies.new(target, student)
    print(f"The copy is in {target}. Run 'pitter build' there.")
