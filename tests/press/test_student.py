"""The student's copy, and the key that goes with it."""

import re
import shlex

import pytest
from exercise_harness import code, printed

from pitter.cli.main import main
from pitter.companion.study.parameters import read_profile
from pitter.press import sources, student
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
    assert "jupyter lab start-here.ipynb" in (course / "README.md").read_text("utf-8")


def test_the_notation_reads_in_jupyterlab_which_knows_no_directives(course):
    assert not re.search(r"```\{|\{\w+\}`", (course / "book/notation.md").read_text("utf-8"))


def test_the_readme_installs_from_the_projects_address_if_it_has_one(tmp_path):
    (tmp_path / "_config.yml").write_text("repository: {url: 'https://example.org/a/b'}")
    text = student.readme(student.repository(tmp_path))
    assert 'pip install "pitter[lab] @ git+https://example.org/a/b"' in text
    for without in "title: x", "repository:", "repository: {url: ''}", "[":
        (tmp_path / "_config.yml").write_text(without)
        assert 'pip install "LIBRARY[lab]"' in student.readme(student.repository(tmp_path))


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
