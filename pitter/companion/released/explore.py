"""The 0.1.0 Explorer's note on the clock, and its stored view of two solvers."""

from itertools import product
from typing import Any

from pitter import metrics
from pitter.companion.live_view import command as command
from pitter.companion.live_view import for_browser as for_browser
from pitter.companion.live_view import what_is_run as what_is_run
from pitter.companion.study import Study


def clock(study: Study) -> str:
    """A sentence on `late_clock`, if it is on."""
    if not study.small.rules.late_clock:
        return ""
    return (
        "With the switch late_clock on, PITTER and NSGA-II run one step late and never meet the "
        "change curve's last limit. That can decide a close comparison with the other two."
    )


def stored(study: Study, sizes: list[int], repetitions: int) -> dict[str, Any]:
    """The data of :func:`pitter.plots.explorer.page`: drawn firms of each size, by both solvers."""
    solvers = ["pymoo" if study.solver == "pymoo" else "nsga2", "exact"]
    curves = {}
    for size, solver in product(sizes, solvers):
        runs = study.run(study.scenario(size), repetitions=repetitions, solver=solver)
        means, costs = metrics.mean(runs) / size, metrics.mean(runs, "cost")[1:].mean() / size
        curves[f"{size}|{solver}"] = {
            name: {"performance": means[name].round(3).tolist(), "cost": round(costs[name], 3)}
            for name in means
        }
    return {
        "choices": {"size": sizes, "solver": solvers},
        "start": {"size": sizes[-1], "solver": solvers[0]},
        "curves": curves,
    }
