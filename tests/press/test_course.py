"""The graded course: its assignments' tests, and a made-up class marked by nbgrader."""

import csv
import re
import runpy
import shutil
from contextlib import suppress
from itertools import permutations

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup
from made_up_class import box, nbgrader, part, read, solved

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
    "promise": [
        ("[0, 1, 2]", "[1, 2, 3]"),
        ("print(price)", "price = round(price)"),
        ("print(price)", "price = -price"),
        ("print(price)", 'price = path_of("CoMoRe")[-1] - path_of(promise)[-1]'),
    ],
    "risk": [("< floor", "<= floor"), (".min()", ".mean()"), ('"repetition"', '"t"')],
    "share-ahead": [("] > sums", "] >= sums"), (".sum()", ".last()"), (".sum()", ".min()")],
    "net": [(" - results.cost", ""), ("net.sum()", "net.mean()")],
    "least-regret": [(".max(axis", ".mean(axis"), ("table.max() - table", "-table")],
}
# These give a constant or solve another problem, and earn nothing
FAR_OFF = [("list(held)", "held"), ("[0, 1, 2]", "[1, 2, 3]"), ('"repetition"', '"t"')]
NUMBERS = ["last-points", "promise", "net"]  # parts whose visible test can only check the form
HIDDEN = r"(?s)### BEGIN HIDDEN TESTS.*### END HIDDEN TESTS\n"
# Other ways to be right
VARIANTS = {
    "best-within": ("best_score = tasks,", "best_score = np.array(tasks),"),
    "pinned": ("return tasks", "return np.array(tasks)"),
    "ration": ("return given", "return np.array(given)"),
    "net": ("pd.DataFrame(columns)", "pd.DataFrame(columns).round().iloc[::-1]"),
}


def scores(notebook, edits=None, last=None, seed=None, hidden=True):
    """Run an assignment with some solutions edited, as far as a test. Returns each test's share."""
    names, shares = {}, {}
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        code = cell.source if hidden else re.sub(HIDDEN, "", cell.source)
        if edit := (edits or {}).get(part(cell)):
            assert edit[0] in code, edit
            code = code.replace(*edit)
        if points := cell.metadata.nbgrader.get("points"):
            code, _, result = code.rpartition("\n")
            exec(code, names)
            shares[part(cell).removesuffix("-test")] = eval(result, names) / points
        else:
            with suppress(NameError, NotImplementedError):
                exec(f"seed = {seed}" if part(cell) == "seed" and seed else code, names)
        if part(cell) == f"{last}-test":
            break
    return shares


def shipped(name):
    return read(sources.shipped() / "course/source", name)


@pytest.mark.parametrize("seed", [0, 179_569])
def test_the_solutions_pass_whatever_the_courses_seed(seed, tmp_path):
    copies.graded(tmp_path, seed)
    for name in ASSIGNMENTS:
        notebook = read(tmp_path / "source", name)
        assert f"seed = {seed} " in notebook.cells[1].source
        assert set(scores(notebook).values()) == {1}


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_a_natural_mistake_loses_some_points_and_another_form_none(name):
    notebook = shipped(name)
    for answer in scores(notebook):
        for edit in MISTAKES[answer]:
            share = scores(notebook, {answer: edit}, answer)[answer]
            assert share == 0 if edit in FAR_OFF else 0 < share < 1, edit
            if answer not in NUMBERS:  # the student was warned
                assert scores(notebook, {answer: edit}, answer, hidden=False)[answer] < 1, edit
        if answer in VARIANTS:
            assert scores(notebook, {answer: VARIANTS[answer]}, answer)[answer] == 1


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_no_constant_answer_earns_anything(name):
    for value in "None", "0", "'wary'", "given[0]", "given[1]":
        notebook = shipped(name)
        for cell in notebook.cells:
            if cell.cell_type == "code" and cell.metadata.nbgrader.solution:
                function = re.match(r"def (\w+)", cell.source)
                numbers = f"top_cost = near_cost = price = net = {value}"
                cell.source = f"{function[1]} = lambda *given: {value}" if function else numbers
        assert set(scores(notebook).values()) == {0}, value


def test_every_clinic_tells_the_natural_mistakes_apart():
    names, every, answers = {}, np.array(list(permutations(range(6)))), set()
    exec("seed = 0\n" + shipped("allocating").cells[2].source, names)
    for names["seed"] in [*range(1000), 179_569]:
        made, spent = (matrix[range(6), every].sum(axis=1) for matrix in names["clinic"]())
        top, four, near, six = (spent[made >= made.max() - gap].min() for gap in (0, 4, 5, 6))
        assert spent[made == made.max()].max() > top > four > near > six > spent.min()
        assert top - near in (6, 12, 18)  # as the marking guide says
        answers.add((top, near))
    assert len(answers) > 200


@pytest.mark.parametrize("seed", range(1, 6))
def test_other_warehouses_tell_them_apart_too(seed):
    for edit in MISTAKES["promise"]:
        assert scores(shipped("managing"), {"promise": edit}, seed=seed)["promise"] < 1


@pytest.mark.parametrize("name", [*ASSIGNMENTS, "project"])
def test_an_assignment_says_what_python_it_needs_and_imports_little(name):
    cells = shipped(name).cells
    assert "**The Python that you need:**" in cells[0].source
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    allowed = {
        "copy",
        "itertools",
        "numpy",
        "pandas",
        "scipy.optimize",
        "pitter",
        "pitter.dynamics",
    }
    assert set(re.findall(r"(?m)^(?:from|import) (\S+)", code)) <= allowed


def test_only_a_rule_that_is_unfinished_or_broken_is_left_out_of_the_contest(tmp_path):
    stub = "def allocate(performance, cost, held, now):\n    raise NotImplementedError()\n"
    rules = {
        "blank": stub,
        "broken": "def allocate(:",
        "comment": stub.replace("raise", "# raise") + "    return held",
        "s1 [resit]": stub.replace("raise", "return held\n    raise"),
    }
    for student, code in rules.items():
        (tmp_path / "autograded" / student / "project").mkdir(parents=True)
        (tmp_path / "autograded" / student / "project/my_rule.py").write_text(code)
    runpy.run_path(shutil.copy(sources.shipped() / "course/gather_rules.py", tmp_path))
    assert sorted(path.stem for path in tmp_path.glob("contest/*")) == ["comment", "s1 [resit]"]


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


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("graded")
    copies.graded(folder, 7)
    nbgrader(folder, "generate_assignment", "*")
    nbgrader(folder, "generate_solution", "project")  # which runs the cell that saves the rule
    nbgrader(folder, "generate_assignment", "project", "--force")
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
        assert "BEGIN" not in kept and "add_cases" not in kept and "points for each" not in kept


@pytest.mark.slow
def test_nbgraders_own_commands_give_the_same_marks(course):
    nearly = solved(course, "allocating")
    box(nearly, "best-within").source = box(nearly, "best-within").source.replace("> b", ">= b")
    work = {"nearly": nearly, "blank": read(course / "release", "allocating")}
    for student, notebook in work.items():
        (course / "submitted" / student / "allocating").mkdir(parents=True)
        nbformat.write(notebook, course / "submitted" / student / "allocating/allocating.ipynb")
    for step in ["autograde", "allocating"], ["generate_feedback", "allocating"], ["export"]:
        nbgrader(course, *step)
    with (course / "grades.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["assignment"] == "allocating"]
    assert {row["student_id"]: float(row["score"]) for row in rows} == {"nearly": 12.75, "blank": 0}
    page = (course / "feedback/nearly/allocating/allocating.html").read_text("utf-8")
    feedback = BeautifulSoup(page, "html.parser").get_text()
    assert "Not yet: An allocation that costs exactly the budget" in feedback
    assert "add_cases" not in feedback and "HIDDEN" not in feedback
