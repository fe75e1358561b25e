"""Holding a chapter's written explanations to the run.

An explanation is plain Markdown about the paper's settings, in a cell tagged `explanation`. A cell
tagged `claims` follows it, and calls :func:`claims`. That names each claim which the run
does not bear out.
"""

import html
import warnings
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from IPython import display

from pitter.companion.show import outputs, results, tables
from pitter.companion.show.text import NO_MATHS, listed

if TYPE_CHECKING:
    from pitter.companion.study import Study

Tests = Mapping[str, Any] | Callable[[], Mapping[str, Any]]


def about(value: float, stated: float, within: float = 0.1) -> bool:
    """Whether a value is what the text calls "about" `stated`: within a tenth of it, by default."""
    return bool(abs(value - stated) <= within * abs(stated))


def judged(tests: Tests, forgiving: bool) -> dict[str, bool | None]:
    """Whether each claim is true. Under other settings, None is one that cannot be worked out."""
    verdicts: dict[str, bool | None] = {}
    errors = [Exception] if forgiving else []  # a claim may rely on the paper's sizes
    with warnings.catch_warnings(action="ignore" if forgiving else None), suppress(*errors):
        for words, test in (tests() if callable(tests) else tests).items():
            verdicts[words] = None
            strict = np.errstate(divide="raise", invalid="raise") if forgiving else nullcontext()
            with suppress(*errors), strict:  # a share of nothing is neither large nor small
                verdicts[words] = bool(test() if callable(test) else test)
    return verdicts


def under_other_settings(verdicts: Mapping[str, bool | None]) -> str:
    """What became of an explanation's claims in a run that it was not written about."""
    failed = [f"“{words}”" for words, true in verdicts.items() if true is False]
    unknown = [f"“{words}”" for words, true in verdicts.items() if true is None]
    text = "The explanation above is about the paper's settings."
    if failed:
        text += f" This run does not pass its check of {listed(failed)}."
        text += " A check may ask for more than its words do, so look at the numbers too."
    if unknown or not verdicts:
        text += f" In this run, {listed(unknown, 'its claims')} cannot be checked."
    return text


def claims(
    study: "Study | None",
    tests: Tests,
    numbers: pd.DataFrame | None = None,
    decimals: tables.Decimals = 0,
) -> None:
    """Name the claims of the explanation above this cell that this run does not bear out.

    Parameters
    ----------
    study : Study or None
        The chapter's parameters; None if the explanation depends on none of them.
    tests : dict, or a function that returns one
        From each claim, in the explanation's own words, to a function that says whether it is
        true, or to that answer itself.
    numbers : DataFrame, optional
        The run's own key numbers, shown if the explanation is not about them.
    decimals : int or dict
        Their decimal places.
    """
    departs = study is not None and bool(study.departures)
    verdicts = judged(tests, forgiving=departs)
    untrue = [f"“{words}”" for words, true in verdicts.items() if not true]
    holds, text = bool(verdicts) and not untrue, ""
    if departs:
        text = under_other_settings(verdicts)
    elif untrue:
        text = f"This run does not bear out {listed(untrue)} in the explanation above."
        if study is not None and study.changed:
            text += " The likely cause is sampling variation, as its draws are not the book's."
    record = results.Record(kind="claims", holds=holds, claims=verdicts, departs=departs)
    paragraph = f'<p class="settings {NO_MATHS}">{html.escape(text)}</p>' if text else ""
    display.display({"text/html": paragraph}, raw=True, metadata={results.KEY: record})
    if numbers is not None and (departs or not holds):
        outputs.table(numbers, "This run's own numbers.", decimals, name="this-run")
