"""Questions on whether to believe the result: chapters 10 to 15."""

from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.random import Generator

from pitter import Scenario, rules
from pitter.press.bank import worked
from pitter.press.bank.question import Kind, Question, added, short, table

LESSONS: dict[str, tuple[str, dict[str, float]]] = {
    "compounds": ("compounds: it is paid again in every later month", {}),
    "is kept": (
        "is kept: it lifts her once, and she stays that much better",
        {"training_decay": 1},
    ),
    "is forgotten": (
        "is forgotten: it lifts her once, and each later month takes a fifth of what is left",
        {"training_decay": 1, "training_forgetting": 0.2},
    ),
}


def worth_of_a_lesson(rng: Generator) -> Question:
    """10. Value a lesson"""
    size, months, asked = rng.integers(2, 16), rng.integers(4, 7), rng.choice([*LESSONS])

    def once(resistance: np.ndarray, factor: np.ndarray, now: Any) -> np.ndarray:
        return np.full(resistance.shape, size * (now.t == 1))

    leads = {}
    for name, (_, options) in LESSONS.items():
        switches = {"training_lowers_resistance": False}
        steps = worked.one_nurse(100, [0] * months, once, switches=switches, **options)
        leads[name] = [worked.level(step) - 100 for step in steps[1:]]
    lead = leads.pop(asked)
    return Question(
        f"Ana gets one lesson of {size} points in month 1, which acts at once. The lesson "
        f"{LESSONS[asked][0]}. Leave out any effect on resistance. How many extra points of work "
        f"does the ward get from her in months 1 to {months} together?",
        f"Add up her lead over an untrained twin, month by month: {added(lead)}, to within "
        "rounding.",
        sum(lead),
        [(sum(other), f"That is for a lesson that {name}.") for name, other in leads.items()]
        + [(size, "That is one month's lead. The ward collects her lead in every month.")]
        + [(sum(lead[:-1]), "The lesson acts at once, so month 1 counts too.")],
        0.2,
    )


def healing(rng: Generator) -> Question:
    """11. Let a dip heal"""
    (first, second), share = rng.integers([15, 12], [31, 25]).tolist(), rng.choice([0.2, 0.3, 0.4])
    steps = worked.one_nurse(100, [first, second, 0], None, resistance_healing=share)
    lost, left = [100 - worked.level(step) for step in steps], short(1 - share)
    return Question(
        f"A team's usual output is 100. A change takes {first} points from it on day 1, a further "
        f"{second} on day 2, and none after that. Each day, {share:.0%} of the loss that is left "
        "from earlier days heals. What is the output on day 3?",
        f"The loss is {first} on day 1, {left} × {first} + {second} = {short(lost[2])} on day 2, "
        f"and {left} × {short(lost[2])} = {short(lost[3])} on day 3. That leaves "
        f"{short(100 - lost[3])}.",
        100 - lost[3],
        [
            (100 - (1 - share) * (first + second), "The first day's loss also heals on day 2."),
            (100 - (1 - share) * lost[3], "A loss begins to heal only on the next day."),
            (100 - first - second, "That is the paper's model, in which nothing heals."),
            (lost[3], "That is the loss, and the question asks for the output."),
        ],
        0.2,
    )


def against_others(rng: Generator) -> Question:
    """11. Measure a dip against other hospitals"""
    before = rng.integers(86, 96, 2)
    after = before - rng.integers(2, 7) - [rng.integers(2, 10), 0]
    leads, fall = [ours - others for ours, others in (before, after)], before - after
    rows = dict(zip(["This trust", "The other trusts"], zip(before, after)))
    return Question(
        "A hospital trust changes its records system just before winter. The table gives the "
        "percentage of emergency patients dealt with in four hours. The figures are made up."
        + table("Percent", ["Before", "After"], rows)
        + "By the chapter's method, how many percentage points did the change cost the trust?",
        f"Winter lowers the figure everywhere, so follow the trust's lead over the others. It was "
        f"{short(leads[0])} before and {short(leads[1])} after, a loss of {leads[0] - leads[1]}.",
        leads[0] - leads[1],
        [
            (fall[0], "Part of that fall happened in the other trusts too."),
            (-leads[1], "The trust did not start level with the others."),
            (fall.sum(), "Take the others' fall off the trust's, and do not add it."),
        ],
        0.1,
    )


def belief(rng: Generator) -> Question:
    """12. Weigh a forecast"""
    old, forecast = rng.integers(50, 76), rng.integers(85, 111)
    doubt, error = 5 * rng.choice([1, 2, 3, 4, 6], 2, replace=False)
    firm, before = Scenario.random(2, resistance_limits=[0]), np.full((2, 2), float(old))
    now: Any = SimpleNamespace(t=1, scenario=firm, memory={"belief": (before, doubt**2)})
    seen = np.array([[old, forecast], [old, old]])
    answer, gap = rules.remember(seen, np.arange(2), now, error)[0, 1], forecast - old
    return Question(
        f"A manager believes that Ana would score {old} points on rounds, with a typical error "
        f"(standard deviation) of {doubt}. A forecast, whose typical error is {error}, now says "
        f"{forecast}. No time passes in between. What should she believe, by the chapter's filter?",
        f"The variances are {doubt**2} and {error**2}, so the forecast's weight is {doubt**2} / "
        f"({doubt**2} + {error**2}) = {(answer - old) / gap:.3f}. She moves that share of the way "
        f"from {old} to {forecast}, which gives {answer:.1f}.",
        answer,
        [
            (old + gap * doubt / (doubt + error), "Weigh by the variances, the errors' squares."),
            (old + forecast - answer, "The source with the smaller error gets the larger weight."),
            (old + gap / 2, "That trusts the two equally, but their errors differ."),
            (forecast, "That believes the forecast and forgets the past."),
        ],
        0.3,
    )


def pilot(rng: Generator) -> Question:
    """13. Find a pilot's margin"""
    half, spreads = rng.choice([16, 25, 36, 64, 100]), rng.integers(8, 21, 2)
    errors = spreads / np.sqrt(half)
    error = np.hypot(*errors)
    return Question(
        f"A pilot has {2 * half} nurses, of whom half are picked by lot for a course. The change "
        f"in score has a standard deviation of {spreads[0]} points among the trained, and of "
        f"{spreads[1]} among the others. What is the margin of the lift, taken as two standard "
        "errors?",
        f"The two means have standard errors of {spreads[0]} / √{half} = {short(errors[0])} and "
        f"{spreads[1]} / √{half} = {short(errors[1])}. The root of the sum of their squares is "
        f"{short(error)}, so the margin is {2 * error:.1f} points.",
        2 * error,
        [
            (2 * errors.sum(), "Add the squares of the standard errors, and take the root."),
            (2 * error / np.sqrt(2), "Each group has only half of the nurses."),
            (error, "That is one standard error."),
        ],
        0.15,
    )


def purchase(rng: Generator) -> Question:
    """13. Decide what to pay for a course"""
    lift, margin, hours = rng.integers(8, 17), rng.integers(2, 6), rng.choice([10, 12, 15, 20, 30])
    low = lift - margin
    return Question(
        f"A randomised pilot finds that a course of {hours} hours lifts a nurse's score by {lift} "
        f"± {margin} points (a 95% interval), on average over six months. A point is worth one "
        "unit for each of those months. The manager buys only what pays across the whole "
        "interval. Below what price, in units for an hour, will she buy?",
        f"At the low end the lift is {lift} − {margin} = {low}, which brings 6 × {low} = {6 * low} "
        f"units. That would just pay for {hours} hours at {short(6 * low / hours)} units each.",
        6 * low / hours,
        [
            (6 * lift / hours, "That trusts the estimate, and ignores its margin."),
            (6 * (lift + margin) / hours, "At that price the course pays only at the high end."),
            (low / hours, "The lift is collected in each of the six months."),
            (6 * low, "That is the price of the whole course."),
        ],
        0.05,
    )


def look_ahead(rng: Generator) -> Question:
    """14. Look ahead before a move"""
    points, units, fee = rng.integers(14, 31), rng.integers(2, 10), 5 * rng.integers(6, 15)
    step = rng.choice([3, 5, 7, 9])
    horizon, earns = 1 + (15 - step) // 2, points - units
    return Question(
        f"It is step {step} of 15. If Ana and Ben exchange tasks, the ward gains {points} points "
        f"a step, and its wages rise by {units} units a step. A point is worth one unit. Each "
        f"nurse who moves costs {fee} units, once. The manager's horizon is this step and half of "
        "those that remain. What does she expect to gain from the exchange? Give a loss with a "
        "minus sign.",
        f"Her horizon is 1 + {15 - step} / 2 = {horizon} steps. The exchange earns {points} − "
        f"{units} = {earns} in each, and two nurses move. That makes {horizon} × {earns} − 2 × "
        f"{fee} = {short(horizon * earns - 2 * fee)} units.",
        horizon * earns - 2 * fee,
        [
            (earns - 2 * fee, "That judges the move on this step alone."),
            (horizon * earns - fee, "An exchange moves two nurses."),
            (horizon * points - 2 * fee, "The higher wages are paid in every step too."),
            ((horizon - 1) * earns - 2 * fee, "The horizon includes this step."),
        ],
        0.1,
    )


def other_units(rng: Generator) -> Question | None:
    """15. Change the unit of cost"""
    (performance, cost), factor = worked.draw_front(rng, 5), rng.choice([2, 3, 4])
    old, new = worked.compromise(performance, cost), worked.compromise(performance, factor * cost)
    if old is None or new is None:
        return None
    order = rng.permutation(5)
    rows = {"Performance": performance[order], "Cost": cost[order]}
    lengths = worked.distances(performance, factor * cost)[order].round(1)
    again = rows | {"Cost": factor * cost[order], "Distance": lengths}
    return Question(
        f"This is a ward's front.{table('Allocation', 'ABCDE', rows)}The accountant restates the "
        f"costs in another currency, which multiplies them by {factor}. What is the total "
        "performance of the allocation that Equation 11 then picks?",
        f"The ideal point is now {performance.max()} points for "
        f"{factor * cost.min()}.{table('Allocation', 'ABCDE', again)}The nearest has "
        f"{performance[new]} points, where it had {performance[old]} before. Nothing real has "
        "changed, so the unit is a value judgement.",
        performance[new],
        [
            (performance[old], "That was the choice before. Equation 11 depends on the units."),
            (performance[0], "Cost counts for more now, but not for everything."),
        ],
        0.1,
    )


KINDS: list[Kind] = [worth_of_a_lesson, healing, against_others, belief, pilot, purchase]
KINDS += [look_ahead, other_units]
