"""Our results in the layout of the paper's tables, with the published values in brackets."""

import pandas as pd

from pitter import metrics
from pitter.change import Step
from pitter.companion import show
from pitter.companion.study import Study
from pitter.solvers import as_table, pareto_front


def cells(study: Study, which: int, runs: pd.DataFrame, repetitions: int) -> pd.DataFrame:
    """One table of results as text; `repetitions` picks the half of Table 10 or 11."""
    published = study.published(which, repetitions=repetitions)
    if which in (10, 14):
        return show.beside(metrics.tpi(metrics.mean(runs)), published, 2)
    if which in (11, 15):
        return show.beside(metrics.mean(runs, "cost"), published)
    means = show.beside(metrics.mean(runs), published)
    spread = show.beside(metrics.cv(runs), study.published(which, "cv_percent"), 2)
    return pd.concat({"Mean": means, "CV (%)": spread}, axis=1)


def table(study: Study, which: int, *samples: pd.DataFrame) -> None:
    """Show Table 8, 9, 10, 11, 13, 14 or 15. Tables 10 and 11 take the short and the long run."""
    counts = [runs.repetition.nunique() for runs in samples]
    parts = [cells(study, which, runs, size) for runs, size in zip(samples, (100, 1000))]
    names = [f"{length} run" for length in ("Short", "Long")]
    what = "Mean total performance and its coefficient of variation"
    if which in (10, 14):
        what = "PITTER's improvement (%) on each other method"
    elif which in (11, 15):
        what = "Mean total cost"
    brackets = "" if study.published(which) is None else " Published values are in brackets."
    show.table(
        pd.concat(parts, axis=1, keys=names) if len(parts) > 1 else parts[0],
        f"Table {which}. {what}, over {show.listed(counts)} repetitions.{brackets}",
    )


def front(step: Step) -> pd.DataFrame:
    """The front that a step chose from: NSGA-II's, or the true one where no search listed any."""
    matrices = step.performance_matrix, step.cost_matrix
    return pareto_front(*matrices) if step.front is None else as_table(*matrices, step.front)


def milestones(runs: pd.DataFrame) -> pd.DataFrame:
    """For each method's mean curve: its trough, its recovery, its end, and the mean cost."""
    means = metrics.mean(runs)
    back = metrics.recovery(means.T)
    columns = {
        "trough": means.min(),
        "drop (%)": 100 * (1 - means.min() / means.iloc[0]),
        "trough at t": means.idxmin(),
        "recovered at t": [str(t) if t < len(means) else "never" for t in back],
        "end": means.iloc[-1],
        "cost a step": metrics.mean(runs, "cost").iloc[1:].mean(),
    }
    return pd.DataFrame(columns)


def largest_gap(ours: pd.DataFrame, published: pd.DataFrame, workers: int) -> str:
    """Where mean performance is farthest from the published, as a phrase."""
    gaps = (ours - published).stack() / workers
    t, method = gaps.abs().idxmax()
    side = "above" if gaps[t, method] > 0 else "below"
    return f"{abs(gaps[t, method]):.1f} points a worker {side} it ({method} at t = {t})"


def verdicts(card: pd.DataFrame) -> None:
    """Show rows of the scorecard, each linked to its chapter."""
    lines = ["| Result | Published | Ours | Verdict | As printed |", "|---|---|---|---|---|"]
    for row in card.itertuples():
        place = f" ({row.at})" if row.at else ""
        verdict = "**differs**" if row.verdict == "differs" else row.verdict
        ours = str(row.ours).replace(" ", "\u00a0")
        lines.append(
            f"| [{row.item}]({row.chapter}.ipynb){place} | {row.published} | {ours} "
            f"| {verdict} | {row.printed_verdict} |"
        )
    show.say("\n".join(lines))
