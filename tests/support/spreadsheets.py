"""Made-up staffing sheets, and functions that write and read them."""

from pathlib import Path

import numpy as np
import pytest

from pitter.files import Dialect, read_pair

WORKERS, TASKS = ["Ivo", "Jun", "Kai"], ["Saw", "Glue", "Wrap"]
SCORES = [[4, 2, 1], [2, 5, 3], [1, 3, 4]]
PLAIN = "worker,Saw,Glue,Wrap/Ivo,4,2,1/Jun,2,5,3/Kai,1,3,4"
WAGES = "worker,wage/Ivo,20/Jun,22/Kai,21"
NO = np.inf


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def file(text, name="p.csv"):
    """Write a CSV file, in which a slash ends a line."""
    if text is None:
        return None
    Path(name).write_text(text.replace("/", "\n"), "utf-8")
    return name


def read(p, c=None, **dialect):
    return read_pair(file(p), file(c, "c.csv"), Dialect(**dialect))


def rows(header, line, workers=WORKERS):
    """A matrix, from a pattern for each line: w is the worker, s the scores and n a count."""
    scores = [",".join(map(str, row)) for row in SCORES]
    lines = [
        line.format(w=w, s=scores[n], n=n + 1, i=n, half=n // 2) for n, w in enumerate(workers)
    ]
    return "/".join([header, *lines])


def pairs(header, line):
    """The same in long form: t is the task."""
    cells = [(w, t, SCORES[i][j]) for i, w in enumerate(WORKERS) for j, t in enumerate(TASKS)]
    lines = [
        line.format(w=w, t=t, s=s, n=n, i=n // 3, half=n // 6) for n, (w, t, s) in enumerate(cells)
    ]
    return "/".join([header, *lines])
