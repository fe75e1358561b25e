"""Holding a chapter's written explanations to the run.

An explanation is plain Markdown about the paper's settings, in a cell tagged `explanation`. A cell
tagged `claims` follows it, and calls :func:`claims`. Where the explanation does not describe the
run, the page says so above it.
"""

import html
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd
from IPython import display

from pitter.companion.show import outputs, results, tables
from pitter.companion.show.text import NO_MATHS, listed

if TYPE_CHECKING:
    from pitter.companion.study import Study


def about(value: float, stated: float, within: float = 0.1) -> bool:
    """Whether a value is what the text calls "about" `stated`: within a tenth of it, by default."""
    return bool(abs(value - stated) <= within * abs(stated))


def claims(
    study: "Study | None",
    tests: Callable[[], Mapping[str, Any]],
    numbers: pd.DataFrame | None = None,
    decimals: tables.Decimals = 0,
) -> None:
    """Say so if the explanation above this cell does not describe this run.

    Parameters
    ----------
    study : Study or None
        The chapter's parameters; None if the explanation depends on none of them.
    tests : callable
        Returns a dict from each claim, in the explanation's own words, to whether it is true. It
        is not called under another model than the paper's, so it may rely on the paper's sizes.
    numbers : DataFrame, optional
        The run's own key numbers, shown if the explanation does not describe them.
    decimals : int or dict
        Their decimal places.
    """
    record = results.Record(kind="claims", holds=False, claims={})
    text = ""
    if study is not None and study.departures:
        text = "The explanation above is about the paper's settings, and this run changes "
        text += f"{listed(study.departures)}."
    else:
        record["claims"] = {words: bool(true) for words, true in tests().items()}
        untrue = [f"“{words}”" for words, true in record["claims"].items() if not true]
        record["holds"] = not untrue
        if untrue:
            text = f"This run does not bear out {listed(untrue)} in the explanation above."
            if study is not None and study.differences:
                text += " The likely cause is sampling variation, as its draws are not the book's."
    paragraph = f'<p class="settings {NO_MATHS}">{html.escape(text)}</p>' if text else ""
    display.display({"text/html": paragraph}, raw=True, metadata={results.KEY: record})
    if numbers is not None and not record["holds"]:
        outputs.table(numbers, "This run's own numbers.", decimals, name="this-run")
