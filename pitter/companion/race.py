"""A reader's method against PITTER and doing nothing, on the same draws.

This also runs in the page, which has only NumPy. So all that needs a solver is found beforehand.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pitter.batches import RECORDED, run_batch, starts_afresh
from pitter.checks import Matrix
from pitter.methods import Method
from pitter.scenario import Scenario
from pitter.simulation import trace

if TYPE_CHECKING:
    from pitter.companion.study import Study

REPETITIONS = 20


class Result(NamedTuple):
    """Mean performance by t; and two net gains a step, each a mean with its 95% interval."""

    curves: dict[str, list[float]]
    over_nothing: Matrix
    over_pitter: Matrix
    repetitions: int
    training: float  # points given in an average change
    budget: float | None


def net(totals: Matrix) -> Matrix:
    """Performance less cost in an average step, from the two by repetition and t."""
    return (totals[:, 1:, 0] - totals[:, 1:, 1]).mean(axis=1)


def track(study: "Study", world: Scenario) -> dict[str, Any]:
    """A world with its first allocations, and with the rivals' results."""
    from scipy.special import stdtrit

    count = min(REPETITIONS, study.study_repetitions)
    runs = study.run(world, ["PITTER", "CCMM"], count, solver="exact")
    totals = runs[["performance", "cost"]].to_numpy().reshape(2, count, -1, 2)
    starts = [trace(world, "CCMM", study.seed, "exact", i)[0].tasks for i in range(count)]
    return {
        "world": world,
        "seed": study.seed,
        "starts": np.array(starts),
        "curves": totals[..., 0].mean(axis=1),
        "nets": np.array([net(one) for one in totals]),
        "reach": stdtrit(count - 1, 0.975),  # of a 95% interval, in standard errors
    }


def run(method: Method, track: Mapping[str, Any]) -> Result:
    """Put a method through the repetitions of a :func:`track` (Steps 3-7)."""
    worlds = [track["world"].replace(start=start) for start in track["starts"]]
    starts_afresh(worlds[0], method, "exact", track["seed"])  # which warns if it does not
    runs = [
        run_batch(world, [method], "exact", track["seed"], range(repetition, repetition + 1))[0, 0]
        for repetition, world in enumerate(worlds)
    ]
    totals = np.array(runs)

    def interval(sample: Matrix) -> Matrix:
        half = track["reach"] * sample.std(ddof=1) / np.sqrt(len(sample))
        return sample.mean() + np.array([0, -half, half])

    over_pitter, over_nothing = map(interval, net(totals) - track["nets"])
    curves = dict(zip(["PITTER", "CCMM"], track["curves"].tolist()))
    curves["your rules"] = totals[..., 0].mean(axis=0).tolist()
    training = totals[..., RECORDED.index("training")].sum(axis=1).mean()
    return Result(curves, over_nothing, over_pitter, len(runs), training, worlds[0].training_budget)


def worded(gain: Matrix) -> str:
    """A net gain with its interval."""
    mean, low, high = gain
    if np.isclose(low, high):
        return f"{mean:z.1f} units a step (the same in every repetition)."
    return f"{mean:z.1f} units a step (95% interval {low:z.1f} to {high:z.1f})."


def verdict(result: Result) -> str:
    """A race's result in sentences."""
    training = f"Your rules gave {result.training:.1f} points of training."
    if result.budget is not None:
        training += f" The budget cuts off anything beyond {result.budget:.1f}."
    _, low, high = result.over_pitter.round(1)
    ending = "That is too close to call."
    if low > 0 or high < 0:
        ending = "You beat PITTER." if low > 0 else "PITTER is ahead."
    return (
        f"Net gain over doing nothing: {worded(result.over_nothing)}\n"
        f"Lead over PITTER: {worded(result.over_pitter)}\n{training}\n"
        f"{ending} All three met the same {result.repetitions} repetitions."
    )
