"""In a notebook, bad input is one message, and its hints are Python."""

import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell

from pitter.checks.hints import in_python
from pitter.files.names import ignoring


@pytest.mark.parametrize(
    ("hint", "python"),
    [
        ("say so (--means blank forbidden).", "say so (means = {'blank': 'forbidden'})."),
        ("(--decimal .) or (--decimal ,).", "(decimal = '.') or (decimal = ',')."),
        ("(--lower-is-better); set (--weight)", "(lower_is_better = True); set (weight)"),
        (
            "(--ignore All --seats A 2 --seats B 3)",
            "(ignore = ['All'] and seats = {'A': 2, 'B': 3})",
        ),
        (
            "Say which:\n  --value-column Goal    holds 4",
            "Say which:\n  value_column = 'Goal'    holds 4",
        ),
        ("(--worker-column A --worker-column B)", "(worker_column = ['A', 'B'])"),
        ("--value-column: it needs one", "value_column: it needs one"),
        ("the name 'a--b' (--)", "the name 'a--b' (--)"),
    ],
)
def test_an_option_becomes_a_parameter(hint, python):
    assert in_python(hint) == python


@given(st.lists(st.text("ab -()'\"é,", min_size=1).map(str.strip).filter(bool), min_size=1))
def test_any_name_comes_through(names):
    assert shlex.split(ignoring(*names)[1:-1])  # it is a hint for a shell
    assert in_python(ignoring(*names)) == f"(ignore = {names!r})"


def test_a_notebook_shows_the_message_and_no_traceback(capsys):
    table = "pd.DataFrame({'Nurse': ['A', 'B'], 'Saw': [1, 'high'], 'Glue': [2, 3]})"
    InteractiveShell().run_cell(f"import pandas as pd, pitter; pitter.assign({table})")
    (line,) = capsys.readouterr().out.strip().splitlines()
    assert line.startswith("InputError: ") and "means = {'high': " in line and "--" not in line
