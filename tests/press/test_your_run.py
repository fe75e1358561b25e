"""A changed build of one small chapter, whose stored run is listed as the book's own."""

import nbformat
import numpy as np
import pytest
import yaml
from bs4 import BeautifulSoup
from pypdf import PdfReader

from pitter.press import parameters_cell, sources, your_run
from pitter.press.build import books_run, known

pptx = pytest.importorskip("pptx")

SET_UP = """import pandas as pd
from pitter import plots
from pitter.companion import show
from pitter.companion.study import Study
study = Study.of(globals(), "survive")
study"""
RESULTS = """sizes = pd.DataFrame({"size": [study.workers * 1001]})
figure, ax = plots.canvas(height=2)
ax.plot([0, study.workers])
caption = f"With the paper's settings, it soars. Nothing is higher. It has {study.workers} people."
show.figure(figure, caption, "A line of people.", name="line")
show.table(sizes, "It is large.", name="sizes")
show.table(pd.DataFrame({"fixed": [42]}), "This never changes.", name="fixed")"""
CLAIMS = 'show.claims(study, {"ten people": lambda: study.workers == 10, "seed": lambda: not seed})'
LECTURE = '## It soars\n{{ figure("only", "people") }}\nNotes: {{ claim("only", "ten people") }}'


def edit(root, change):
    notebook = nbformat.read(root / "notebooks/only.ipynb", as_version=4)
    change(notebook.cells)
    nbformat.write(notebook, root / "notebooks/only.ipynb")


@pytest.fixture
def root(tiny_book, build, tmp_path, monkeypatch):
    root = tiny_book(SET_UP, RESULTS, CLAIMS, "print('Printed', study.workers)")
    explanation = nbformat.v4.new_markdown_cell(
        "It has ten people.", metadata={"tags": ["explanation"]}
    )
    edit(
        root,
        lambda cells: (cells[4].metadata.update(tags=["claims"]), cells.insert(4, explanation)),
    )
    (root / "book/lecture.md").write_text(LECTURE)
    monkeypatch.setattr(known, "LIST", tmp_path / "known.txt")
    known.LIST.touch()
    build(root, "--refresh")
    known.LIST.write_text(known.listing(root))
    return root


@pytest.fixture
def page(root, build, monkeypatch):
    """Build with some arguments, and give the text of the page's outputs: the book's, and boxed."""
    staged, stage_all = [], books_run.stage_all

    def keep(stage, root):
        stage_all(stage, root)
        staged.append(sources.read_notebook(stage / "notebooks/only.ipynb"))
        your_run.set_beside(stage, "only", staged[-1])

    def run(*arguments):
        build(root, *arguments)
        parts = {False: "", True: ""}
        for cell in staged[-1].cells:
            for output in cell.get("outputs", []):
                shown = output.get("text") or output.data.get("text/html", "")
                parts[your_run.TAG in cell.metadata.get("tags", [])] += shown
        return parts[False], parts[True]

    monkeypatch.setattr(books_run, "stage_all", keep)
    return run


def test_a_seed_alone_shows_one_run_and_names_the_claim_that_fails(page):
    books, yours = page("-p", "seed", 3)
    assert "does not bear out “seed”" in books and not yours


def test_a_cell_that_the_reader_edited_or_wrote_shows_only_their_run(root, page):
    def change(cells):
        cells[1].source = cells[1].source.replace("workers = 10", "workers = 6")
        cells[-1].source = "print('Edited', study.workers, study.large_workers)"

    edit(root, change)
    books, yours = page("-p", "large_workers", 12)
    assert "Edited 6 12" in books and "Printed" not in books + yours
    assert ">10010<" in books and ">6006<" in yours


def test_outputs_that_were_saved_from_another_run_are_not_taken_for_the_books(root, page):
    edit(root, lambda cells: cells[-1].outputs[0].update(text="Printed 7\n"))
    books, yours = page("-p", "workers", 6)
    assert "Printed" not in books and "Printed 6" in yours and your_run.LOST in books


def test_refresh_writes_the_first_cell_unless_it_has_a_readers_value(root, build):
    def first_cell():
        return sources.read_notebook(root / "notebooks/only.ipynb").cells[1].source

    assert first_cell() == parameters_cell.written("survive")
    edit(root, lambda cells: cells[1].update(source="seed = 4  # mine"))
    build(root, "--refresh")
    assert first_cell() == "seed = 4  # mine"


def test_a_study_above_its_parameters_is_refused(root, build):
    edit(root, lambda cells: cells.insert(1, cells.pop(2)))
    assert "before its parameters are set" in build(root, "-p", "workers", 7, status=2).err


def test_a_profile_may_name_a_chapter_that_is_gone_and_all_is_recorded(root, build):
    build(root, "--profile", "quick", "-p", "abandon_below", 0.4)
    run = yaml.safe_load((root / "_build/book/results/run.yml").read_text())
    assert {"seed": 0, "workers": 10, "repetitions": 50}.items() <= run["parameters"].items()
    assert run["chapters"]["only"]["changed"].keys() == {"study_repetitions"}
    assert run["versions"]["numpy"] == np.__version__


@pytest.mark.slow
def test_the_page_the_pdf_and_the_slides_have_both_runs(root, monkeypatch):
    from pitter.press.build import steps

    listed = known.LIST
    monkeypatch.undo()  # Sphinx is wanted here
    monkeypatch.setattr(known, "LIST", listed)
    monkeypatch.setenv("PITTER_CACHE", str(listed.with_name("cache")))
    monkeypatch.chdir(root)
    book = steps.build(overrides=[("workers", "6")], downloads=["book.pdf", "lecture.pptx"]).parent

    article = BeautifulSoup((book / "notebooks/only.html").read_bytes(), "html.parser").article
    boxes = [box.extract() for box in article.select(".your-run")]
    results, claims, printed = (" ".join(box.get_text(" ").split()) for box in boxes)
    assert results.startswith(
        "Your run Built with workers = 6 : The same figure, for your run. It has 6 people."
    )
    assert "6006" in results and not [w for w in ("soars", "higher", "large", "42") if w in results]
    assert "check of “ten people”" in claims and "Printed 6" in printed
    assert all(words in article.get_text() for words in ("it soars", "10010", "Printed 10"))
    for part, number in (article, "10010"), (boxes[0], "6006"):
        assert number in (book / "notebooks" / part.find("a", string="CSV")["href"]).read_text()

    text = " ".join(
        " ".join(page.extract_text() for page in PdfReader(book / "book.pdf").pages).split()
    )
    assert text.index("10010") < text.index("Your run Built with") < text.index("6006")
    first, second = pptx.Presentation(book / "lecture.pptx").slides
    assert second.shapes.title.text == "Your run"
    captions = [
        " ".join(s.text for s in slide.shapes if s.has_text_frame) for slide in (first, second)
    ]
    assert "10 people" in captions[0] and "6 people" in captions[1] and "soars" not in captions[1]
