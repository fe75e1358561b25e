"""The scorecard's samples, and its rows as the page shows them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from pitter.companion import show
from pitter.companion.released import words
from pitter.companion.released.findings.causes import UNEXPLAINED, Explainer, every_move, new_tasks
from pitter.companion.study import Study
from pitter.paper import claims, table
from pitter.paper.verdicts import DIFFERS, WITHIN, Comparison


def applies(study: Study) -> bool:
    """Whether both experiments are the paper's, so that its numbers can be judged."""
    return study.compares("workers", "large_workers")


def reading(study: Study, name: str) -> Study:
    """The study under one of the two readings, with no single switch changed."""
    return replace(study, reading=name, switches={})


def comparisons(study: Study) -> list[Comparison]:
    """What lies behind each row of :meth:`Study.scorecard`."""
    return claims.compare_all(study.samples(), np.random.default_rng(study.seed))


def with_causes(study: Study, compared: list[Comparison]) -> pd.DataFrame:
    """The scorecard, with a cause beside each row that is not within sampling error."""
    explainer = Explainer(study)
    return pd.DataFrame([one.row() | explainer.explain(one) for one in compared])


def show_rows(card: pd.DataFrame) -> None:
    """Show rows of the scorecard, each linked to its chapter."""
    lines = ["| Result | Verdict | Published | Ours | Cause | Under it | As printed |"]
    lines.append("|---" * 7 + "|")
    for row in card.to_dict("records"):
        place = f" ({row['at']})" if row["at"] else ""
        cells = [
            f"[{row['item']}]({row['chapter']}.ipynb){place}",
            f"**{DIFFERS}**" if row["verdict"] == DIFFERS else row["verdict"],
            *(row[name] for name in ("published", "ours", "cause", "under_it", "printed_verdict")),
        ]
        lines.append(f"| {' | '.join(cells)} |".replace(" ± ", "\u00a0±\u00a0"))
    show.say("\n".join(lines))


def tally(card: pd.DataFrame) -> str:
    """A sentence on how many of the rows that miss have a cause."""
    found = card.cause[card.verdict != WITHIN]
    if found.empty:
        return "Every result is within sampling error, so none needs a cause."
    none = found.str.startswith(UNEXPLAINED).sum()
    some = found.str.endswith(f"the rest {UNEXPLAINED}").sum()
    return (
        f"That leaves {words.count(len(found), 'result')} beyond sampling error under the "
        f"`reconstructed` reading: **{len(found) - none - some} with a cause, {some} with a cause "
        f"in part, and {none} unexplained**."
    )


def reallocations(study: Study, compared: list[Comparison]) -> pd.DataFrame:
    """The claim of about two reallocations, judged by both ways of counting."""
    (by_moves,) = (one for one in compared if one.claim.item == claims.REALLOCATIONS)
    by_tasks = Explainer(study).by_new_tasks(by_moves.claim)
    example = table(12).to_numpy().T
    rows = {
        "every move": (every_move(example), by_moves.row()["ours"], by_moves.verdict),
        "only new tasks": (new_tasks(example), by_tasks.row()["ours"], by_tasks.verdict),
    }
    counts = pd.DataFrame.from_dict(rows, "index", columns=["Table 12", "ours", "verdict"])
    return counts.rename_axis("counting")
