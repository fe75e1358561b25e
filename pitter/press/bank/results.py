"""Questions on the paper's results: chapters 7 to 9."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from pitter import metrics
from pitter.dynamics import draw_resistance
from pitter.press.bank import worked
from pitter.press.bank.question import Kind, Question, added, placed, short, table, ward_table
from pitter.solvers.problem import hungarian, on_task, total


def net_gain(rng: Generator) -> Question:
    """7. Work out a net gain"""
    nothing = 10 * rng.integers(94, 99) - 10 * np.cumsum([0, *rng.integers(8, 20, 3)])
    ours = nothing + 5 * np.cumsum([0, *rng.integers(4, 16, 3)])
    wages = np.full(4, 10 * rng.integers(90, 96))
    cost = wages + [0, *rng.integers(10, 40, 3)]
    runs = worked.as_runs(PITTER=(ours, cost), CCMM=(nothing, wages))
    gain, points, bill = metrics.net_gain(runs).PITTER[0], (ours - nothing)[1:], (cost - wages)[1:]
    rows = {"PITTER's performance": ours, "PITTER's cost": cost}
    rows |= {"Performance, doing nothing": nothing, "Cost, doing nothing": wages}
    return Question(
        "A change takes three steps after the start, which is step "
        f"0.{table('Step', range(4), rows)}A point is worth one unit. What is PITTER's net gain "
        "over doing nothing, in units a step?",
        f"PITTER brings {added(points)} extra points, and costs {added(bill)} extra units. Over "
        f"three steps that is ({points.sum()} − {bill.sum()}) / 3 = {short(gain)} a step.",
        gain,
        [
            (points.mean(), "That leaves out the extra cost."),
            (3 * gain, "That is the whole change. Divide by the number of steps."),
            (3 * gain / 4, "Step 0 is the start, so there are three steps to average."),
            (points[-1] - bill[-1], "That is the last step alone."),
        ],
        0.5,
    )


def interval(rng: Generator) -> Question:
    """7. Say how sure a mean is"""
    mean, spread, root = rng.integers(120, 520), rng.integers(50, 91), rng.choice([10, 12, 15, 20])
    count, error = root**2, spread / root
    sample = np.arange(count) - (count - 1) / 2
    low = metrics.interval(mean + spread * sample / sample.std(ddof=1)).low
    return Question(
        f"In {count} repetitions, a method's net gain has a mean of {mean} units and a standard "
        f"deviation of {spread}. What is the lower end of the 95% interval for the mean?",
        f"The standard error is {spread} / √{count} = {short(error)}. The interval reaches about "
        f"two of those to each side of {mean}, so its lower end is {low:.1f}. Both 1.96 and 2 are "
        "accepted.",
        low,
        [
            (mean - 1.96 * spread, "That is the spread of single repetitions, not of their mean."),
            (mean - error, "A 95% interval reaches about two standard errors, not one."),
            (mean - 1.96 * spread / count, "Divide by the square root of the repetitions."),
            (2 * mean - low, "That is the upper end."),
        ],
        0.5,
    )


def improvement(rng: Generator) -> Question:
    """7. Read a percentage improvement"""
    start, ours, other = rng.integers(940, 990), rng.integers(600, 800), rng.integers(230, 520)
    answer = metrics.tpi(pd.DataFrame({"PITTER": [ours], "other": [other]})).other[0]
    return Question(
        f"A firm starts at {start} points. At the bottom of the dip it has {ours} under PITTER and "
        f"{other} under a baseline. What is PITTER's total performance improvement (Equation 12) "
        "at that step, in percent? Leave out the percent sign.",
        f"The lead is taken as a share of the baseline: 100 × ({ours} − {other}) / {other} = "
        f"{answer:.1f}. So the same lead looks larger, the lower the baseline has sunk.",
        answer,
        [
            (100 * (ours - other) / ours, "Divide by the baseline's performance, not PITTER's."),
            (100 * (ours - other) / start, "Divide by the baseline's performance, not the start."),
            (100 * ours / other, "That is the ratio. Equation 12 takes only the lead."),
        ],
        0.5,
    )


def in_turn(rng: Generator) -> Question | None:
    """8. Measure what a poor search misses"""
    resistance, taken = draw_resistance(rng, 44, (3, 3)), []
    if len(np.unique(resistance)) < 9:  # nobody has to break a tie
        return None
    for row in resistance:
        taken.append(next(task for task in np.argsort(row) if task not in taken))
    tasks, best = np.array(taken), hungarian(resistance)
    met, least = total(resistance, tasks), total(resistance, best)
    return Question(
        f"This is a month's resistance.{ward_table('Points', resistance)}Ana, Ben and Chen choose "
        "in that order, each taking the free task that they resist least. How many more points "
        "of resistance do they meet than with the allocation that the Hungarian algorithm finds?",
        f"Choosing in turn puts {placed(tasks)}, for {added(on_task(resistance, tasks))}. The "
        f"best of the six allocations has {placed(best)}, for {added(on_task(resistance, best))}. "
        f"The difference is {short(met - least)}.",
        met - least,
        [
            (0, "An early choice can leave a later nurse with a task that she resists far more."),
            (met, "That is all that they meet. Take off what the best allocation meets."),
            (met - resistance.min(axis=1).sum(), "No allocation gives two nurses the same task."),
        ],
        0.1,
    )


def hollow(rng: Generator) -> Question | None:
    """9. Find the hollow in a front"""
    performance, cost = worked.draw_front(rng, 6)
    wins = {}  # for each point, a worth at which it is clearly the best
    for worth in 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 10:
        values = worth * performance - cost
        if np.sum(values == values.max()) == 1:
            wins[int(values.argmax())] = worth
    if len(wins) != 5 or not {0, 5} <= wins.keys():
        return None
    (hidden,) = set(range(6)) - wins.keys()
    points, units = np.diff(performance)[hidden - 1 :], np.diff(cost)[hidden - 1 :]
    prices, names = units / points, "ABCDEF"
    if prices[0] < prices[1] + 0.1:
        return None
    return Question(
        "This is a ward's front."
        + table("Allocation", names, {"Performance": performance, "Cost": cost})
        + "A manager decides what a point is worth, and takes the allocation with the highest "
        "value less cost. Which one will she never take, whatever worth she decides on?",
        f"Going from {names[hidden - 1]} to {names[hidden]} costs {units[0]} / {points[0]} = "
        f"{short(prices[0])} units a point, and going on to {names[hidden + 1]} only {units[1]} / "
        f"{points[1]} = {short(prices[1])}. Whoever takes the first step also takes the second. So "
        f"{names[hidden]} lies in a hollow, which no straight line touches.",
        names[hidden],
        [(names[i], f"She takes it if a point is worth {wins[i]} units.") for i in sorted(wins)],
    )


KINDS: list[Kind] = [net_gain, interval, improvement, in_turn, hollow]
