"""The graded course: its assignments' tests, and a made-up class marked by nbgrader."""

import csv
import re
import runpy
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup

import pitter
from pitter.cli.main import main
from pitter.press import copies, sources

ASSIGNMENTS = ["allocating", "managing", "judging"]
# For each part, edits of its solution that make a natural mistake
MISTAKES = {
    "best-within": [("> budget", ">= budget"), ("-total(cost", "total(cost")],
    "best-swap": [("best = 0", "best = -99"), ("list(held)", "held"), ("(len(held))", "(3)")],
    "last-points": [("highest - 5", "highest"), ("near_cost = min", "near_cost = max")],
    "lost-output": [("max(path[0] - level, 0)", "path[0] - level"), ("path[0]", "max(path)")],
    "ration": [("-needs[i]", "i"), ("-needs[i]", "(-needs[i], -i)"), ("budget -=", "budget +=")],
    "pinned": [("held[worker] for", "worker for"), ("maximize=True", "maximize=False")],
    "promise": [("[0, 1, 2]", "[1, 2, 3]"), ('sum(path_of("CoMoRe"))', 'path_of("CoMoRe")[-1]')],
    "risk": [("< floor", "<= floor"), (".min()", ".mean()"), ('"repetition"', '"t"')],
    "share-ahead": [("] > sums", "] >= sums"), (".sum()", ".last()"), (".sum()", ".min()")],
    "net": [(" - results.cost", ""), ("net.sum()", "net.mean()")],
    "least-regret": [(".max(axis", ".mean(axis"), ("table.max() - table", "-table")],
}
# Other ways to be right
VARIANTS = {
    "best-within": ("best_score = tasks,", "best_score = np.array(tasks),"),
    "pinned": ("return tasks", "return np.array(tasks)"),
    "ration": ("return given", "return np.array(given)"),
    "net": ("pd.DataFrame(columns)", "pd.DataFrame(columns).round().iloc[::-1]"),
}


def read(folder, name):
    return sources.read_notebook(folder / name / f"{name}.ipynb")


def part(cell):
    return cell.metadata.get("nbgrader", {}).get("grade_id")


def failures(notebook, edited=None, edit=None):
    """Run an assignment with one solution edited, as far as its test; the cells that fail."""
    names, failed = {}, []
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        code = cell.source
        if part(cell) == edited:
            assert edit[0] in code, edit
            code = code.replace(*edit)
        try:
            exec(code, names)
        except Exception:
            failed.append(part(cell))
        if part(cell) == f"{edited}-test":
            break
    return failed


@pytest.mark.parametrize("seed", [0, 31, 999_999])
def test_the_solutions_pass_whatever_the_courses_seed(seed, tmp_path):
    copies.graded(tmp_path, seed)
    for name in ASSIGNMENTS:
        notebook = read(tmp_path / "source", name)
        assert f"seed = {seed} " in notebook.cells[1].source
        assert failures(notebook) == []


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_each_part_refuses_the_natural_mistakes_and_takes_other_forms(name):
    notebook = read(sources.shipped() / "course/source", name)
    tests = [part(cell) for cell in notebook.cells if "HIDDEN TESTS" in cell.source]
    assert len(tests) >= 3
    for answer in (test.removesuffix("-test") for test in tests):
        for edit in MISTAKES[answer]:
            assert failures(notebook, answer, edit) == [f"{answer}-test"], edit
        if answer in VARIANTS:
            assert failures(notebook, answer, VARIANTS[answer]) == []


@pytest.mark.parametrize("name", [*ASSIGNMENTS, "project"])
def test_the_points_in_the_text_are_those_that_are_given(name):
    cells = read(sources.shipped() / "course/source", name).cells
    text = "\n".join(cell.source for cell in cells)
    marks = [cell.metadata.get("nbgrader", {}) for cell in cells]
    points = [mark["points"] for mark in marks if mark.get("grade")]
    assert points == [int(n) for n in re.findall(r"(?m)^## Part .*\((\d+) points\)", text)]
    assert re.search(rf"worth\s{sum(points)} points", text)


def test_a_course_draws_its_own_seed_and_says_which(tmp_path, capsys):
    seeds = set()
    for folder in "abc":
        assert main(["new", str(tmp_path / folder), "--graded"]) == 0
        seed = re.search(r"the seed (\d+)", capsys.readouterr().out)[1]
        assert f"seed = {seed} " in read(tmp_path / folder / "source", "judging").cells[1].source
        seeds.add(seed)
    assert len(seeds) > 1


def test_the_projects_guide_shares_out_the_points_of_each_part():
    guide = (sources.shipped() / "course/project-guide.md").read_text("utf-8")
    parts = re.split(r"(?m)^\| \d\. [^|]+", guide)[1:]
    shared = [sum(map(int, re.findall(r"\| (\d+) \|", rows))) for rows in parts]
    cells = read(sources.shipped() / "course/source", "project").cells
    assert shared == [cell.metadata.nbgrader.points for cell in cells if part(cell)]


def nbgrader(course, *arguments):
    command = [sys.executable, "-m", "nbgrader", *arguments]
    return subprocess.run(command, cwd=course, capture_output=True, text=True)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("graded")
    copies.graded(folder, 7)
    done = nbgrader(folder, "generate_assignment", "*")
    assert done.returncode == 0, done.stderr
    return folder


@pytest.mark.slow
def test_students_get_no_solution_hidden_test_or_marking_guide(course):
    names = [*ASSIGNMENTS, "project"]
    released = [path.name for path in (course / "release").rglob("*") if path.is_file()]
    assert sorted(released) == sorted(f"{name}.ipynb" for name in names)
    for name in names:
        kept = "\n".join(cell.source for cell in read(course / "release", name).cells)
        whole = "\n".join(cell.source for cell in read(course / "source", name).cells)
        secrets = re.findall(r"(?s)### BEGIN [A-Z ]+\n(.*?)### END", whole)
        assert secrets and not [secret for secret in secrets if secret.strip() in kept]
        assert "BEGIN" not in kept and "points for each" not in kept


def hand_in(course, student, name, solved=None, **typed):
    """Submit the released notebook, with the parts in `solved` (or all) and any `typed` code."""
    notebook = read(course / "release", name)
    solutions = {part(cell): cell.source for cell in read(course / "source", name).cells}
    for cell in notebook.cells:
        is_answer = cell.metadata.get("nbgrader", {}).get("solution")
        if is_answer and (solved is None or part(cell) in solved):
            cell.source = solutions[part(cell)]
        cell.source = typed.get(str(part(cell)).replace("-", "_"), cell.source)
    folder = course / "submitted" / student / name
    folder.mkdir(parents=True)
    nbformat.write(notebook, folder / f"{name}.ipynb")


@pytest.mark.slow
def test_a_made_up_class_is_marked_from_end_to_end(course):
    from nbgrader.api import Gradebook

    endless = "import time\ndef best_swap(*_):\n    while True:\n        time.sleep(0.1)"
    noisy = "import warnings\ndef best_swap(p, h):\n    warnings.warn('Harmless')\n    return max("
    noisy += "[0] + [p[a, h[b]] + p[b, h[a]] - p[a, h[a]] - p[b, h[b]] for a in h for b in h])"
    for name in ASSIGNMENTS:
        hand_in(course, "right", name)
        hand_in(course, "blank", name, solved=[])
    hand_in(course, "right", "project")
    hand_in(course, "blank", "project", solved=[])
    hand_in(course, "partly", "allocating", ["last-points"], best_swap="best_swap = lambda *_: 7")
    hand_in(course, "crash", "allocating", best_swap="import os\nos._exit(1)")
    hand_in(course, "endless", "allocating", best_swap=endless)
    hand_in(course, "edited", "allocating", [], best_swap=noisy, best_within_test="pass")

    marked = nbgrader(course, "autograde", "*")
    assert re.findall("error processing assignment .* student '(.*)'", marked.stderr) == ["crash"]
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}", "pitter") as book:
        for name in ASSIGNMENTS:  # the lecturer reads the written answers, as in Formgrader
            grade = book.find_grade("advice", name, name, "right")
            assert grade.needs_manual_grade and grade.score == 0
            grade.manual_score, grade.needs_manual_grade = 6, False
        book.db.commit()
    for step in ["generate_feedback", "allocating", "--student=partly"], ["export"]:
        done = nbgrader(course, *step)
        assert done.returncode == 0, done.stderr

    with (course / "grades.csv").open() as file:
        marks = {
            (r["student_id"], r["assignment"]): float(r["score"]) for r in csv.DictReader(file)
        }
    assert [marks["right", name] for name in ASSIGNMENTS] == [20, 20, 20]
    assert [marks["blank", name] for name in ASSIGNMENTS] == [0, 0, 0]
    others = {"partly": 4, "crash": 0, "endless": 9, "edited": 5}
    assert {student: marks[student, "allocating"] for student in others} == others
    page = (course / "feedback/partly/allocating/allocating.html").read_text("utf-8")
    feedback = BeautifulSoup(page, "html.parser").get_text()
    assert "AssertionError: Return 0 if no swap helps." in feedback
    assert "np.eye" not in feedback and "HIDDEN" not in feedback

    subprocess.run([sys.executable, "gather_rules.py"], cwd=course, check=True)
    (entry,) = (course / "contest").iterdir()
    assert entry.name == "right.py"
    firm = pitter.Scenario.from_paper(switches={"late_clock": False})
    steps = pitter.trace(firm, runpy.run_path(str(entry))["method"])
    assert (np.diff([step.tasks for step in steps], axis=0) != 0).sum(axis=0).max() == 2
