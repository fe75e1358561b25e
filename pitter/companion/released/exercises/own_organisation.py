"""Checks for "Your own organisation"."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from pitter.advice import Advice, assign
from pitter.companion.show.marking import NotYet, require


def exercise_27(answer: object, paths: Sequence[Path | None], options: Mapping) -> None:
    """The advice when only performance counts."""
    if not isinstance(answer, Advice):
        raise NotYet("Give the whole result of `pitter.assign`, not one of its tables or numbers.")
    performance, *others = paths
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the chapter has shown them
        best = assign(performance, *others, **{**options, "weight": 1})
    require(
        answer.expected.shape == best.expected.shape
        and np.allclose(answer.expected, best.expected),
        "Use the same files as above, resistance included, and keep the other options.",
    )
    ours, theirs = answer.totals.iloc[0], best.totals.iloc[0]
    require(
        np.isclose(ours.performance, theirs.performance),
        "Better performance can be had. Which option says how much performance counts?",
    )
    require(
        np.isclose(ours.cost, theirs.cost),
        "The performance is right, but not its cost. Change one option, and keep the others.",
    )
