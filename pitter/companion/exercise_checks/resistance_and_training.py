"""Checks of the exercises in "Resistance and training"."""

from typing import Any

import numpy as np

from pitter import dynamics
from pitter.companion.show.marking import number, require

# Each case needs one more part of the model than those before it.
CASES = [
    (100, [20], 0.0, "Without training, a draw is simply taken off performance."),
    (90, [-8], 0.0, "A negative draw is acceptance, and raises performance."),
    (90, [20, 30, -8], 0.0, "Each month starts from the last month's performance."),
    (95, [20], 0.1, "A lesson is k times the resistance, and counts in its own month."),
    (95, [-20], 0.1, "A negative resistance gives no lesson (Equation 8)."),
    (95, [20, 40], 0.1, "Take earlier training off the draw first, and add all training back."),
    (80, [40, 2, -10], 0.2, "If training turns a draw negative, it stays so, and gives no lesson."),
    (99, [20, 44, 30, 9, -8, -12], 0.07, "Training adds up over all the months."),
]


def one_nurse(follow: Any) -> None:
    """Equations 8-10 over several months."""
    require(callable(follow), "Give a function of performance, draws and k.")
    for first, draws, k, advice in CASES:
        performance, cumulative = np.full((1, 1), first), np.zeros(1)
        for draw in draws:
            resistance = draw - cumulative
            cumulative = cumulative + dynamics.training_needed(resistance, np.array(k))
            performance = dynamics.next_performance(performance, resistance, cumulative)
        given = follow(first, list(draws), k)
        answer = number(given, "Return one number: the last performance.")
        right = performance.item()
        if answer == round(right, 0 if isinstance(given, int) else 1):
            advice = "Do not round."
        elif len(draws) > 1 and answer == follow(first, draws[:1], k):
            advice = "That is the first month alone. Is your `return` inside the loop?"
        hint = f"follow({first}, {draws}, {k}) should give {right:.6g}, not {answer:.6g}. {advice}"
        require(abs(answer - right) < 0.01, hint)
