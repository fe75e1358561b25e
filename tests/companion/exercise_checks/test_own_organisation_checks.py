import pandas as pd
from exercise_harness import verify

import pitter
from pitter.companion.sources import example


def attempt(rows="performance >= @needed and moves <= @most", pick="nsmallest(1, 'cost')", no=0):
    return (
        "def cheapest(front, needed, most):\n"
        "    front = pd.DataFrame(front, columns=['option', 'performance', 'cost', 'moves'])\n"
        f"    rows = front.query({rows!r})\n"
        f"    return rows.{pick}.option.iloc[0] if len(rows) else {no}"
    )


def test_the_cheapest_option():
    front = pd.DataFrame({"option": [1], "performance": [1], "cost": [1], "moves": [1]})
    verify(
        "19.2",
        {"options": front},
        right=[attempt(), attempt(pick="sort_values('cost')")],
        wrong={
            attempt(pick="head(1)"): "wherever it stands",
            attempt(pick="nlargest(1, 'performance')"): "cheapest",
            attempt("performance >= @needed"): "too many moves",
            attempt("performance > @needed and moves <= @most"): "exactly the performance",
            attempt("performance >= @needed and moves < @most"): "exactly the most moves",
            attempt(no=-1): "Return 0",
        },
    )


def test_the_numbers_in_the_written_solutions():
    office = [example(f"{role}.csv") for role in ("performance", "cost", "resistance", "current")]
    advice = pitter.assign(*office, scale="range", front=True)
    calm = advice.front.set_index("option").loc[9]
    assert calm.moves == 3 and (advice.table.task != "").sum() == 7
    for plan, points, euros in ("staying put", 20, -90), ("the advice", -20, -300):
        assert round(calm.performance - advice.totals.performance[plan], -1) == points
        assert calm.cost - advice.totals.cost[plan] == euros
