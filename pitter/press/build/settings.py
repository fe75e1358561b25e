"""The parameters of one build: read, checked, and written out again as a profile."""

import shutil
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pitter.advice import assign
from pitter.advice.firm import Sources, skips_anything
from pitter.checks import InputError, one_of
from pitter.companion.experiments import sweep_settings
from pitter.companion.study import SHARED, Study, own_methods, parameters
from pitter.companion.study.contracts import CONTRACTS, DIALECT
from pitter.companion.study.parameters import Declared
from pitter.files import Dialect
from pitter.files.formats.sources import split_sheet
from pitter.parameters import DEFAULT, Role, named
from pitter.press import sources

OF_ADVICE = named(Role.DIALECT, Role.ADVICE)


def read(
    root: Path, profile: str, overrides: Sequence[Sequence[str]]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The parameters of one of the book's own profiles, and those that the user set."""
    profiles = {path.stem: path for path in sorted((root / "notebooks/profiles").glob("*.yml"))}
    if profile not in profiles and not Path(profile).is_file():
        if Path(profile).suffix:
            raise InputError(f"{profile}: there is no such file.")
        one_of("profile", profile, profiles)
    listed = parameters.read_profile(profiles.get(profile, Path(profile)))
    typed = {name: parameters.parse(name, text) for name, text in overrides}
    return (listed, typed) if profile in ("paper", "quick") else ({}, listed | typed)


def check(values: dict[str, Any], book: Declared, running: Sequence[str]) -> None:
    """Refuse an unknown name, a bad value or a faulty file before anything runs."""
    known = [*SHARED, *(name for names in book.values() for name in names)]
    known += [name for contract in CONTRACTS.values() for name in contract.names]
    for name in values:
        one_of("parameter", name, dict.fromkeys(known))
    parameters.check_chapters(values)
    study = Study(**{name: value for name, value in values.items() if name in SHARED})
    for caution in study.cautions:
        warnings.warn(caution, stacklevel=1)
    if "vary" in values or any("vary" in book[chapter] for chapter in running):
        sweep_settings.check(study, values.get("vary", DEFAULT["vary"]))
    own_methods.try_out(study.own_methods, study.fair())
    if any({"methods_file", "large_workers"} <= {*book[chapter]} for chapter in running):
        own_methods.try_out(study.own_methods, study.fair(study.large_workers))
    if values.get("performance_file"):  # a trial run finds any fault in the files now
        paths: list[Any] = [values.get(name) or None for name in parameters.FILES]
        options = {name: values[name] for name in OF_ADVICE if values.get(name) is not None}
        assign(*paths, scale="range", **options)


def warn_of_unused(values: Mapping[str, Any], book: Declared, running: Sequence[str]) -> None:
    """Warn of each parameter that reaches none of the chapters being run."""
    # An older copy of a chapter is given the shared parameters that have been added since.
    shipped = sources.declarations(sources.shipped())
    book = {name: {*book[name], *SHARED.keys() & shipped.get(name, [])} for name in book}
    for message in parameters.unused(values, {name: book[name] for name in running}, book):
        warnings.warn(message, stacklevel=1)


def copy_files(values: Mapping[str, Any], folder: Path, prefix: str = "") -> dict[str, Any]:
    """Copy the user's files into a folder, under their parameters' names.

    Returns the values that point to the copies, so that no page shows a path of this machine.
    """
    changed = dict(values)
    for name in filter(values.get, parameters.FILES):
        path, sheet = split_sheet(values[name])
        copy = name + path.suffix
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, folder / copy)
        changed[name] = f"{prefix}{copy}#{sheet}" if sheet else prefix + copy
    if values.get("methods_file"):  # these keep their own names, which an error message shows
        path = Path(values["methods_file"])
        entries = own_methods.files(path)
        for file in own_methods.needed(entries):
            source, target = entries[0].parent / file, folder / "methods_file" / file
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
            if prefix and source not in entries:  # said once, when the profile is written
                print(f"Your methods use {file}, so the book holds a copy of it.")
        changed["methods_file"] = f"{prefix}methods_file" + f"/{path.name}" * path.is_file()
    return changed


def holds_unread(values: Mapping[str, Any]) -> bool:
    """Whether the user's tables hold anything that is not read, and so may be private."""
    if not values.get("performance_file"):
        return False
    paths: list[Any] = [values.get(name) or None for name in parameters.FILES]
    dialect = Dialect(**{name: values[name] for name in DIALECT if values.get(name) is not None})
    return skips_anything(Sources(*paths), dialect, values.get("seats"))


def write_profile(values: Mapping[str, Any], only: Sequence[str], results: Path) -> None:
    """Write `parameters.yml`, and beside it the files that it needs and that may be published."""
    command = "pitter build --profile parameters.yml" + "".join(f" --only {name}" for name in only)
    text = (
        f"# What the build was given; run.yml has the defaults too. To build it again:\n# {command}"
    )
    with TemporaryDirectory() as nowhere:
        copied = copy_files(values, Path(nowhere), prefix="inputs/")
    if holds_unread(values):
        values = {name: value for name, value in values.items() if name not in parameters.FILES}
        text += "\n# First put your own tables in inputs/, under the names below."
        print("Parts of your tables are not read, so the book holds no copy of those files.")
    copy_files(values, results / "inputs")
    results.mkdir(exist_ok=True)
    (results / "parameters.yml").write_text(f"{text}\n{parameters.as_profile(copied)}", "utf-8")
