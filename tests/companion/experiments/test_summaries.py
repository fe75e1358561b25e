"""The experiments' summaries and tables, on runs that can be worked by hand."""

import pandas as pd
import pytest

from pitter import paper
from pitter.companion import show
from pitter.companion.experiments import paper_tables, summaries
from pitter.companion.study import Study

PATHS = {  # two repetitions of performance, then the cost and moves of each later step
    "PITTER": ([[10, 4, 13], [10, 8, 9]], 7, 2),
    "CCMM": ([[10, -2, 4], [10, 0, 6]], 5, 0),
    "mine": ([[10, 10, 12], [10, 11, 13]], 20, 1),
}
RUNS = pd.DataFrame(
    [
        (method, repetition, t, value, cost if t else 100, moves if t else 0)
        for method, (paths, cost, moves) in PATHS.items()
        for repetition, path in enumerate(paths)
        for t, value in enumerate(path)
    ],
    columns=["method", "repetition", "t", "performance", "cost", "moves"],
)


@pytest.fixture
def shown(monkeypatch):
    """The HTML of each table that is shown."""
    tables = []
    monkeypatch.setattr(
        "IPython.display.display", lambda data, **_: tables.append(data["text/html"])
    )
    return tables


def test_a_summary_worked_by_hand():
    assert summaries.summary(RUNS).T.to_dict("list") == {
        "PITTER": [6, "2", 8.5, 7, 4.5, 2],
        "CCMM": [-1, "never", 2, 5, 0, 0],
        "mine": [10, "no dip", 11.5, 20, -5.5, 1],
    }


def test_small_units_keep_three_digits():
    assert [summaries.places(pd.Series([size])) for size in (0, 0.5, -24, 971)] == [0, 3, 1, 0]


def test_a_percentage_of_a_negative_total_is_a_dash_with_a_reason(shown):
    paper_tables.table(Study(large_workers=3), 14, RUNS)
    table, _ = shown  # and its runs
    assert "<td>–</td>" in table and "has no meaning" in table and "Published" not in table


def test_print_keeps_every_third_step_and_the_published_values(shown):
    runs = paper.table(15).rename(columns={paper.table(15).columns[2]: "cost"})
    paper_tables.table(Study(), 15, runs.assign(repetition=0, cost=runs.cost + 1.0))
    table, _ = shown  # and its runs
    assert table.count('<tr class="web-only">') == 10 and "9246 (9245)" in table
    assert all(f'<tr><td style="text-align: left">{t}<' in table for t in range(0, 16, 3))


def test_with_a_users_methods_the_file_of_runs_holds_the_fair_ones(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text("from pitter import Method\nm = Method('mine', 'stay')\n")
    offered = {}
    monkeypatch.setattr(show, "runs", lambda runs, name="runs": offered.update({name: runs}))
    paper_tables.offer_runs(Study(), "fair", "paper")
    assert offered == {"runs": "paper"}
    paper_tables.offer_runs(Study(methods_file=str(tmp_path / "mine.py")), "fair", "paper")
    assert offered == {"runs": "fair", "paper-runs": "paper"}
