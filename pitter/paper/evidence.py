"""The numbers on which the appendix rests its seven switches and its causes."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from pitter import dynamics, metrics
from pitter.checks import Matrix
from pitter.paper.measures import NSGA, PERFORMANCE, PITTER
from pitter.paper.published import series, table
from pitter.scenario import Scenario, Switches

Run = Callable[..., pd.DataFrame]  # a study's `run`: scenario, methods, repetitions, solver


def conclusions(runs: pd.DataFrame) -> pd.Series:
    """What the paper concludes about ten workers rests on: the dip, the recovery and the cost."""
    means, costs = metrics.mean(runs), metrics.mean(runs, "cost").iloc[1:].median()
    lowest, back = means.min(), pd.Series(metrics.recovery(means.T), means.columns)
    numbers = {
        "lowest point": lowest.PITTER,
        "end": means.PITTER.iloc[-1],
        "lowest point less the best baseline's": lowest.PITTER - lowest.drop("PITTER").max(),
        "steps recovered before any baseline": back.drop("PITTER").min() - back.PITTER,
        "median cost less that of doing nothing": costs.PITTER - costs.CCMM,
    }
    return pd.Series(numbers)


def variants(scenario: Scenario) -> dict[str, Scenario]:
    """A scenario as it is, under "none", and without each switch that the exact solver feels."""
    found = {"none": scenario}
    for name in Switches._fields:
        if name != "mutate_every_child":
            found[name] = scenario.replace(switches={name: False})
    found["optimised_start"] = found["optimised_start"].replace(start=None)  # drop Table 4
    return found


def for_switches(
    run: Run, small: Mapping[str, Scenario], large: Scenario, few: int
) -> pd.DataFrame:
    """Published numbers, with ours when a switch is on and off.

    `small` holds the :func:`variants` of the first experiment. The second, `large`, is repeated
    only a `few` times.
    """
    rows = []

    def add(switch: str, what: str, published: float, ours: Callable[[Scenario], float]) -> None:
        on = large if what.endswith("n = 100") else small["none"]
        rows.append([switch, what, published, ours(on), ours(on.replace(switches={switch: False}))])

    def of_means(switch: str, what: str, measure: Callable[[pd.DataFrame], float]) -> None:
        def ours(firm: Scenario) -> float:
            return measure(metrics.mean(run(firm, ["PITTER", "CCMM", "CoMoRe"], solver="exact")))

        add(switch, what, measure(series(9)), ours)

    def spread(firm: Scenario) -> float:
        rng = np.random.default_rng(0)  # so many draws that the seed does not show
        return dynamics.draw_resistance(rng, 20, (10**5,), firm.rules.uniform_draws).std()

    def cv_at_2(firm: Scenario) -> float:
        return metrics.cv(run(opening(firm, 2), ["CCMM"], 1000)).CCMM[2]

    def lowest(firm: Scenario) -> float:
        return metrics.mean(run(firm, ["NSGA-II"], few))["NSGA-II"].min()

    def first_cost(firm: Scenario) -> float:
        return metrics.mean(run(opening(firm, 1), ["CCMM"], few), "cost").CCMM[0]

    add("uniform_draws", "Standard deviation of Table 5", table(5).stack().std(), spread)
    add("uniform_draws", "CCMM's CV at t = 2", series(9, "cv_percent").CCMM[2], cv_at_2)
    of_means("uniform_draws", "CoMoRe's end", lambda m: m.CoMoRe[15])
    of_means("dash_is_one", "CCMM's loss at t = 8", lambda m: m.CCMM[7] - m.CCMM[8])
    of_means("late_clock", "PITTER's loss at t = 1", lambda m: m.PITTER[0] - m.PITTER[1])
    of_means("training_lowers_resistance", "PITTER's end", lambda m: m.PITTER[15])
    of_means("train_before_choice", "PITTER's lowest point", lambda m: m.PITTER.min())
    published = series(13)["NSGA-II"].min()
    add("mutate_every_child", "NSGA-II's lowest point, n = 100", published, lowest)
    add("optimised_start", "Cost at t = 0, n = 100", series(15).CCMM[0], first_cost)
    return pd.DataFrame(rows, columns=["switch", "what we look at", "published", "on", "off"])


def opening(firm: Scenario, steps: int) -> Scenario:
    """A firm's change, cut off after its first steps."""
    return firm.replace(resistance_limits=firm.resistance_limits[:steps])


def first_searches(runs: Mapping[int, pd.DataFrame]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """NSGA-II's first steps with a hundred workers, by the length of the first search.

    Returns the means, with a last row for Tables 13 and 15, and our standard errors.
    """

    def numbers(performance: pd.DataFrame, cost: pd.DataFrame) -> pd.DataFrame:
        start = {"performance at t = 0": performance[0], "cost at t = 0": cost[0]}
        return pd.DataFrame(start | {f"saved by t = {t}": cost[0] - cost[t] for t in (1, 2)})

    found: dict[int | str, pd.DataFrame] = {
        length: numbers(metrics.paths(one, "NSGA-II"), metrics.paths(one, "NSGA-II", "cost"))
        for length, one in runs.items()
    }
    found["published"] = numbers(series(13)[["NSGA-II"]].T, series(15)[["NSGA-II"]].T)
    groups = pd.concat(found, names=["generations"]).groupby("generations", sort=False)
    return groups.mean(), groups.sem()


def last_lead(sample: Matrix, workers: int) -> tuple[float, float]:
    """PITTER's last lead over NSGA-II for one worker, and the standard error of a gap in it.

    The gap is to a published run of 100 repetitions in which each method has draws of its own.
    """
    ends = sample[:, PERFORMANCE, -1][:, [PITTER, NSGA]] / workers
    lead = ends[:, 0] - ends[:, 1]
    variance = lead.var(ddof=1) / len(lead) + ends.var(axis=0, ddof=1).sum() / 100
    return lead.mean(), np.sqrt(variance)
