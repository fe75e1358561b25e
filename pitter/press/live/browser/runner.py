"""Run a reader's code as a notebook's cell would, and then its check or its race."""

import ast
import builtins
import io
import json
import linecache
import sys
import traceback
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from difflib import get_close_matches
from typing import Any

import pitter
from pitter.companion import race
from pitter.companion.show import marking
from pitter.press.live.browser import science, tables
from pitter.press.live.browser.names import Known, needed_by

OWN = "your code"  # its file name
MOST = 5000  # characters of output
ENTRY = 'mine = pitter.Method("My rule", allocate, train)'
ONLY_NUMPY = "The page has Python, NumPy and part of pitter. For the rest, open the notebook."


class Output(io.TextIOBase):
    """Hands on what is printed at once, so that it outlives a run that has to be stopped."""

    def __init__(self, send: Callable[[str], None]) -> None:
        self.send, self.room = send, MOST

    def write(self, text: str) -> int:
        """Send the text, or as much as there is room for."""
        if self.room >= 0:
            cut = "\n[The rest of the output is not shown.]" * (len(text) > self.room)
            self.send(text[: self.room] + cut)
            self.room -= len(text)
        return len(text)


def no_input(prompt: str = "") -> str:
    """Stands for `input`, since nobody could answer."""
    raise RuntimeError("The page cannot ask for input. Write the value in your code.")


def no_solver(*arguments: object, **options: object) -> None:
    """Stands for the library's functions that need Numba or pandas."""
    raise ImportError("The library's solvers and its `simulate` do not run in the page.")


def start() -> None:
    """Put the stand-ins where the library and the chapters look for pandas and SciPy."""
    sys.modules["pandas"] = tables
    sys.modules.update(dict.fromkeys(["scipy", "scipy.optimize", "scipy.special"], science))
    vars(science).update(optimize=science, special=science)
    vars(pitter).update(dict.fromkeys(["simulate", "solve", "pareto_front"], no_solver))


def explained(error: BaseException, names: list[str]) -> str:
    """An error with the reader's own line, and with none of ours."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == OWN]
    cause = str(error)
    if isinstance(error, SyntaxError) and not lines:
        lines, cause = [error.lineno], error.msg
    elif isinstance(error, NameError) and error.name not in names:
        for near in get_close_matches(error.name or "", [*names, *dir(builtins)], n=1):
            cause += f". Did you mean: {near!r}?"
    parts = [f"{type(error).__name__}: {cause[:500]}".removesuffix(": ")]
    if lines and lines[-1]:
        parts.append(f"In line {lines[-1]}: {linecache.getline(OWN, lines[-1]).strip()[:200]}")
    parts += [note for note in getattr(error, "__notes__", []) if " rule of " in note]
    return "\n".join([*parts, ONLY_NUMPY] if isinstance(error, ImportError) else parts)


def prepare(source: str, known: Known, variables: dict[str, Any]) -> list[str]:
    """Make the chapter's names that some code uses; returns those that the page cannot have."""
    missing = []
    for name, statement in needed_by(source, known).items():
        try:
            exec(statement or "raise ImportError", variables)
        except Exception:  # it needs a library that is not here, or a name that does
            missing.append(name)
    return missing


def execute(tree: ast.Module, variables: dict[str, Any]) -> None:
    """Run the reader's code. If it ends in a value, show that, as a notebook does."""
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, OWN, "exec"), variables)
    if isinstance(last, ast.Expr):
        value = eval(compile(ast.Expression(last.value), OWN, "eval"), variables)
        if value is not None:
            print(value)


def checked(check: str, variables: dict[str, Any]) -> str:
    """What the notebook's own check says, apart from anything that the answer prints."""
    said: list[str] = []
    vars(marking)["print"] = said.append
    exec(check, variables)
    return "\n".join(said)[:1000]


def as_file(code: str, known: Known) -> str:
    """The reader's rules as a methods file, with all that they use of the chapter."""
    if "Method(" not in code:
        code = f"{code.rstrip()}\n\n\n{ENTRY}"
    needed = [statement for statement in needed_by(code, known).values() if statement]
    imports = [line for line in needed if line.startswith(("import ", "from "))]
    parts = ["\n".join(imports), *(part for part in needed if part not in imports), code]
    return "\n\n\n".join(part.strip("\n") for part in parts if part) + "\n"


def raced(code: str, world: str, known: Known, variables: dict[str, Any]) -> dict[str, Any]:
    """The reader's method against PITTER, in one of the chapter's `tracks`."""
    chapter: dict[str, Any] = {}
    prepare("tracks", known, chapter)
    if "tracks" not in chapter:
        raise pitter.InputError("This firm is too large for a race in the page.")
    if "Method(" not in code:
        exec(ENTRY, variables | {"pitter": pitter}, variables)
    if not isinstance(variables.get("mine"), pitter.Method):
        raise pitter.InputError(f"Give your method the name `mine`, as in {ENTRY}")
    result = race.run(variables["mine"], chapter["tracks"][world])
    verdict = f"World: {world}\n{race.verdict(result)}"
    return {"verdict": verdict, "curves": result.curves, "file": as_file(code, known)}


def run(chapter: str, request: str, send: Callable[[str], None]) -> str:
    """Answer a request from the page, in JSON. Each run starts from the chapter's own values."""
    data, asked = json.loads(chapter), json.loads(request)
    exercise, code = data["exercises"][asked["title"]], asked["code"]
    known, output, missing = data["known"][exercise["known"]], Output(send), []
    variables: dict[str, Any] = {"__name__": "__main__", "input": no_input}
    linecache.cache[OWN] = len(code), None, code.splitlines(keepends=True), OWN
    answer: dict[str, Any] = {}
    with redirect_stdout(output), redirect_stderr(output), warnings.catch_warnings():  # type: ignore[type-var]
        warnings.showwarning = lambda message, *_: print(f"Warning: {message}")  # type: ignore[assignment]
        try:
            tree = ast.parse(code, OWN)
            missing = prepare(code, known, variables)
            execute(tree, variables)
            if exercise["race"]:
                answer = raced(code, asked["world"], known, variables)
            elif exercise["check"]:
                answer["verdict"] = checked(exercise["check"], variables)
        except BaseException as error:  # the reader's code may raise anything, or call exit()
            answer["error"] = explained(error, [*known, *variables])
    if absent := [f"`{name}`" for name in missing if name not in variables]:
        answer["note"] = f"The chapter's {' and '.join(absent)} cannot be used here. {ONLY_NUMPY}"
    return json.dumps(answer)
