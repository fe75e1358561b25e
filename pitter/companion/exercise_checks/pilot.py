"""Checks for "Finding out with a pilot"."""

from collections.abc import Callable

from pitter.companion.show.marking import number, require

CLOSE = 0.006  # enough for an answer that is rounded to two decimals


def price_of_an_hour(answer: Callable[[float, float, float], object]) -> None:
    """The price at which six months of the lift's low end just pay for the course."""
    require(callable(answer), "Write a function that takes the lift, the margin and the hours.")
    for lift, margin, course in (11, 4, 20), (7.5, 2, 8), (3, 5, 20), (0, 0, 10), (-9, 4, 20):
        found = number(answer(lift, margin, course), "Return one number: the price of an hour.")
        low = lift - margin
        if abs(found - max(6 * low / course, 0)) < CLOSE:
            continue
        require(low > 0, f"A lift of {lift} ± {margin} is refused at any price, so return 0.")
        low_end = "She relies only on the low end of the interval."
        mistakes = [
            (6 * lift / course, low_end),
            (6 * (lift + margin) / course, low_end),
            (low / course, "The lift is earned in each of six months."),
            (6 * low, "Give the price of one hour, and not of the whole course."),
            (6 * low / 20, "Use `course`, since not every course has 20 hours."),
        ]
        for mistaken, hint in mistakes:
            require(abs(found - mistaken) >= CLOSE, hint)
        require(False, "Find the price at which the two sides in `accept` are equal.")
