"""Today's scorecard, under the names that the 0.1.0 page calls."""

from dataclasses import replace

import pandas as pd

from pitter.companion.released import exhibits
from pitter.companion.study import Study
from pitter.paper import measures, scorecard, table
from pitter.paper.verdicts import CLOSE, Comparison

show_rows = exhibits.verdicts


def applies(study: Study) -> bool:
    """Whether both experiments are the paper's, so that its numbers can be judged."""
    return study.compares("workers", "large_workers")


def reading(study: Study, name: str) -> Study:
    """The study under one of the two readings, with no single switch changed."""
    return replace(study, reading=name, switches={})


def comparisons(study: Study) -> list[Comparison]:
    """What lies behind each row of :meth:`Study.scorecard`."""
    return scorecard.compare_all(study.samples(), study.seed)


def with_causes(study: Study, compared: list[Comparison]) -> pd.DataFrame:
    """The scorecard. The causes that it used to credit were not tested against a control."""
    return scorecard.card(compared)


def tally(card: pd.DataFrame) -> str:
    """What has been corrected since the page's own text was written."""
    return (
        f"**The rule has been corrected since this copy was made.** *Close* now means {CLOSE:.0%} "
        "of the difference between methods that a result shows. No row is credited with a cause, "
        "and convergence is not counted. A new copy of the book explains why."
    )


def reallocations(study: Study, compared: list[Comparison]) -> pd.DataFrame:
    """The claim of about two reallocations. Only every move counts towards the verdict."""
    (ours,) = (one.row() for one in compared if one.claim.measure is measures.moves)
    example = table(12).to_numpy().T
    rows = {
        "every move": (measures.every_move(example), ours["ours"], ours["verdict"]),
        "only new tasks": (measures.new_tasks(example), None, "not judged"),
    }
    counts = pd.DataFrame.from_dict(rows, "index", columns=["Table 12", "ours", "verdict"])
    return counts.rename_axis("counting")
