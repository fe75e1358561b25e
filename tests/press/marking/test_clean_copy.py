"""Finding a student's answers, in the assignments of a course made with version 0.2.0."""

import copy
import json
import random
import zipfile
from pathlib import Path

import pytest
from made_up_class import box, part, read, solved
from nbconvert.filters import markdown2html
from nbformat.v4 import new_code_cell, new_markdown_cell

from pitter.press.marking import clean_copy, reading


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    zipfile.ZipFile(Path(__file__).parents[2] / "released/5be7378/course.zip").extractall(folder)
    return folder


def cleaned(course, notebook, name="allocating"):
    """The clean copy, and the code that would run, in order."""
    template = read(course / "release", name)
    _, cells = reading.notebook_among({"a": json.dumps(notebook).encode()}, template)
    clean, order = clean_copy.fill(template, *clean_copy.sort(cells, template), False)
    return clean, [clean.cells[i].source for i in order]


@pytest.mark.parametrize("name", ["allocating", "managing", "judging", "project"])
def test_whatever_the_mishaps_all_that_was_written_is_shown_and_every_test_runs(course, name):
    template, right = read(course / "release", name), solved(course, name)
    for k, cell in enumerate(right.cells):
        if cell.source == "YOUR ANSWER HERE":
            cell.source = f"Answer {k}."
    given = {cell.source for cell in template.cells}
    tests = [c.source for c in template.cells if part(c) and not clean_copy.is_box(c)]
    for seed in range(40):
        rng, cells = random.Random(seed), copy.deepcopy(right.cells)
        for k in range(rng.randrange(6)):
            i, j = rng.randrange(len(cells)), rng.randrange(len(cells))
            match rng.randrange(6):
                case 0:
                    cells.insert(i, copy.deepcopy(cells[j]))
                case 1:
                    del cells[i]
                case 2:
                    cells.insert(i, rng.choice([new_code_cell, new_markdown_cell])(f"new_{k}"))
                case 3:
                    cells[i].source += f"\nmore_{k}"
                case 4:
                    cells.insert(j, cells.pop(i))
                case 5:
                    cells = [type(c)(cell_type=c.cell_type, source=c.source) for c in cells]
        if not reading.is_for(template, cells):
            continue
        clean, code = cleaned(course, {"cells": cells}, name)
        shown = [cell.source.removeprefix(clean_copy.ADDED) for cell in clean.cells]
        assert {cell.source for cell in cells} - given <= set(shown), seed
        assert [part(c) for c in clean.cells if part(c)] == [*filter(None, map(part, right.cells))]
        assert set(tests) <= set(code), seed


@pytest.mark.parametrize("name", ["allocating", "managing", "judging", "project"])
def test_without_any_metadata_each_answer_finds_its_box(course, name):
    right = solved(course, name, "Advice.")
    bare = [{"cell_type": cell.cell_type, "source": cell.source} for cell in right.cells]
    clean, _ = cleaned(course, {"cells": bare}, name)
    assert [cell.source for cell in clean.cells] == [cell.source for cell in right.cells]


def test_an_answer_outside_its_box_runs_before_its_test_and_is_not_overwritten(course):
    notebook = read(course / "release", "allocating")
    notebook.cells.append(new_code_cell("def best_swap(): ..."))
    _, code = cleaned(course, notebook)
    assert code.index("def best_swap(): ...") < code.index(box(notebook, "best-swap-test").source)
    assert "NotImplementedError" not in "".join(code)


def test_a_students_markup_hides_nothing(course):
    clean, _ = cleaned(course, solved(course, "allocating", "a<b <!-- c BEGIN HIDDEN TESTS"))
    text = box(clean, "advice").source
    assert "<b" not in text and "<!" not in text and "BEGIN HIDDEN TESTS" not in text
    assert clean_copy.words(text) == "a<b <!-- c BEGIN HIDDEN TESTS"


def test_a_pasted_picture_is_shown_and_a_lost_one_breaks_no_page(course):
    notebook = solved(course, "allocating", "![](attachment:a%20b.png) ![](attachment:gone.png)")
    box(notebook, "advice").attachments = {"a b.png": {"image/png": ["AAAA\n", "BBBB"]}}
    page = markdown2html(box(cleaned(course, notebook)[0], "advice").source)
    assert 'src="data:image/png;base64,AAAABBBB"' in page and "lost-gone.png" in page


def test_of_several_files_the_notebook_with_most_answers_is_marked(course):
    template = read(course / "release", "allocating")
    files = {"allocating.ipynb": template, "final.txt": solved(course, "allocating")}
    files = {name: json.dumps(notebook).encode("utf-16") for name, notebook in files.items()}
    assert reading.notebook_among({"a.pdf": b"%PDF", **files}, template)[0] == "final.txt"


def test_what_cannot_be_read_has_a_reason(course):
    template, other = read(course / "release", "allocating"), solved(course, "managing")
    reasons = {
        b"": "is an empty file",
        json.dumps(template).encode()[:900]: "is cut short",
        b'{"cells": [1]}': "damaged",
        b"%PDF-1.7 \xff": "is not a notebook",
        json.dumps(other).encode(): "is not this assignment",
    }
    for content, reason in reasons.items():
        with pytest.raises(reading.Unreadable, match=f"'a.ipynb' .*{reason}"):
            reading.notebook_among({"a.ipynb": content}, template)
