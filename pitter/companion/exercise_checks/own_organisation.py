"""Checks for "Your own organisation"."""

from collections.abc import Callable
from typing import Any

from pitter.companion.show.marking import number, require

COLUMNS = ["option", "performance", "cost", "moves"]
FRONT = [(4, 70, 400, 2), (1, 40, 100, 1), (5, 80, 500, 6), (3, 60, 300, 2), (2, 50, 200, 5)]
CASES = [  # the performance needed, the most moves, the right option, and a hint
    (45, 9, 2, "Of the rows that qualify, give the `option` of the cheapest, wherever it stands."),
    (45, 3, 3, "An option with too many moves does not qualify."),
    (60, 9, 3, "An option with exactly the performance needed qualifies."),
    (55, 2, 3, "An option with exactly the most moves allowed qualifies."),
    (75, 3, 0, "Return 0 if no option meets both demands."),
]


def meets_the_demands(cheapest: Callable[..., Any]) -> None:
    """The cheapest option that performs well enough with few enough moves."""
    require(callable(cheapest), "Write a function of the front and the two demands.")
    for needed, most_moves, right, hint in CASES:
        answer = number(cheapest(FRONT.copy(), needed, most_moves), "Return one option's number.")
        require(answer == right, hint)


def cheapest_option(cheapest: Callable[..., Any]) -> None:
    """The same check for copies of the book in which the front is a pandas table."""
    import pandas as pd

    meets_the_demands(lambda rows, *rest: cheapest(pd.DataFrame(rows, columns=COLUMNS), *rest))
