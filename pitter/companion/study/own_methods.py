"""The parameter `methods_file`: a user's own methods, from a Python file or a folder of them."""

import ast
import importlib
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any

from pitter.batches import run_batch
from pitter.checks import InputError
from pitter.companion.study import own_files
from pitter.companion.study.own_files import needed as needed
from pitter.methods import METHODS, Method, is_own
from pitter.own_rules import waiting
from pitter.own_rules.home import AtHome, Home
from pitter.scenario import Scenario

EXAMPLE = 'mine = pitter.Method("My rule", allocate, train)'


def files(path: Path) -> list[Path]:
    """The file itself, or the Python files in a folder."""
    if path.is_file():
        return [path]
    if not path.is_dir():
        raise InputError(f"methods_file: there is no file or folder {path}.")
    found = [file for file in sorted(path.glob("[!.]*.py")) if file.is_file()]
    if not found:
        raise InputError(f"methods_file: the folder {path} has no file that ends in .py.")
    return found


def read(path: Path) -> list[Method]:
    """Every method at the top level of these files, on PITTER's clock."""
    taken = dict.fromkeys(METHODS, "one of the paper's methods")
    methods, entries = [], files(path)
    own_files.listen(entries[0].parent.resolve())
    importlib.invalidate_caches()  # a helper module may be new
    for file in entries:
        for method, place in methods_in(file, entries):
            name = method.name
            if not (isinstance(name, str) and name.strip() and name.isprintable()):
                raise InputError(f"{place}: a method's name must be a line of text, not {name!r}.")
            if name in taken:
                raise InputError(f"{place}: the name {name!r} is taken by {taken[name]}.")
            taken[name] = f"the method in {place}"
            methods.append(replace(method, late=METHODS["PITTER"].late))
    if not methods:
        raise InputError(f"{path} has no method at its top level. Add a line such as: {EXAMPLE}")
    return methods


def methods_in(file: Path, entries: list[Path]) -> Iterator[tuple[Method, str]]:
    """Each method that a file makes, with the file and the line. A helper need make none."""
    try:
        tree = ast.parse(file.read_bytes(), str(file))
    except (SyntaxError, ValueError) as error:
        line, cause = getattr(error, "lineno", None) or 1, getattr(error, "msg", error)
        raise InputError(f"{file}, line {line}: {type(error).__name__}: {cause}") from error
    folder = file.parent.resolve()
    texts = own_files.reach([file], folder)[1]
    # A file that names only files in the current folder has always found them there.
    home = Home(
        str(folder), bool(own_files.named(texts, folder) or not own_files.named(texts, Path()))
    )
    made = {name: it for name, it in variables(tree, file, home).items() if isinstance(it, Method)}
    seen = list(METHODS.values())
    for other in entries:  # what is imported from another entry takes part through that one
        if other != file and other.stem in home.modules:
            seen += vars(home.modules[other.stem]).values()
    for variable, method in made.items():
        if not any(method is other for other in seen):
            seen.append(method)
            rules = {"allocate": method.allocate, "train": method.train}
            moved: dict[str, Any] = {n: AtHome(r, home) for n, r in rules.items() if is_own(r)}
            yield replace(method, **moved), f"{file}, line {line_of(variable, tree)}"
    if len(seen) == len(METHODS) and folder / file.name not in own_files.reach(entries, folder)[0]:
        raise InputError(f"{file} has no method at its top level. Add a line such as: {EXAMPLE}")


def variables(tree: ast.Module, file: Path, home: Home) -> dict[str, Any]:
    """Run a file. No module is left behind, so its functions travel to other cores in full."""
    module = ModuleType("_methods_file")
    module.__file__ = str(Path(home.folder, file.name))
    sys.modules[module.__name__] = module  # a dataclass looks for its module as it is made
    try:
        with waiting.reported(), waiting.running(f"The top level of {file.name}"), home.entered():
            exec(compile(tree, str(file), "exec"), vars(module))
    except (Exception, SystemExit) as error:
        place = f"{file}, line {getattr(error, 'lineno', 1)}"
        for frame in traceback.extract_tb(error.__traceback__):
            source = Path(frame.filename)
            if source == file or source.parent == Path(home.folder):
                place = f"{file.with_name(source.name)}, line {frame.lineno}"
        raise InputError(f"{place}: {type(error).__name__}: {error}") from error
    finally:
        del sys.modules[module.__name__]
    return vars(module)


def line_of(variable: str, tree: ast.Module) -> int:
    """The last line at the top level that gives a variable its value."""
    lines = [1]
    for statement in tree.body:
        if not isinstance(statement, ast.FunctionDef | ast.ClassDef):
            for node in ast.walk(statement):
                stored = isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
                if stored and ast.unparse(node) == variable:
                    lines.append(statement.lineno)
    return lines[-1]


@contextmanager
def faults_as_bad_input() -> Iterator[None]:
    """Report an error in a user's rule in one line, since a build shows no traceback or note."""
    try:
        yield
    except (Exception, SystemExit) as error:
        if notes := [note for note in getattr(error, "__notes__", []) if " rule of " in note]:
            raise InputError(f"{notes[0]} {type(error).__name__}: {error}") from error
        raise


def try_out(methods: Sequence[Method], scenario: Scenario) -> None:
    """Find a faulty rule at once, by one repetition that needs no search."""
    switches = dict(scenario.switches) | {"optimised_start": False}
    for method in methods:
        if method.own_rules:
            trial = method if callable(method.allocate) else replace(method, allocate="stay")
            with faults_as_bad_input(), waiting.reported():
                run_batch(scenario.replace(switches=switches), [trial], "exact", 0, range(1))
