"""What a check prints, and that the book's checks are all tested and keep their answers hidden."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest
from exercise_harness import chapters, code

from pitter.companion import show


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
    assert calls == [last.value]
    module = "pitter.companion.exercise_checks."
    checkers = [s for s in imports if getattr(s, "module", "").startswith(module)]
    assert ast.unparse(last.value.args[1]) in [alias.name for s in checkers for alias in s.names]
