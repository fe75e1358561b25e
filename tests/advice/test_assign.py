import re
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook
from truth import nearest, true_front

import pitter
from pitter.cli.main import main
from pitter.companion.sources import example

EXAMPLE = [str(example(f"{name}.csv")) for name in ("performance", "cost", "resistance", "current")]


@pytest.fixture
def pair(tmp_path, monkeypatch):
    """Two workers, each on the task that the other does better."""
    monkeypatch.chdir(tmp_path)
    for name, text in {
        "p": "worker,a,b\nA,80,100\nB,90,70",
        "c": "worker,a,b\nA,10,12\nB,11,10",
        "r": "worker,resistance\nA,20\nB,-4",
        "now": "worker,task,cumulative_training\nB,b,0\nA,a,2",
    }.items():
        (tmp_path / f"{name}.csv").write_text(text)
    return "p.csv", "c.csv", "r.csv", "now.csv"


@pytest.mark.filterwarnings("ignore:In these units")
def test_one_period_by_hand(pair):
    advice = pitter.assign(*pair, move_cost=1, training_price=10)
    # A resists by 20 - 2, is trained by 0.05 * 18 = 0.9, and performs at 100 - 18 + 2.9.
    assert advice.table.task.tolist() == ["b", "a"] and set(advice.table.action) == {"move"}
    assert advice.table.cumulative_training.tolist() == pytest.approx([2.9, 0])
    assert advice.totals.to_numpy() == pytest.approx(
        np.array([[178.9, 34], [138.9, 29], [138, 20]])
    )
    assert advice.expected.loc["A"].tolist() == pytest.approx([64.9, 84.9])
    assert "Against staying put: performance +40.00, cost +5.00." in str(advice)
    assert "estimated scores will be smaller in practice" in str(advice)
    assert set(pitter.assign(*pair, move_cost=100).table.action) == {"stay"}
    assert pitter.assign(*pair, training_budget=2.5).table.training.sum() == pytest.approx(0.5)


def test_the_example_against_brute_force():
    scenario = pitter.Scenario.from_files(*EXAMPLE[:2])
    truth = true_front(scenario.performance, scenario.cost)
    advice = pitter.assign(*EXAMPLE[:2], scale="range", front=True)
    assert tuple(advice.totals.iloc[0]) == nearest(truth, "range")
    assert list(zip(advice.front.performance, advice.front.cost)) == truth
    assert advice.optimal and "Workers left over: Clerk" in str(advice)
    picked = pitter.assign(*EXAMPLE[:2], pick=2)
    assert tuple(picked.totals.iloc[0]) == truth[1] and not picked.optimal
    assert "This is option 2 of" in str(picked) and "proven" in str(advice)
    assert "proven" not in str(pitter.assign(*EXAMPLE[:2], scale="range", solver="nsga2"))


@pytest.mark.parametrize("weight", [0.1, 0.5, 0.6])
def test_euros_swamp_percentages(weight):
    with pytest.warns(UserWarning, match="cost swamps performance.*--scale range"):
        pitter.assign(*EXAMPLE, weight=weight)


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
@pytest.mark.parametrize("options", [{"weight": 0.99}, {"weight": 0}, {"scale": "range"}])
def test_a_deliberate_balance_draws_no_warning(options):
    assert pitter.assign(*EXAMPLE, **options).optimal


def test_likely_mistakes_are_pointed_out(pair, tmp_path):
    with pytest.warns(UserWarning, match="Moves cost nothing"):
        pitter.assign(*pair[:2], move_cost=5, scale="range")
    (tmp_path / "r.csv").write_text("worker,resistance\nA,500\nB,0")
    with pytest.warns(UserWarning, match="below 0"):
        pitter.assign(*pair, scale="range")
    (tmp_path / "r.csv").write_text("worker,resistance\nA,5\nB,-")
    with pytest.raises(pitter.InputError, match="r.csv has no number for 'B'.*Enter 0"):
        pitter.assign(*pair)


def test_a_newcomer_needs_only_a_name(pair, tmp_path):
    (tmp_path / "now.csv").write_text("worker,task,cumulative_training,format\nA,a,2,1\nB,,,")
    table = pitter.assign(*pair[:2], current="now.csv", scale="range").table
    assert table.cumulative_training.tolist() == [2, 0] and table.action[1] == "start"


@pytest.mark.filterwarnings("ignore:Performance and cost hold", "ignore:.*every allowed score")
def test_nobody_moves_for_nothing(pair, tmp_path):
    (tmp_path / "flat.csv").write_text("worker,a,b\nA,1,1\nB,1,1")
    for text in "A,a\nB,b", "A,b\nB,a":
        (tmp_path / "now.csv").write_text(f"worker,task\n{text}")
        assert set(pitter.assign("flat.csv", "flat.csv", None, "now.csv").table.action) == {"stay"}


@pytest.mark.parametrize("suffix", ["csv", "tsv", "xlsx"])
def test_odd_names_stay_text_and_survive_into_the_next_period(pair, tmp_path, suffix):
    names = ["=1+1", "<b>", "$x$", "NA", "007", "'=2", "@a", "-b", 'q"uo,te', "Ζ"]
    pd.DataFrame(np.eye(10) * 9 + 80, names, names[::-1]).to_csv("p.csv")
    pd.DataFrame(7, names, names).to_csv("c.csv")
    first = pitter.assign("p.csv", "c.csv", "c.csv")
    first.save(f"one.{suffix}")
    second = pitter.assign("p.csv", "c.csv", "c.csv", f"one.{suffix}").table
    assert second.worker.tolist() == names and second.previous_task.tolist() == names[::-1]
    assert second.cumulative_training.to_numpy() == pytest.approx(0.35 + 0.05 * 6.65)
    if suffix == "xlsx":
        assert {cell.data_type for cell in load_workbook("one.xlsx").active["A"]} == {"s"}
    else:
        assert (tmp_path / f"one.{suffix}").read_text("utf-8").splitlines()[1].startswith("'=1+1")


@pytest.mark.filterwarnings("ignore:In these units")
def test_a_format_1_file_opens(pair, tmp_path):
    (tmp_path / "old.csv").write_text(
        "\ufeffworker,task,performance,cost,previous_task,action,training,cumulative_training,"
        "format\nA,b,84.9,12,a,move,0.9,2.9,1\nB,,0,0,b,left over,0,0,1\n",
        "utf-8",
    )
    table = pitter.assign(*pair[:2], current="old.csv").table
    assert table.previous_task.tolist() == ["b", ""] and table.cumulative_training[0] == 2.9


@pytest.mark.parametrize(
    "text, message",
    [
        ("worker,task\nA,a\nB,a", "also held in row 2"),
        ("worker,task\nA,a\nB,z", "no task 'z'"),
        ("worker,task\nA,a", "lacks the worker 'B'"),
        ("worker,task,format\nA,a,2\nB,b,2", "Update pitter"),
        ("worker,task,cumulative_training\nA,a,-1\nB,b,0", "0 or more"),
    ],
)
def test_a_bad_state_file(pair, tmp_path, capsys, text, message):
    (tmp_path / "now.csv").write_text(text)
    assert main(["assign", "p.csv", "c.csv", "--current", "now.csv", "--out", "new.csv"]) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "new.csv").exists()


def test_no_allocation_names_the_cause(pair, tmp_path):
    (tmp_path / "c.csv").write_text("worker,a,b\nA,x,-\nB,1,1")
    with pytest.raises(pitter.InputError, match="worker A has no allowed task"):
        pitter.assign(*pair)


def test_the_command_saves_and_never_overwrites(pair, tmp_path, capsys):
    assert main(["assign", "p.csv", "c.csv", "--out", "new.csv", "--front", "front.csv"]) == 0
    assert "Warning: In these units performance swamps cost" in capsys.readouterr().err
    assert list(pd.read_csv("new.csv"))[:4] == ["worker", "task", "performance", "cost"]
    assert pd.read_csv("front.csv").performance.tolist() == [150, 190]
    before = (tmp_path / "p.csv").read_text()
    assert main(["assign", "p.csv", "c.csv", "--out", "p.csv"]) == 2
    assert (tmp_path / "p.csv").read_text() == before


def test_the_worked_sheet_gives_what_the_page_shows(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[2] / "book/files.md").read_text("utf-8")
    levels, question, skills, wages, *outputs = re.findall(r"```text\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    Path("levels.csv").write_text(levels, "utf-8")
    Path("skills.csv").write_text(skills, "utf-8")
    Path("wages.csv").write_text(wages, "utf-8")
    statuses, printed = [], []
    for command in re.findall(r"```bash\npitter(.*?)```", page, re.DOTALL):
        statuses.append(main(shlex.split(command.replace("\\", ""))))
        out, err = capsys.readouterr()
        printed.append(err + out)
    assert statuses == [2, 2, 0, 0] and printed[:3] == [question, *outputs]
