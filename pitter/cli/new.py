"""`pitter new`: its options, and what it prints."""

import argparse
import secrets
import warnings
from importlib.util import find_spec
from pathlib import Path

from pitter.checks import InputError


def add_options(command: argparse.ArgumentParser) -> None:
    """Declare the options of `pitter new`."""
    add, kind = command.add_argument, command.add_mutually_exclusive_group().add_argument
    add("target", type=Path, metavar="DIR", help="a new or empty folder")
    kind("--student", action="store_true", help="a copy to hand out, without the solutions")
    kind("--graded", action="store_true", help="assignments, a project and a Moodle question bank")
    add("--profile", help="for --student: quick (the default), paper, or a YAML file")
    add("--seed", type=int, help="for --graded: fixes the questions; left out, one is drawn")


def run(
    target: Path,
    student: bool = False,
    graded: bool = False,
    profile: str | None = None,
    seed: int | None = None,
) -> None:
    """Make the copy, and say what to do with it."""
    if profile is not None and not student:
        raise InputError("--profile goes with --student. A full copy takes it in 'pitter build'.")
    if seed is not None and not graded:
        raise InputError("--seed goes with --graded. For --student, put a seed in a profile.")
    from pitter.press import copies

    if student:
        profile = profile or "quick"
        held, left_out = copies.for_students(target, profile)
        if held:
            print("Students get these files, which the chapters use:", *held, sep="\n    ")
        if left_out:
            print("These are left out, since no chapter names them:", *left_out, sep="\n    ")
        typed = f'"{profile}"' if " " in profile else profile
        print(f"The students' copy is in {target}. For a key with their numbers, run this here:")
        print(f"    pitter build --profile {typed} --out key")
    elif graded:
        seed = secrets.randbelow(1_000_000) if seed is None else seed
        copies.graded(target, seed)
        print(f"The course is in {target}, with the seed {seed}. It holds the solutions.")
        print("Its questions.xml is a question bank, which Moodle imports as 'Moodle XML'.")
        print("To make the students' version, run there: nbgrader generate_assignment allocating")
        if not find_spec("nbgrader"):
            warnings.warn("nbgrader is not installed. It is in the extra 'course'.", stacklevel=1)
    else:
        copies.new(target)
        print(f"The copy is in {target}. Run 'pitter build' there.")
