"""The student's copy, and the key that goes with it."""

import base64
import hashlib
import importlib.metadata
import re
import runpy
import shlex
import zipfile
from pathlib import Path

import nbformat
import pytest
from exercise_harness import code, printed
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from pitter.cli.main import main
from pitter.companion.study.parameters import read_profile
from pitter.press import sources, student
from pitter.press.build.stamps import files_in
from pitter.press.handout import start
from pitter.press.parameters_cell import with_values

BOOK = sources.shipped()


def kinds(cells):
    """A letter for each question, starter, check, solution and place for an answer."""
    letters = {"exercise": "E", "check": "c", "solution": "!", "answer": "_"}
    return "".join(letters.get(tag, "") for cell in cells for tag in student.tags(cell))


def chapters(root):
    return {name: sources.read_notebook(root / p) for name, p in sources.chapters(root).items()}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("student") / "course"
    assert main(["new", str(folder), "--student"]) == 0
    return folder


def test_every_exercise_has_a_place_for_the_answer_and_no_solution(course):
    full = chapters(BOOK)
    for name, notebook in chapters(course).items():
        assert re.fullmatch("(E__?|EEc?_)*", kinds(notebook.cells)), name
        assert kinds(notebook.cells).count("E") == kinds(full[name].cells).count("E")
        assert not [c for c in notebook.cells if "check" in student.tags(c) and c.outputs]


def test_the_lecturers_and_contributors_pages_are_not_handed_out(course):
    for name in "notebooks/teaching.ipynb", "book/lecture.md", "book/contributing.md", "course":
        assert (BOOK / name).exists() and not (course / name).exists()


def test_every_link_and_every_entry_of_the_contents_leads_to_a_file(course):
    pages = {path: path.read_text("utf-8") for path in course.rglob("*.md")}
    for path in course.rglob("*.ipynb"):
        pages[path] = "\n".join(cell.source for cell in sources.read_notebook(path).cells)
    link = r"\]\(([\w./-]+\.\w+)[#)]"
    targets = [path.parent / to for path, text in pages.items() for to in re.findall(link, text)]
    assert len(targets) > 50 and not [target for target in targets if not target.exists()]
    for name in re.findall(r"(?:root|file): (\S+)", (course / "_toc.yml").read_text()):
        assert list(course.glob(f"{name}.*")), name


def parameters_of(notebook):
    values = {}
    exec(code(notebook.cells, "parameters"), {}, values)
    return values


def test_the_copy_is_quick_and_shows_no_results_of_other_sizes(course):
    quick, full, seen = read_profile(BOOK / "notebooks/profiles/quick.yml"), chapters(BOOK), set()
    for name, notebook in chapters(course).items():
        before = parameters_of(full[name])
        changed = {key: quick[key] for key in quick if key in sources.taken(full[name])}
        assert parameters_of(notebook) == before | changed, name
        assert not (changed and any(cell.get("outputs") for cell in notebook.cells)), name
        seen |= changed.keys()
    assert seen == quick.keys()


def test_the_papers_profile_keeps_the_books_values_and_results(tmp_path):
    assert main(["new", str(tmp_path), "--student", "--profile", "paper"]) == 0
    copy, full = chapters(tmp_path)["gain"], chapters(BOOK)["gain"]
    assert parameters_of(copy) == parameters_of(full)
    assert any(cell.get("outputs") for cell in copy.cells)


def test_new_values_keep_the_comments_and_mean_what_was_given():
    before = 'a = "é#"  # ü\nb = [\n    1,\n]  # two lines\nc = 3'
    values = {"a": "it's", "b": [float("inf"), -1.5], "d": {"x": None}}
    after, found = with_values(before, values), {}
    exec(after, {}, found)
    assert found == values | {"c": 3}
    assert re.findall("# .*", after) == ["# ü", "# two lines"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--student", "--profile", "quik"], "quick"),
        (["--student", "--profile", "absent.yml"], "no such file"),
        (["--student", "--profile", "bad.yml"], "repetitions"),
        (["--profile", "quick"], "goes with --student"),
        (["--student", "--seed", "1"], "goes with --graded"),
        (["--graded", "--seed", "-1"], "0 or more"),
    ],
)
def test_bad_options_are_refused_and_make_nothing(options, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad.yml").write_text("repetitions: 0")
    assert main(["new", "copy", *options]) == 2
    assert words in capsys.readouterr().err and not (tmp_path / "copy").exists()


def test_jupyterlab_folds_what_the_book_folds_and_never_a_starter(course):
    folded = {"parameters", "hide-input", "remove-input", "check", "claims"}
    for notebook in chapters(course).values():
        for cell in notebook.cells:
            in_book = student.tags(cell) & folded
            assert cell.metadata.get("jupyter", {}).get("source_hidden", False) == bool(in_book)
            assert not (in_book and "exercise" in student.tags(cell))


def test_the_first_page_lists_the_chapters_in_order(course):
    (cell,) = sources.read_notebook(course / "start-here.ipynb").cells
    in_contents = re.findall(r"(?:root|file): (notebooks/\S+)", (BOOK / "_toc.yml").read_text())
    in_contents.remove("notebooks/teaching")
    assert re.findall(r"\]\((\S+)\.ipynb\)", cell.source) == in_contents
    assert "(notebooks/problem.ipynb) | 1.1, 1.2" in cell.source
    assert "start-here.ipynb" in (course / "start.py").read_text("utf-8")


def test_the_notation_reads_in_jupyterlab_which_knows_no_directives(course):
    assert not re.search(r"```\{|\{\w+\}`", (course / "book/notation.md").read_text("utf-8"))


def test_the_readme_and_the_starter_name_the_pythons_that_work(course):
    obstacle = runpy.run_path(str(BOOK / "run.py"))["obstacle"]
    working = [f"3.{minor}" for minor in range(20) if not obstacle((3, minor), "linux-x86_64")]
    readme = (course / "README.md").read_text("utf-8")
    assert f"Python {', '.join(working[:-1])} or {working[-1]}," in readme
    assert [f"3.{minor}" for _, minor in (start.OLDEST, start.NEWEST)] == [working[0], working[-1]]
    (wheel,) = course.glob("*.whl")
    assert f"pip install ./{wheel.name}" in readme


def test_the_starter_installs_once_and_again_after_a_failure(tmp_path, monkeypatch):
    (tmp_path / "pitter-1-py3-none-any.whl").touch()
    python, commands, outcomes = tmp_path / ".venv/python", [], [True, False, True, True]
    python.parent.mkdir()
    python.touch()
    for name, value in ("HERE", tmp_path), ("VENV", python.parent), ("PYTHON", python):
        monkeypatch.setattr(start, name, value)
    monkeypatch.setattr(start, "succeeds", lambda *words: commands.append(words) or outcomes.pop(0))
    with pytest.raises(SystemExit, match="The install failed"):
        start.install()
    start.install()
    start.install()
    assert len(commands) == 4 and commands[-1][-1] == "./pitter-1-py3-none-any.whl[lab]"


@pytest.fixture(scope="module")
def unpacked(course, tmp_path_factory):
    """The handout's library, as an installer would lay it out."""
    folder = tmp_path_factory.mktemp("library")
    with zipfile.ZipFile(next(course.glob("*.whl"))) as wheel:
        wheel.extractall(folder)
    return folder


def test_the_handout_has_no_assignments_solution_or_hidden_test(course, unpacked):
    handed = [file for folder in (course, unpacked) for file in files_in(folder)]
    texts = [file.read_text("utf-8", "replace") for file in handed if file.suffix != ".ipynb"]
    for file in [file for file in handed if file.suffix == ".ipynb"]:
        texts += [cell.source for cell in sources.read_notebook(file).cells]
    everything, secrets = " ".join(" ".join(texts).split()), []
    for path in (BOOK / "course").glob("source/*/*.ipynb"):
        for cell in sources.read_notebook(path).cells:
            kept_back = r"BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)[ =]*\n(.*?)\n[^\n]*END \1"
            secrets += [" ".join(s.split()) for _, s in re.findall(kept_back, cell.source, re.S)]
    secrets = [secret for secret in secrets if len(secret) > 60]
    assert len(secrets) > 15 and not [secret for secret in secrets if secret in everything]
    places = [file.relative_to(unpacked).as_posix() for file in files_in(unpacked)]
    assert not [place for place in places if re.search(r"course/|bank/|\.ipynb$", place)]


def test_the_wheels_record_lists_each_file_with_its_hash(unpacked):
    (installed,) = importlib.metadata.distributions(path=[str(unpacked)])
    assert {file.locate() for file in installed.files} == set(files_in(unpacked))
    for file in [file for file in installed.files if file.name != "RECORD"]:
        digest = hashlib.sha256(file.read_binary()).digest()
        assert base64.urlsafe_b64decode(file.hash.value + "=") == digest
    assert installed.entry_points["pitter"].value == "pitter.cli.main:main"


def test_the_library_requires_all_that_is_imported_and_no_tool_of_the_build(course, unpacked):
    (installed,) = importlib.metadata.distributions(path=[str(unpacked)])
    queue, brought = list(installed.requires), set()
    for requirement in map(Requirement, queue):
        name = canonicalize_name(requirement.name)
        applies = not requirement.marker or requirement.marker.evaluate({"extra": ""})
        if applies and name not in brought:
            brought.add(name)
            queue += importlib.metadata.requires(name) or []
    assert not brought & {"sphinx", "jupyter-book", "papermill", "nbgrader", "typst"}

    texts = [file.read_text("utf-8") for file in unpacked.rglob("*.py")]
    for path in [*course.rglob("*.ipynb"), *(BOOK / "course").glob("source/*/*.ipynb")]:
        texts += [c.source for c in sources.read_notebook(path).cells if c.cell_type == "code"]
    statement = r"^ *(?:from (\w+)[\w.]* import |import (\w+)[\w.]*(?: as \w+)?(?:$|  #))"
    imported = {a or b for text in texts for a, b in re.findall(statement, text, re.MULTILINE)}
    owners = importlib.metadata.packages_distributions()
    needed = {canonicalize_name(owners[name][0]) for name in imported & owners.keys()}
    assert "numba" in needed and needed - brought <= {"pitter", "distributed"}  # for a cluster


def test_the_students_library_runs_alone_and_says_what_it_lacks(
    course, unpacked, command, tmp_path
):
    def run(*arguments, cwd=course):
        return command(*arguments, cwd=cwd, PYTHONPATH=str(unpacked), PYTHONDONTWRITEBYTECODE="1")

    assert "training_factor" in run("parameters").stdout
    assert "in the book's folder" in run("parameters", cwd=tmp_path).stderr
    assert "students' library has no 'pitter new'" in run("new", tmp_path, "--graded").stderr


def test_every_file_of_the_book_is_handed_out_unless_it_is_the_lecturers(course):
    ours = [file.relative_to(BOOK) for part in sources.PARTS for file in files_in(BOOK / part)]
    ours = [file for file in ours if not {*file.parts} & {*sources.LITTER}]
    absent = [file for file in ours if not (course / file).is_file()]
    assert not [file for file in absent if not any(map(file.is_relative_to, student.LEFT_OUT))]


def test_only_the_lecturers_files_that_a_chapter_uses_are_handed_out(
    tiny_book, tmp_path, monkeypatch, capsys
):
    text = "# Only\n![A plan](floor%20plan.png) and [more](../book/more.md), but not marks.csv."
    reads = "import helper\nfrom pathlib import Path\nopen(Path('data') / 'used.csv')"
    root = tiny_book(
        reads, "%run setup.py", "open('key.txt')", text=text, declares="f = 'a.xlsx#B'"
    )
    notebook = sources.read_notebook(root / "notebooks/only.ipynb")
    notebook.cells[-1].metadata.tags = ["solution"]
    nbformat.write(notebook, root / "notebooks/only.ipynb")
    used = ["helper.py", "weights.txt", "data/used.csv", "floor plan.png", "setup.py", "a.xlsx"]
    private = ["marks.csv", "data/salaries.csv", "key.txt", "exam.ipynb", "only.md", "old/a.xlsx"]
    private += ["profiles/resit.yml"]
    for file in [root / "notebooks" / name for name in used + private]:
        file.parent.mkdir(exist_ok=True)
        file.write_text("open('weights.txt')" if file.name == "helper.py" else "")
    (root / "book/more.md").write_text("# More")
    (root / "staff.csv").write_text("worker,a,b\nx,1,2\ny,2,1")
    (root / "class.yml").write_text("performance_file: staff.csv")  # which this chapter ignores
    monkeypatch.chdir(root)
    assert main(["new", str(tmp_path / "class"), "--student", "--profile", "class.yml"]) == 0

    there = tmp_path / "class/notebooks"
    handed = {file.relative_to(there).as_posix() for file in files_in(there)}
    assert handed == {*used, "only.ipynb", "profiles/quick.yml", "profiles/paper.yml"}
    assert (tmp_path / "class/book/more.md").is_file()
    held, left_out = capsys.readouterr().out.split("left out")
    assert all(f"notebooks/{name}\n" in held for name in used)
    assert all(f"notebooks/{name}\n" in left_out for name in private)
    assert all((root / "notebooks" / name).exists() for name in private)


def test_a_lecturers_firm_is_handed_out_with_a_warning_of_what_is_not_read(
    tiny_book, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tiny_book(declares="performance_file = None\nignore = None"))
    Path("staff.csv").write_text("worker,a,b,Salary\nx,1,2,30\ny,2,1,40")
    Path("class.yml").write_text("performance_file: staff.csv\nignore: [Salary]")
    assert main(["new", str(tmp_path / "class"), "--student", "--profile", "class.yml"]) == 0
    said = capsys.readouterr()
    assert "notebooks/performance_file.csv" in said.out and "get the whole files" in said.err
    assert (tmp_path / "class/notebooks/performance_file.csv").is_file()


def test_a_student_copy_of_a_student_copy_is_the_same(course):
    for name, notebook in chapters(course).items():
        before = kinds(notebook.cells)
        student.for_students(notebook)
        assert kinds(notebook.cells) == before, name


@pytest.mark.parametrize("profile", [None, "my class.yml"])
def test_the_printed_command_makes_a_key_with_the_students_numbers(
    profile, tiny_book, build, tmp_path, monkeypatch, capsys
):
    declares = "repetitions = 1000  # a comment\nsobol_samples = 256\nseed = 0"
    root = tiny_book("print('Numbers:', repetitions, seed)", declares=declares)
    (root / "my class.yml").write_text("repetitions: 12\nseed: 4")
    monkeypatch.chdir(root)
    options = ["--profile", profile] if profile else []
    assert main(["new", str(tmp_path / "class"), "--student", *options]) == 0
    program, verb, *arguments = shlex.split(capsys.readouterr().out.splitlines()[-1])
    assert (program, verb) == ("pitter", "build")
    build(root, *arguments)

    cells = chapters(tmp_path / "class")["only"].cells
    theirs = printed("\n".join(cell.source for cell in cells if cell.cell_type == "code"), {})
    assert theirs == ("Numbers: 12 4\n" if profile else "Numbers: 50 0\n")
    assert theirs in (root / "key/only.txt").read_text()
