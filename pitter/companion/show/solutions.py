"""Running a solution in a notebook without giving it away."""

import html
import io
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

from IPython import display

from pitter.companion.show import results


@contextmanager
def solution(variables: dict[str, Any]) -> Iterator[None]:
    """Fold what a block prints, and then put a notebook's ``globals()`` back as they were.

    So a solution never takes the place of the reader's answer of the same name.
    """
    before = dict(variables)
    try:
        with redirect_stdout(io.StringIO()) as output:
            yield
    finally:
        for name in variables.keys() - before.keys():
            del variables[name]
        variables.update(before)
    if text := output.getvalue():
        summary = "<summary>What the solution prints</summary>"
        folded = f"<details>{summary}<pre>{html.escape(text)}</pre></details>"
        record = {results.KEY: results.Record(kind="solution")}
        display.display({"text/html": folded, "text/plain": text}, raw=True, metadata=record)
