"""Our results in the layout of the paper's tables, with the published values in brackets."""

import pandas as pd

from pitter import metrics
from pitter.change import Step
from pitter.companion import show
from pitter.companion.study import Study
from pitter.solvers import as_table, pareto_front


def table(study: Study, which: int, *samples: pd.DataFrame) -> None:
    """Show Table 8, 9, 10, 11, 13, 14 or 15. Tables 10 and 11 take the short and the long run."""
    parts = []
    for runs, size in zip(samples, (100, 1000)):
        over = f", over {runs.repetition.nunique()} repetitions"
        published, means = study.published(which, repetitions=size), metrics.mean(runs)
        if which in (10, 14):
            what = "PITTER's improvement (%) on each other method"
            parts.append((what + over, metrics.tpi(means), published, 2))
        elif which in (11, 15):
            parts.append(("Mean total cost" + over, metrics.mean(runs, "cost"), published, 0))
        else:
            parts.append(("Mean total performance" + over, means, published, 0))
            spread = metrics.cv(runs), study.published(which, "cv_percent")
            parts.append(("The coefficient of variation (%)", *spread, 2))
    for (what, ours, published, decimals), rest in zip(parts, ("", ", continued")):
        brackets = "" if published is None else " Published values are in brackets."
        show.table(
            show.beside(ours, published, decimals), f"Table {which}{rest}. {what}.{brackets}"
        )


def front(step: Step) -> pd.DataFrame:
    """The front that a step chose from: NSGA-II's, or the true one where no search listed any."""
    matrices = step.performance_matrix, step.cost_matrix
    return pareto_front(*matrices) if step.front is None else as_table(*matrices, step.front)


def milestones(runs: pd.DataFrame) -> pd.DataFrame:
    """For each method's mean curve: its trough, its recovery, its end, and the mean cost.

    The drop is a percentage of the start, and undefined (NaN) if the start is not positive.
    """
    means = metrics.mean(runs)
    start = means.iloc[0]
    back = metrics.recovery(means.T)
    columns = {
        "trough": means.min(),
        "drop (%)": 100 * (1 - means.min() / start.where(start > 0)),
        "trough at t": means.idxmin(),
        "recovered at t": [str(t) if t < len(means) else "never" for t in back],
        "end": means.iloc[-1],
        "cost a step": metrics.mean(runs, "cost").iloc[1:].mean(),
    }
    return pd.DataFrame(columns)


def largest_gap(ours: pd.DataFrame, published: pd.DataFrame, workers: int) -> str:
    """Where published performance is farthest from ours, as a phrase."""
    gaps = (ours - published).stack() / workers
    t, method = gaps.abs().idxmax()
    side = "below" if gaps[t, method] > 0 else "above"
    return f"{abs(gaps[t, method]):.1f} points a worker {side} ours ({method} at t = {t})"


def verdicts(card: pd.DataFrame) -> None:
    """Show rows of the scorecard, each linked to its chapter."""
    lines = ["| Result | Verdict | Published | Ours | As printed |", "|---|---|---|---|---|"]
    for row in card.itertuples():
        place = f" ({row.at})" if row.at else ""
        verdict = "**differs**" if row.verdict == "differs" else row.verdict
        ours = str(row.ours).replace(" ", "\u00a0")
        lines.append(
            f"| [{row.item}]({row.chapter}.ipynb){place} | {verdict} | {row.published} "
            f"| {ours} | {row.printed_verdict} |"
        )
    show.say("\n".join(lines))
