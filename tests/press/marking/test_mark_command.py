"""`pitter mark`, on a new course, and on one that version 0.2.0 made and nbgrader marked."""

import copy
import re
import runpy
import shutil
import zipfile
from pathlib import Path

import nbformat
import numpy as np
import pytest
from made_up_class import (
    box,
    mark_by_hand,
    moodle_zip,
    nbgrader,
    read,
    solved,
    table,
    worksheet,
)
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import pitter
from pitter.cli.main import main
from pitter.press import copies

OLD = Path(__file__).parents[2] / "released/5be7378/course.zip"


@pytest.fixture
def old(tmp_path, monkeypatch):
    """There s1 has 14 and 4 by hand, and s2, who deleted a test, has 9."""
    zipfile.ZipFile(OLD).extractall(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def new(tmp_path, monkeypatch):
    copies.graded(tmp_path, 11)
    nbgrader(tmp_path, "generate_assignment", "allocating")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def mark(name, *arguments):
    assert main(["mark", name, *map(str, arguments)]) == 0
    return {row["student"]: row for row in table(Path(f"marks/{name}.csv"))}


def figures(row):
    return row["automatic"], row["by_hand"], row["total"], row["status"]


def pages(name):
    with zipfile.ZipFile(f"marks/{name}-feedback.zip") as archive:
        return {file: archive.read(file).decode() for file in archive.namelist()}


def score(page):
    return float(re.search(r"\(Score: ([\d.]+) / \d+\.0\)</h4>", page)[1])


def test_bad_input_is_refused_before_anything_is_written(old, capsys, monkeypatch):
    with zipfile.ZipFile("bad.zip", "w") as archive:
        archive.writestr("A_1_assignsubmission_file/a.ipynb", "{}")
        archive.writestr("../a.ipynb", "{}")
    shutil.rmtree("release/judging")
    before = set(old.rglob("*"))
    refusals = {
        "allocating bad.zip": "outside its folder",
        "allocating none.zip": "There is no none.zip",
        "allocating --worksheet bad.zip": "not a grading worksheet",
        "alocating": "only allocating, judging, managing, project",
        "managing": "Name a zip or a folder",
        "judging": "nbgrader generate_assignment judging",
    }
    for arguments, words in refusals.items():
        assert main(["mark", *arguments.split()]) == 2
        assert words in capsys.readouterr().err
    assert set(old.rglob("*")) == before
    monkeypatch.chdir("source")
    assert main(["mark", "allocating"]) == 2 and "course's folder" in capsys.readouterr().err


def test_an_old_gradebook_is_marked_again_and_keeps_its_marks_by_hand(old, capsys):
    handed_in = {path: path.read_bytes() for path in old.glob("submitted/*/*/*")}
    rows = mark("allocating")
    assert figures(rows["s1"]) == ("14", "4", "18", "marked")
    assert figures(rows["s2"]) == ("14", "", "14", "marked")
    assert "Give 2 points" in box(read(old / "autograded/s1", "allocating"), "advice").source
    assert handed_in == {path: path.read_bytes() for path in handed_in}

    capsys.readouterr()
    mark_by_hand(old, "allocating", "s1", "advice", 1)
    assert mark("allocating")["s1"]["total"] == "15"
    assert not capsys.readouterr().err  # nothing ran again
    page = pages("allocating")["s1/allocating-feedback.html"]
    assert score(page) == 15 and "Made-up advice." in page
    assert "Give 2 points" not in page and "HIDDEN" not in page


@pytest.mark.slow
def test_nbgraders_own_feedback_leaves_out_the_guide(old):
    shutil.rmtree("submitted/s2")
    mark("allocating")
    nbgrader(old, "generate_feedback", "allocating", "--force", "--student", "s1")
    page = Path("feedback/s1/allocating/allocating.html").read_text("utf-8")
    assert score(page) == 18 and "Made-up advice." in page and "Give 2 points" not in page


@pytest.mark.slow
def test_mishaps_from_the_zip_to_the_worksheet(new, capsys):
    twice, deleted, bare, below = (solved(new, "allocating") for _ in range(4))
    twice.cells.insert(5, copy.deepcopy(box(twice, "best-within")))
    deleted.cells.remove(box(deleted, "best-swap-test"))
    for cell in bare.cells:
        cell.metadata = {}
        del cell["id"]
    twice.cells.insert(3, new_code_cell("def best_swap(*_): ..."))
    below.cells.insert(3, new_code_cell("get_ipython().ast_node_interactivity = 'none'"))
    below.cells.append(new_markdown_cell("My advice is below the box."))
    skipped = read(new / "release", "allocating")
    for cell in skipped.cells:
        cell.metadata.tags = ["skip-execution"]
    cut = nbformat.writes(below).encode()[:2000]
    notebooks = [twice, deleted, bare, skipped, below, new_notebook(), cut]
    work = {(f"S {k}", k): {"allocating (1).ipynb": nb} for k, nb in enumerate(notebooks, 1)}
    sheet = worksheet(new / "sheet.csv", [*work, ("Absent", 8)])

    rows = mark("allocating", moodle_zip(new / "a.zip", work), "--worksheet", sheet)
    assert [figures(row) for row in rows.values()] == [
        *[("14", "", "14", "marked")] * 3,
        ("0", "", "0", "blank"),
        ("14", "", "", "to mark by hand"),
        ("0", "", "0", "blank"),
        ("", "", "", "unreadable"),
    ]
    assert capsys.readouterr().out.endswith("'allocating (1).ipynb' is cut short or damaged.\n")
    assert rows["1"]["note"].startswith("best_swap is written twice.")
    assert "below the box" in read(new / "autograded/5", "allocating").cells[-1].source

    def agree(grades):
        filled = table(new / "marks/allocating-worksheet.csv")
        assert [row["Bewertung"] for row in filled] == grades
        name = "S {0}_{0}_assignsubmission_file_allocating-feedback.html"
        final = {name.format(k): float(grade) for k, grade in enumerate(grades, 1) if grade}
        assert {file: score(page) for file, page in pages("allocating").items()} == final

    agree(["14", "14", "14", "0", "", "0", "", ""])
    mark_by_hand(new, "allocating", "5", "advice", 5)
    work["S 6", 6] = {"finished.ipynb": deleted}
    work["S 1", 1] = {"again.ipynb": cut}
    mark("allocating", moodle_zip(new / "b.zip", work, flat=True))
    agree(["", "14", "14", "0", "19", "14", "", ""])

    # New code keeps the mark by hand. So does a new written answer, but it is no longer final.
    path = new / "submitted/5/allocating/allocating (1).ipynb"
    box(
        below, "best-swap"
    ).source = "def best_swap(*_):\n    raise NotImplementedError\n    return 7"
    nbformat.write(below, path)
    row = mark("allocating")["5"]
    assert figures(row) == ("9", "5", "14", "marked") and "still raises" in row["note"]
    below.cells[-1].source = "Other advice."
    nbformat.write(below, path)
    assert figures(mark("allocating")["5"]) == ("9", "5", "", "to mark by hand")
    mark_by_hand(new, "allocating", "5", "advice", 5)
    assert mark("allocating")["5"]["total"] == "14"


@pytest.mark.slow
def test_a_cell_past_a_limit_costs_only_its_own_part(old):
    with open("nbgrader_config.py", "a") as file:
        file.write("c.Marking.megabytes = 300\n")
    code = {
        "s1": "import os\nos._exit(1)",
        "s1 [resit]": "import time\ndef best_swap(*_):\n    a = b'x' * 4 * 10**8; time.sleep(9)",
    }
    shutil.rmtree("submitted")
    for student, source in code.items():
        notebook = solved(old, "allocating")
        box(notebook, "best-swap").source = source
        notebook.cells.insert(3, new_code_cell("exit()"))
        (old / "submitted" / student / "allocating").mkdir(parents=True)
        nbformat.write(notebook, old / "submitted" / student / "allocating/a.ipynb")
    rows = mark("allocating")
    assert [rows[student]["automatic"] for student in code] == ["9", "9"]
    assert "ended Python" in rows["s1"]["note"] and "300 MB" in rows["s1 [resit]"]["note"]


@pytest.mark.slow
def test_a_loop_that_ignores_interrupts_is_stopped(tmp_path):
    from threading import Event

    from pitter.press.marking.running import Run

    deaf = "import signal, time\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\ntime.sleep(60)"
    notebook = new_notebook(cells=[new_code_cell(code) for code in ["a = 2", deaf, "a + 1"]])
    run = Run(1000, Event(), timeout=4)
    assert run.through(notebook, [0, 1, 2], tmp_path) == {1: "it took more than 4 seconds"}
    assert notebook.cells[2].outputs[0].data["text/plain"] == "3"


@pytest.mark.slow
def test_the_project_has_its_guide_beside_each_answer_and_saves_the_rule(old):
    work = {("A", 1): {"p.ipynb": solved(old, "project", "Made-up words.")}}
    rows = mark("project", moodle_zip(old / "a.zip", work))
    assert figures(rows["1"]) == ("0", "", "", "to mark by hand")
    notebook = read(old / "autograded/1", "project")
    assert "It enters the league" in box(notebook, "rule").source
    assert "400 words" in box(notebook, "advice").source
    assert "league" not in Path("autograded/1/project/my_rule.py").read_text()
    rule = runpy.run_path("autograded/1/project/my_rule.py")["method"]
    steps = pitter.trace(pitter.Scenario.from_paper(switches={"late_clock": False}), rule)
    assert (np.diff([step.tasks for step in steps], axis=0) != 0).sum(axis=0).max() == 2
    for name in "idea", "rule", "evidence", "advice":
        mark_by_hand(old, "project", "1", name, 5)
    assert mark("project")["1"]["total"] == "20"
    (page,) = pages("project").values()
    assert "It enters the league" not in page and "marker only" not in page
