"""Seats, kept workers, partial allocations, times and one table, against brute force."""

from collections import Counter
from fractions import Fraction
from itertools import product

import numpy as np
import pandas as pd
import pytest
from truth import nearest

import pitter
from pitter.cli.main import main

quiet = pytest.mark.filterwarnings("ignore::UserWarning")  # tiny random tables draw doubts


def made_up(rng, workers, tasks):
    """The arguments of `assign` for a small firm, with each feature on or off by lot."""
    names, jobs = [f"w{i}" for i in range(workers)], [f"t{j}" for j in range(tasks)]

    def table(low, high):
        return pd.DataFrame(rng.integers(low, high, (workers, tasks)), names, jobs)

    def maybe(value, otherwise=None):
        return value if rng.random() < 0.6 else otherwise

    allowed = rng.random((workers, tasks)) > rng.choice([0, 0.3, 0.6])
    seats = maybe({job: int(rng.integers(1, 4)) for job in jobs}, {})
    places = [job for job in jobs for _ in range(seats.get(job, 1))]
    places += [""] * max(workers - len(places), int(rng.integers(2)))
    held = maybe(pd.Series(rng.permutation(places)[:workers], names))
    can_stay = (
        []
        if held is None
        else [
            name
            for i, name in enumerate(names)
            if held[name] and allowed[i, jobs.index(held[name])]
        ]
    )
    return {
        "performance": table(1, rng.choice([4, 30])).where(allowed),
        "cost": maybe(table(1, rng.choice([3, 30]))),
        "resistance": maybe(table(0, 9)),
        "current": None if held is None else held.rename_axis("worker").rename("task"),
        "means": {"blank": "forbidden"},
        "seats": seats,
        "keep": [name for name in can_stay if rng.random() < 0.3],
        "partial": bool(rng.random() < 0.8),
        "lower_is_better": bool(rng.random() < 0.5),
        "move_cost": 0 if held is None else maybe(3, 0),
        "scale": maybe("range", "raw"),
        "weight": maybe(0.5, 0.8),
    }


def every_allocation(given):
    """The totals of each allocation that fills the most seats, with performance to be maximised."""
    scores, costs, resistance = (given[name] for name in ("performance", "cost", "resistance"))
    held = {} if given["current"] is None else given["current"].to_dict()
    sign, choices = -1 if given["lower_is_better"] else 1, []
    for worker in scores.index:
        trained = 0
        if resistance is not None and held.get(worker):  # Equation 8, with k = 0.05
            trained = Fraction(int(resistance.at[worker, held[worker]]), 20)
        options = {"": (0, 0)}
        for task, score in scores.loc[worker].dropna().items():
            lost = 0 if resistance is None else int(resistance.at[worker, task])
            cost = 0 if costs is None else int(costs.at[worker, task])
            moving = given["move_cost"] * (task != held.get(worker))
            options[task] = sign * int(score) - lost + trained, cost + moving
        choices.append(
            {held[worker]: options[held[worker]]} if worker in given["keep"] else options
        )
    found = {}
    for tasks in product(*choices):
        counts = Counter(filter(None, tasks))
        if all(count <= given["seats"].get(task, 1) for task, count in counts.items()):
            found.setdefault(counts.total(), []).append(tasks)
    return max(found), {
        tasks: tuple(map(sum, zip(*(options[task] for options, task in zip(choices, tasks)))))
        for tasks in found[max(found)]
    }


def front_of(points):
    front = []
    for point in sorted(points, key=lambda point: (point[1], -point[0])):
        if not front or point[0] > front[-1][0]:
            front.append(point)
    return front


def compare(given, solver, **search):
    filled, totals = every_allocation(given)
    workers, tasks = given["performance"].shape
    seats = sum(given["seats"].values()) or tasks
    if filled < min(workers, seats) and not given["partial"]:
        with pytest.raises(
            pitter.InputError, match=f"No allocation.* {filled} of {seats} .*--partial"
        ):
            pitter.assign(**given, solver=solver)
        return
    sign = np.array([-1 if given["lower_is_better"] else 1, 1])
    front = front_of(totals.values())
    best = nearest(front, given["scale"], given["weight"])
    advice = pitter.assign(**given, solver=solver, front=True, **search)
    assert tuple(map(float, totals[tuple(advice.table.task)])) == best
    assert sign * advice.totals.iloc[0].to_numpy() == pytest.approx(best)
    assert sign * advice.table[["performance", "cost"]].sum().to_numpy() == pytest.approx(best)
    assert len(advice.open_tasks) == seats - filled
    assert [totals[tuple(row)] for row in advice.front.iloc[:, 4:].to_numpy()] == front
    listed = sign * advice.front[["performance", "cost"]].to_numpy()
    assert listed == pytest.approx(np.array(front, float))
    if (
        given["current"] is not None
        and tuple(map(float, totals.get(tuple(given["current"]), ()))) == best
    ):
        assert advice.table.task.tolist() == given["current"].tolist()
    if solver == "exact":
        picked = pitter.assign(**given, pick=len(front))
        assert totals[tuple(picked.table.task)] == front[-1]


@quiet
@pytest.mark.parametrize("solver, count", [("exact", 80), ("nsga2", 30), ("pymoo", 8)])
def test_every_combination_against_brute_force(solver, count):
    rng = np.random.default_rng(count)
    for _ in range(count):
        given = made_up(rng, int(rng.integers(1, 6)), int(rng.integers(1, 4)))
        compare(given, solver, generations=30 if solver == "pymoo" else 200)


def test_five_hundred_people_on_twenty_tasks_against_a_linear_programme():
    from scipy.optimize import linprog
    from scipy.sparse import eye, kron

    scores = np.random.default_rng(0).integers(1, 100, (500, 20))
    advice = pitter.assign(scores, seats=dict.fromkeys(range(1, 21), 25))
    each_worker, each_task = kron(eye(500), np.ones((1, 20))), kron(np.ones((1, 500)), eye(20))
    best = linprog(-scores.ravel(), each_task, [25] * 20, each_worker, [1] * 500)
    assert advice.optimal and advice.totals.performance.iloc[0] == pytest.approx(-best.fun)
    assert set(advice.table.task.value_counts()) == {25}


@pytest.fixture
def shop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.csv").write_text("worker,Team,Saw,Wrap\nIvo,Red,4,1\nJun,Red,2,3\nKai,Blue,x,4")
    (tmp_path / "c.csv").write_text("worker,wage\nIvo,20\nJun,22\nKai,21")
    return tmp_path


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_seats_carry_into_the_next_period(shop, capsys, suffix):
    command = ["assign", "p.csv", "--seats", "wrap", "3", "c.csv"]
    assert main([*command, "--out", f"one.{suffix}"]) == 0
    assert "Tasks left over: Wrap (1 seat)." in capsys.readouterr().out
    assert main([*command, "--current", f"one.{suffix}", "--move-cost", "5"]) == 0
    assert "Moves: 0." in capsys.readouterr().out
    assert main(["assign", "p.csv", "--current", f"one.{suffix}"]) == 2
    assert "--seats Wrap 2" in capsys.readouterr().err
    assert main(["assign", "p.csv", "--current", f"one.{suffix}", "--seats", "Wrap", "1"]) == 0
    assert "Wrap has more people than seats" in capsys.readouterr().err


def test_the_command_says_what_it_read(shop, capsys):
    assert main(["assign", "p.csv", "--means", "1", "forbidden"]) == 0
    out, err = capsys.readouterr()
    for words in "(3): Ivo, Jun, Kai", "(2): Saw, Wrap", "2 to 4", "2 of 6", "column 'Team'":
        assert words in err and words not in out
    assert "best total" in out and "cost" not in out


@pytest.mark.parametrize(
    "options, message",
    [
        ("--seats Wrap 0", "seats of 'Wrap' must be a whole number"),
        ("--seats Wrap two", "seats of 'Wrap' must be a whole number"),
        ("--seats Warp 2", "no task 'Warp'. Is it 'Wrap'"),
        ("--seats Wrap 2 --seats Wrap 3", "both 2 and 3"),
        ("--means x maybe", "must mean a number"),
        ("--keep Ivo", "--current"),
        ("--keep Jun --current now.csv", "'Jun' has no task"),
        ("--keep Kai --current now.csv", "forbidden pair"),
        ("--seats Saw 3 --ignore Wrap", "Kai has no allowed task"),
    ],
)
def test_a_bad_option(shop, capsys, options, message):
    (shop / "now.csv").write_text("worker,task\nIvo,Wrap\nJun,\nKai,Saw")
    assert main(["assign", "p.csv", *options.split()]) == 2
    assert message in capsys.readouterr().err


def test_times_by_hand():
    minutes = pd.DataFrame([[10, 30], [30, 20]], ["A", "B"], ["a", "b"])
    given = {"resistance": pd.Series({"A": 4, "B": 0}), "current": pd.Series({"A": "a", "B": "b"})}
    advice = pitter.assign(minutes, **given, lower_is_better=True, learning=5, ceiling=16)
    # A: 10 + 4 of resistance - 0.2 of training - 5 of learning is held to 16, as is B's 20 - 5.
    assert advice.expected.values == pytest.approx(np.array([[16, 33.8], [30, 16]]))


@pytest.mark.filterwarnings("error:.*looks like data")
def test_tables_in_python():
    scores = pd.DataFrame([[9, 1], [8, 2]], ["A", "B"], ["a", "b"])
    long = scores.stack().rename_axis(["worker", "task"])
    flat = [one.reset_index() for one in (long, scores, scores.stack(), scores.rename_axis("Who"))]
    for table in scores, long, *flat:
        first = pitter.assign(table, pd.Series({"b": 5, "a": 6}))
        assert first.table.task.tolist() == ["a", "b"] and first.table.cost.tolist() == [6, 5]
    assert set(pitter.assign(scores, scores.T * 0 + 1, current=first.table).table.action) == {
        "stay"
    }

    masked = np.ma.masked_equal(scores.to_numpy(), 9)
    assert pitter.assign(masked).table.task.tolist() == ["2", "1"]
    assert pitter.assign(scores, masked).table.task.tolist() == ["b", "a"]
    for gaps in scores.mask(scores == 9), scores.astype("Int64").mask(scores == 9):
        with pytest.raises(pitter.InputError, match="blank for 'A' on 'a'"):
            pitter.assign(gaps)
        assert pitter.assign(gaps, means={"blank": "forbidden"}).table.task.tolist() == ["b", "a"]
