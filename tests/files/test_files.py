import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from pitter import InputError, Scenario
from pitter.files import Dialect, read_pair, read_table
from pitter.files.formats import grid
from pitter.files.numbers import readings

PLAIN = "worker,Café,007\nNA,90.5,1200\nB,x,-3\n"
EXPECTED = pd.DataFrame([[90.5, 1200.0], [np.inf, -3]], ["NA", "B"], ["Café", "007"])


@pytest.fixture
def file(tmp_path):
    def write(content, name="table.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


def read(path, **dialect):
    return read_table(path, "cost", Dialect(**dialect))


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        *(PLAIN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        *(PLAIN.replace("\n", end) for end in ("\r\n", "\r")),
        *(PLAIN.replace(",", mark) for mark in ("\t", ";", "|", " , ")),
        *(PLAIN.replace("x", mark) for mark in ("X", "Inf", "-", "–")),
        PLAIN.replace("é", "e\u0301"),
        "sep=;\nworker;Café;007\nNA;90,5;1.200\nB;x;-3\n",
        'worker,Café,007\nNA,$90.50,"$1,200"\nB,x,($3)\n',
        "worker;Café;007\nNA;90,5 €;1\u00a0200 €\nB;x;−3 €\n",
        "worker,Café,007\nNA,90.5%,1200%\nB,x,-3%\n",
        "Costs, March\n\n,,,,\n,worker,Café,,007\n,NA,90.5,,1200\n,,,,\n,B,x,,-3\n\n",
        "Café,007,worker\n90.5,1200,NA\nx,-3,B",
        ",Café,007\nNA,90.5,1.2e3\nB,x,-3",
        "task,worker,cost,performance\nCafé,NA,90.5,1\n007,NA,1200,1\nCafé,B,x,1\n007,B,-3,1\n",
        '"","Worker","Machine","score"\n1,NA,Café,90.5\n2,NA,007,1200\n3,B,Café,x\n4,B,007,-3\n',
    ],
)
def test_one_table_in_many_forms(file, content):
    pd.testing.assert_frame_equal(read(file(content)), EXPECTED)


def test_a_legacy_encoding_is_guessed_aloud_or_named(file):
    with pytest.warns(UserWarning, match="read as cp1252, giving 'Café'"):
        assert read(file(PLAIN.encode("cp1252"))).equals(EXPECTED)
    greek = file(PLAIN.replace("Café", "Ταμείο").encode("cp1253"))
    assert read(greek, encoding="cp1253").columns[0] == "Ταμείο"


def test_workbooks(tmp_path):
    book, path = Workbook(), tmp_path / "book.xlsx"
    for row in ["A title"], [], ["worker", "Café", 7], ["NA", 0.905, 12], ["B", "x", -0.03]:
        book.active.append(row)
    book.active["C3"].number_format = "000"
    for place in "B4", "C4", "C5":
        book.active[place].number_format = "0.0%"
    book.save(path)
    pd.testing.assert_frame_equal(read(path), EXPECTED)
    book.copy_worksheet(book.active).title = "Other"
    book.save(path)
    assert read(f"{path}#Sheet").equals(EXPECTED)
    with pytest.raises(InputError, match="Did you mean 'Other'"):
        read(f"{path}#other")
    with pytest.raises(InputError, match="Name one"):
        read(path)


@pytest.mark.filterwarnings("ignore:.*looks like an ID", "ignore:.*far beyond")
def test_tables_are_matched_by_name(file):
    turned = file("task,B,NA\n007,4,2\nCafé,3,1\n", "cost.csv")
    assert read_pair(file(PLAIN), turned, Dialect())[1].values.tolist() == [[1, 2], [np.inf, 4]]
    scenario = Scenario.from_files(turned, file(PLAIN), tasks_are_rows=True)
    assert scenario.worker_names == ("B", "NA") and scenario.cost[1].tolist() == [1200, 90.5]


def test_options_settle_what_is_ambiguous(file):
    assert read(file("worker;a\nA;1.234\n"), decimal=",").iloc[0, 0] == 1234
    assert read(file("worker,task,cost\nA,a,1\nA,a,4\n"), repeats="mean").iloc[0, 0] == 2.5


@pytest.mark.parametrize(
    "content, message",
    [
        ("worker,a,b\nA,1,\nB,1,2", "row 2, column 3: the cell is blank"),
        ("worker,a,b\nA,1,NaN\nB,1,2", "row 2, column 3: 'NaN' is not a number"),
        ("worker,a,a\nA,1,2", "row 1, column 3: the name 'a' is also"),
        ("worker,a,b\nA,1,2\nA,3,4", "row 3, column 1: the name 'A' is also"),
        ("worker,a,b\nA,1,2\nTotal,1,2", "looks like a summary"),
        ("worker,task,cost\nA,a,1\nA,a,2", "row 3.*listed again.*--repeats"),
        ("worker,task,cost\nA,a,1\nB,b,2", "no row for 'A' on 'b'"),
        ("worker;a;b\nA;1,5;2.5", "another decimal mark"),
        ("worker;a;b\nA;1,234;2", "may be 1234 or 1.234.*--decimal"),
        ("worker,a,b\nA,90%,0.9", "another unit"),
        ("worker,a,b\nA,$1,€2", "another unit"),
        ("task,A,B\na,1,2", "--tasks-are-rows"),
        ("1,2\n3,4", "put names"),
        ("", "needs a header"),
        (b"PK\x03\x04 broken", "cannot be read"),
    ],
)
def test_ambiguity_is_refused_with_its_place(file, content, message):
    with pytest.raises(InputError, match=f"table.csv.*{message}"):
        read(file(content))


@pytest.mark.filterwarnings("ignore:.*looks like an ID", "ignore:.*far beyond")
def test_one_cost_for_each_worker(file):
    costs = read_pair(file(PLAIN), file("Name,Salary\nB,7\nNA,5", "c.csv"), Dialect())[1]
    assert costs.values.tolist() == [[5, 5], [np.inf, 7]]


@pytest.mark.parametrize(
    "change, message",
    [
        (lambda t: t.assign(Badge=[101, 102, 103]), "task 'Badge' is named like an ID"),
        (lambda t: t.T.assign(Team=t.mean().round()).T, "worker 'Team' is the mean"),
        (lambda t: t * 0 + 1, "the same numbers"),
    ],
)
def test_a_stray_row_or_column_draws_a_warning(file, change, message):
    values = np.random.default_rng(0).integers(50, 150, (2, 3, 3))
    tables = [change(pd.DataFrame(one, list("ABC"), list("abc"))).to_csv() for one in values]
    with pytest.warns(UserWarning, match=message):
        read_pair(file(tables[0]), file(tables[1], "c.csv"), Dialect())


def test_names_that_differ_get_a_hint(file):
    with pytest.raises(InputError, match="cost.csv has the task 'Cafe'.*Is it 'Café'"):
        Scenario.from_files(file(PLAIN), file(PLAIN.replace("é", "e"), "cost.csv"))


@pytest.mark.parametrize("limit", ["MB", "cells", "workers or tasks"])
def test_limits(file, monkeypatch, limit):
    monkeypatch.setitem(grid.LIMITS, limit, 0)
    with pytest.raises(InputError, match="than the limit"):
        read(file(PLAIN))


@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "'."]))
def test_any_amount_is_read_back(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    point, comma, unit = readings(f"{text} €")
    right, wrong = (point, comma) if marks[1] == "." else (comma, point)
    assert (right, unit) == (cents / 100, "€") and np.isnan(wrong)
