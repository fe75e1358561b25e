"""Try an exercise's own cells with right and wrong answers, without running its chapter."""

import ast
import io
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path

import nbformat

from pitter.press import folds

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
# Answers that no exercise asks for. Every check must refuse them all, with a hint.
ODD = ["'text'", "[]", "set()", "{}", "float('nan')", "[None, None]", "[[1, 2], [3]]", "object()"]
ODD += ["lambda *arguments: 'banana'"]
ODD += ["__import__('numpy').zeros(0)", "lambda *arguments: 1 / 0", "lambda *arguments: []"]


@cache
def chapters():
    """The cells of every notebook, with its solutions as a page shows them."""
    notebooks = [nbformat.read(path, as_version=4) for path in sorted(NOTEBOOKS.glob("*.ipynb"))]
    for notebook in notebooks:
        folds.unfold_solutions(notebook)
    return [notebook.cells for notebook in notebooks]


def code(cells, tag):
    """The code of the cells with a tag."""
    tagged = [cell for cell in cells if tag in cell.metadata.get("tags", [])]
    return "\n".join(cell.source for cell in tagged if cell.cell_type == "code")


def find(number):
    """The cells of an exercise's chapter, and its own cells from question to solution."""
    for cells in chapters():
        for first, cell in enumerate(cells):
            if cell.source.startswith(f"**Exercise {number} "):
                last = next(i for i in range(first, len(cells)) if code([cells[i]], "solution"))
                return cells, cells[first : last + 1]
    raise LookupError(f"No notebook has Exercise {number}.")


def set_up(cells):
    """The names that a chapter's parameters and imports define."""
    names = {}
    exec(code(cells, "parameters"), names)
    for cell in cells:
        if cell.cell_type == "code" and not code([cell], "check"):
            for statement in ast.parse(cell.source).body:
                if isinstance(statement, ast.Import | ast.ImportFrom):
                    exec(ast.unparse(statement), names)
    return names


def functions(number, **given):
    """The imports and functions of an exercise's chapter, beside the values that are given."""
    cells, _ = find(number)
    names = set_up(cells) | given
    for cell in cells:
        if cell.cell_type == "code" and not code([cell], "solution"):
            for statement in ast.parse(cell.source).body:
                if isinstance(statement, ast.FunctionDef):
                    exec(ast.unparse(statement), names)
    return names


def printed(source, names):
    """Run code, and return what it prints."""
    with redirect_stdout(io.StringIO()) as output:
        exec(source, names)
    return output.getvalue()


def verify(number, given, *, right=(), wrong, solution=True):
    """Test the check of an exercise.

    The starter must count as not attempted, the book's solution and all of `right` as correct,
    and all of `wrong` and `ODD` must get a hint.

    Parameters
    ----------
    number : str
        The exercise, such as "4.2".
    given : dict
        Cheap stand-ins for the chapter's variables that the exercise's cells use.
    right : list of str
        Code that a student might put after the starter, such as ``"needed = 12"``.
    wrong : dict of str to str
        Likewise, each with some words that its hint must contain ("" for any hint).
    solution : bool
        False leaves out a slow solution; running the notebook still tests it.
    """
    chapter, cells = find(number)
    check, started = code(cells, "check"), set_up(chapter) | given
    printed(code(cells, "exercise"), started)
    answer = ast.parse(check).body[-1].value.args[0].value

    def mark(attempt):
        names = dict(started)
        printed(attempt, names)
        return printed(check, names)

    assert mark("") == "Not attempted yet.\n"
    assert f"Run the code that defines `{answer}`" in printed(check, {})  # in a fresh kernel
    assert "returns nothing" in mark(f"def {answer}(*given):\n    total = len(given)")
    for attempt in [code(cells, "solution"), *right] if solution else right:
        assert (line := mark(attempt)) == "Correct.\n", (attempt, line)
    assert wrong and (solution or right)
    for attempt, words in (wrong | {f"{answer} = {odd}": "" for odd in ODD}).items():
        line = mark(attempt)
        assert line.startswith("Not yet. ") and line.count("\n") == 1, (attempt, line)
        assert words in line and "not of the kind asked for" not in line, (attempt, line)
