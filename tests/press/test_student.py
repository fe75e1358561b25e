"""The student's copy, and the recipe for a student's answer key."""

import re
import shlex

import pytest
from exercise_harness import code, printed

from pitter.press import copies, sources, student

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
    copies.new(folder, student=True)
    return folder


def test_every_exercise_has_a_place_for_the_answer_and_no_solution(course):
    full = chapters(BOOK)
    for name, notebook in chapters(course).items():
        assert re.fullmatch("(E__?|EEc_)*", kinds(notebook.cells)), name
        assert kinds(notebook.cells).count("E") == kinds(full[name].cells).count("E")
        assert not [c for c in notebook.cells if "check" in student.tags(c) and c.outputs]


def test_the_lecturers_notes_are_not_handed_out(course):
    assert (BOOK / "book/lecture.md").is_file() and not (course / "book/lecture.md").exists()


def test_jupyterlab_folds_what_the_book_folds_and_never_a_starter(course):
    for notebook in chapters(course).values():
        for cell in notebook.cells:
            in_book = student.tags(cell) & {"parameters", "hide-input", "remove-input", "check"}
            assert cell.metadata.get("jupyter", {}).get("source_hidden", False) == bool(in_book)
            assert not (in_book and "exercise" in student.tags(cell))


def test_the_first_page_lists_the_chapters_in_order(course):
    (cell,) = sources.read_notebook(course / "start-here.ipynb").cells
    in_contents = re.findall(r"(?:root|file): (notebooks/\S+)", (BOOK / "_toc.yml").read_text())
    assert re.findall(r"\]\((\S+)\.ipynb\)", cell.source) == in_contents
    assert "[The problem](notebooks/problem.ipynb) | 1, 2, 3 |" in cell.source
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


def test_the_answer_key_has_the_numbers_that_the_student_gets(tmp_path, command):
    text = "\n".join(cell.source for cell in chapters(BOOK)["teaching"].cells)
    folder = tmp_path
    for line in "".join(re.findall(r"```bash\n(.*?)```", text, re.DOTALL)).splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if program == "cd":
            folder = folder / arguments[0]
        elif arguments[0] == "new" or "--only" in arguments:
            done = command(*arguments, cwd=folder)
            assert done.returncode == 0, done.stderr
    key = (folder / "answers/1001/notebooks/whole-change.html").read_text("utf-8")
    solutions = re.findall(r'<details class="solution">.*?</details>', key, re.DOTALL)
    moves, end = (re.findall(r"(?m)>([\d.]+)$", solution)[-1] for solution in solutions)

    # The student sets the seed, runs all, and writes in the key's numbers.
    cells, names = chapters(tmp_path / "course")["whole-change"].cells, {}
    for cell in cells:
        if cell.cell_type == "code":
            printed(cell.source.replace("seed = 0", "seed = 1001"), names)
    names |= {"total_moves": float(moves), "comore_end": float(end)}
    assert printed(code(cells, "check"), names) == "Correct.\n" * 2
