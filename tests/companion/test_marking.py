"""What a check prints, and that the book's checks are all tested and keep their answers hidden."""

import ast
import re
from importlib import import_module
from pathlib import Path

import nbformat
import numpy as np
import pytest
from exercise_harness import NOTEBOOKS, chapters, code
from nbclient import NotebookClient

from pitter.companion import show
from pitter.companion.show import marking


@pytest.mark.parametrize(
    ("answer", "line"),
    [
        (None, "Not attempted yet."),
        (2, "Correct."),
        (np.array([2, 2]), "Correct."),
        (3, "Not yet. Add them."),
        (np.array([2, 3]), "Not yet. Add them."),
        (np.array([]), "Not yet. Add them."),
        ("two", "Not yet. The answer is not of the kind asked for (TypeError: "),
    ],
)
def test_a_check_with_a_condition_and_a_hint_prints_one_line(answer, line, capsys):
    show.check(answer, lambda mine: mine + 2 == 4, "Add them.")
    (printed,) = capsys.readouterr().out.splitlines()
    assert printed.startswith(line)


def test_a_student_can_interrupt_a_check():
    def endless():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        show.check(endless, lambda function: function())


def checks():
    """The code of each check in the book, by the number of its exercise."""
    found, number = {}, None
    for cell in (cell for cells in chapters() for cell in cells):
        if question := re.match(r"\*\*Exercise (\w+(\.\d+)?)", cell.source):
            number = question[1]
        if code([cell], "check"):
            found[number] = cell.source
    return found


def test_every_check_in_the_book_is_tried_with_right_and_wrong_answers():
    tests = "".join(
        path.read_text("utf-8") for path in Path(__file__).parents[1].rglob("test_*.py")
    )
    tried = set(re.findall(r'\bverify\(\s*"(\w+\.\d+)",', tests))
    assert sorted(tried) == sorted(checks())


@pytest.mark.parametrize(("number", "source"), checks().items(), ids=checks())
def test_a_checks_cell_works_nothing_out(number, source):
    *imports, last = ast.parse(source).body
    assert all(isinstance(statement, ast.Import | ast.ImportFrom) for statement in imports)
    calls = [node for node in ast.walk(last) if isinstance(node, ast.Call | ast.Lambda)]
    assert list(map(ast.unparse, calls)) == [ast.unparse(last), "globals()"]
    module = "pitter.companion.exercise_checks."
    checkers = [s for s in imports if getattr(s, "module", "").startswith(module)]
    assert ast.unparse(last.value.args[1]) in [alias.name for s in checkers for alias in s.names]


def test_an_error_names_the_students_own_line(capsys):
    def mine():
        return np.zeros(2).reshape(3)

    show.check(mine, lambda function: function())
    line = mine.__code__.co_firstlineno + 1
    assert capsys.readouterr().out.endswith(f"(line {line}: return np.zeros(2).reshape(3))\n")


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ([(1, 2), (3, 4), (5, 6)], "a list of pairs, 3 in all"),
        ([1, 2], "a list of length 2"),
        (7, "a single number"),
        (np.ones((3, 4)), "a table of 3 by 4 numbers"),
        ("banana", "'banana'"),
        ([1, 2, np.nan], "[1.0, 2.0, nan]"),
    ],
)
def test_an_answer_of_the_wrong_form_is_described(answer, words):
    with pytest.raises(marking.NotYet, match=re.escape(f"Three. You gave {words}.")):
        marking.numbers(answer, (3,), "Three.")


def test_a_chapter_that_is_run_in_order_checks_the_readers_answer():
    notebook = nbformat.read(NOTEBOOKS / "problem.ipynb", as_version=4)
    (check,) = [cell for cell in notebook.cells if code([cell], "check")]
    starter = notebook.cells[notebook.cells.index(check) - 1]
    starter.source = starter.source.replace("None", '"banana"')
    again = nbformat.v4.new_code_cell(check.source)  # after the solution has run
    notebook.cells.append(again)
    NotebookClient(notebook).execute(cwd=str(NOTEBOOKS))
    for cell in check, again:
        assert cell.outputs[0].text == "Not yet. Return a single True or False.\n"


# The solutions of the copies whose exercises give the answer pandas objects
WITH_PANDAS = {
    "ten_workers.enough_repetitions": lambda t, m: np.ceil((1.96 * t.sem() / m) ** 2 * len(t)),
    "sweep.pairing_saves": lambda a, b: (a.sem() ** 2 + b.sem() ** 2) / (b - a).sem() ** 2,
    "exact_optimum.lost_distance": lambda found, true: np.subtract(
        *[
            np.hypot(f.performance - true.performance.max(), f.cost - true.cost.min()).min()
            for f in (found, true)
        ]
    ),
    "own_organisation.cheapest_option": lambda front, needed, most: min(
        front.query("performance >= @needed and moves <= @most").option, default=0
    ),
}


@pytest.mark.parametrize("name", WITH_PANDAS)
def test_an_older_copys_check_still_gives_the_answer_pandas(name, capsys):
    module, function = name.split(".")
    check = getattr(import_module(f"pitter.companion.exercise_checks.{module}"), function)
    show.check(WITH_PANDAS[name], check)
    show.check(lambda *given: 1, check)
    assert re.fullmatch("Correct.\nNot yet. .*\n", capsys.readouterr().out)
