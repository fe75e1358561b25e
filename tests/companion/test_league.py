"""The league table, and the upper bound that its chapter builds."""

from itertools import permutations, product

import numpy as np
import pandas as pd
import pytest
from exercise_harness import functions
from scipy import stats

from pitter import InputError, Method, Scenario, simulate
from pitter.companion import league
from pitter.companion.study import Study


def test_standings_worked_by_hand():
    paths = {  # performance in two repetitions, and the cost, moves and training of each step
        "CCMM": ([[10, 4, 6], [10, 2, 8]], 1, 0, 0),
        "PITTER": ([[10, 8, 12], [10, 6, 10]], 2, 1, 0.5),
        "mine": ([[10, 12, 14], [10, 12, 16]], 4, 3, 2),
    }
    rows = [
        (name, repetition, t, performance, *(amount * (t > 0) for amount in amounts))
        for name, (repetitions, *amounts) in paths.items()
        for repetition, path in enumerate(repetitions)
        for t, performance in enumerate(path)
    ]
    columns = ["method", "repetition", "t", "performance", "cost", "moves", "training"]
    table = league.standings(pd.DataFrame(rows, columns=columns))
    low, high = stats.ttest_rel([9, 10], [8, 6]).confidence_interval()
    assert list(table.index) == ["mine", "PITTER", "CCMM"]
    assert table.loc["mine"].tolist() == pytest.approx([5.5, 2.5, low, high, 0, 6, 4])
    assert table.loc["PITTER"].tolist() == [3, 0, 0, 0, 3, 2, 1]
    # Released copies ask for one method's gain, by this name.
    runs = pd.DataFrame(rows, columns=columns)
    assert league.net_gain(runs, "mine").tolist() == [5, 6]
    assert league.net_gain(runs, "mine", over="PITTER").tolist() == [1, 4]


def test_standings_of_a_plain_simulation():
    runs = simulate(Scenario.random(3), repetitions=2, solver="exact", jobs=1)
    table = league.standings(runs)
    assert list(table) == ["net gain", "lead", "low", "high", "dip", "moves"]
    assert table.loc["CCMM", "net gain"] == table.loc["PITTER", "lead"] == 0
    for missing in "PITTER", "CCMM":
        with pytest.raises(InputError, match=f"Simulate {missing} beside"):
            league.standings(runs[runs.method != missing])


def test_an_entry_keeps_a_name_that_the_chapter_uses(tmp_path):
    (tmp_path / "a.py").write_text("import pitter\nmine = pitter.Method('best', 'stay')")
    methods = league.entrants(Study(methods_file=str(tmp_path)), [Method("best")])
    named = [(method.name, method.allocate) for method in methods[4:]]
    assert named == [("best", "stay"), ("best (the book's)", "compromise")]


@pytest.mark.parametrize("shape", [(3, 3), (2, 3), (3, 2)])
@pytest.mark.parametrize("fee", [0, 15, 60])
def test_the_bound_equals_brute_force(shape, fee):
    names = functions("14.2")
    workers, tasks = shape
    seats = [*range(tasks), *[-1] * (workers - tasks)]
    allocations = list(permutations(seats, workers))
    earns = np.random.default_rng([fee, *shape]).integers(-50, 50, (3, *shape)).astype(float)
    earns[:, 0, 1] = -np.inf  # a forbidden pair

    def worth(plan):
        return sum(
            earns[t, worker, task] - fee * (task != before[worker])
            for t, (before, after) in enumerate(zip([allocations[0], *plan], plan))
            for worker, task in enumerate(after)
            if task >= 0
        )

    best = max(map(worth, product(allocations, repeat=3)))
    assert names["best_plan"](earns, np.array(allocations[0]), fee) == pytest.approx(best)


@pytest.mark.parametrize(
    ("workers", "steps", "size"), [(20, 15, None), (21, 15, 10), (20, 150, 6), (10, 1000, 2)]
)
def test_the_bounds_guard_counts_the_steps(workers, steps, size):
    scenario = Scenario.random(workers, resistance_limits=[10] * steps)
    assert functions("14.2")["stand_in_size"](scenario) == size
