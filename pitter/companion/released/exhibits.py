"""The summaries, sentences and tables of those copies' experiments."""

import math
from typing import TYPE_CHECKING

import pandas as pd

from pitter import metrics
from pitter.change import Step
from pitter.companion import show
from pitter.companion.experiments.paper_tables import table as table
from pitter.companion.released import words
from pitter.companion.released.clock import clock_notes as clock_notes
from pitter.companion.study import Study
from pitter.solvers import as_table, pareto_front

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def decimals(runs: pd.DataFrame, *columns: str) -> int:
    """The places that give totals three digits, by default both performance and cost."""
    size = min(runs[column].abs().max() for column in columns or ("performance", "cost"))
    return max(2 - math.floor(math.log10(size)), 0) if size > words.TIE else 0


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


def brief(runs: pd.DataFrame) -> pd.DataFrame:
    """:func:`milestones` with the drop in points, which still reads well below zero."""
    summary = milestones(runs).rename(columns={"drop (%)": "drop"})
    summary["drop"] = metrics.mean(runs).iloc[0] - summary["trough"]
    summary.loc[summary["drop"] <= words.TIE, "recovered at t"] = "no dip"
    return summary


def standing(runs: pd.DataFrame) -> str:
    """A paragraph on PITTER's mean curve, and how it stands against each other method's."""
    summary = milestones(runs)
    leads = summary[["trough", "end"]].rsub(summary.loc["PITTER", ["trough", "end"]]).drop("PITTER")
    troughs, ends = words.leads(leads.trough), words.leads(leads.end)
    return (
        f"Under PITTER, performance {words.dip(metrics.mean(runs).PITTER)}. Trough against trough, "
        f"it is {troughs}. At the end it is {ends}."
    )


def same_cost(runs: pd.DataFrame) -> str:
    """For a caption: that two lines of cost coincide, if they do."""
    costs = metrics.mean(runs, "cost")
    if (costs["PITTER"] - costs["NSGA-II"]).abs().max() > words.TIE:
        return ""
    return " PITTER and NSGA-II cost the same, so their lines coincide."


def solver_note(study: Study) -> str:
    """That the baseline named NSGA-II does not search, if the solver is the exact one."""
    if study.solver != "exact":
        return ""
    return "Step 5 is solved exactly, also for the baseline that keeps the name NSGA-II."


def draw_gaps(top: "Axes", bottom: "Axes", performance: pd.DataFrame, cost: pd.DataFrame) -> None:
    """Our means less the published ones, by t and method: performance above cost."""
    from pitter import plots  # a chapter without figures need not load Matplotlib

    plots.lines(top, performance, "Performance gap (points)")
    plots.lines(bottom, cost, "Cost gap (units)")
    top.set(xlabel="")
    for ax in top, bottom:
        ax.axhline(0, color="black", linewidth=1, zorder=1)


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
