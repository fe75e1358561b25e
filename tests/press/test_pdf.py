"""A small book is rendered and typeset once, and then read back from its PDF."""

import re
import shutil
import unicodedata

import numpy as np
import pandas as pd
import pytest
from printing import NAMES, figure, shown, text, write_chapters
from pypdf import PdfReader

from pitter.companion import show
from pitter.press import copies, folds, sources
from pitter.press.pdf import write_pdf

FRONT = r"""
# Front

See [the tables](tables.ipynb), Equation 2 and Equation 99.
<span class="web-only">Drag the slider.</span> <span class="print-only">Turn the page.</span>

$$\begin{aligned} a &= 1 \cr b &\le 2 \end{aligned} \tag{2}$$

$$\min \; \big(f\big)^{\mathsf T}$$

[Table 9: a long one](tables.ipynb), [a site](https://example.org/far) and <https://example.org/near>.

<a href="nowhere.html#lost">A dead link</a> <img src="absent.png" alt="not here">
"""
WIDE = pd.DataFrame(np.arange(700_000, 700_120).reshape(3, 40), pd.RangeIndex(3, name="row"))
LONG = pd.DataFrame({"tall": np.arange(800_000, 800_090)})
STEPS = 8
SPARSE = pd.DataFrame({"remark": ["Brief", "", "", "", "", "Considerably longer"]})


def front():
    return [
        text(FRONT),
        shown(show.say, "Said aloud.", tags=["hide-input"], source="folded = 1"),
        shown(show.say, "More.", tags=[], source="visible = 2"),
        figure("Figure 1. A peak."),
        text("**Exercise 1.** What is hidden?", "exercise"),
        text("The secret answer.", "solution"),
    ]


def tables():
    tabs = shown(show.table, pd.DataFrame({"a": [611_111]}), "First of two.", tab="One")
    tabs.outputs += shown(show.table, pd.DataFrame({"a": [622_222]}), "Second.", tab="Two").outputs
    return [
        text("# Many tables"),
        tabs,
        shown(show.table, WIDE, "A wide table."),
        shown(show.table, LONG, "A long table."),
        shown(show.table, SPARSE, "Table 9. Mostly blank.", tags=["remove-input", "paper-table-9"]),
        shown(show.table, pd.DataFrame({"x" * 300: ["y" * 300]}), "Long words."),
        shown(show.table, pd.DataFrame({"nothing": []}), "An empty table."),
        figure("One of our own."),
        figure("Figure 3. One of the paper's."),
        figure("Another of ours."),
        text("It rises steeply.", "explanation"),
        shown(show.claims, None, lambda: {"rises steeply": False}, tags=["claims"]),
    ]


def lead_ins():
    """Pages of short paragraphs, each before a listing that is too tall to fill a page's foot."""
    listings = ["\n".join(f"follower_{n}_{line}" for line in range(12)) for n in range(STEPS)]
    return [text(f"Lead-in {n}:\n\n```text\n{code}\n```") for n, code in enumerate(listings)]


def names():
    table = pd.DataFrame({"name": NAMES})
    line = " ".join(NAMES)
    return [text("# Names"), shown(show.table, table, line), shown(show.plain, line), *lead_ins()]


@pytest.fixture(scope="module")
def root(tmp_path_factory, command):
    folder = tmp_path_factory.mktemp("print") / "book"
    copies.new(folder)
    write_chapters(folder, front=front(), tables=tables(), names=names())
    done = command("build", "--no-execute", "--pdf", cwd=folder)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture(scope="module")
def book(root):
    return PdfReader(root / "_build/book/book.pdf")


@pytest.fixture(scope="module")
def pages(book):
    """Each page's text, by its number."""
    return {n: " ".join(page.extract_text().split()) for n, page in enumerate(book.pages, 1)}


def page_with(words, pages):
    (number,) = [number for number, page in pages.items() if words in page]
    return number


def test_contents_and_links_give_the_right_page(book, pages):
    number = page_with("First of two.", pages)
    assert re.search(rf"THE REST 1. Many tables[ .]*{number}\b", pages[2])
    assert re.search(rf"the tables \(p\. {number}\)", pages[3])
    assert pages[number].endswith(str(number))
    chapters = [entry.title for entry in book.outline if not isinstance(entry, list)]
    assert chapters == ["Contents", "Front", "1. Many tables", "2. Names", "Solutions"]


def test_links_lead_to_the_chapter_the_equation_and_the_solution(book, pages):
    links = [link.get_object() for link in book.pages[2]["/Annots"] if "/Dest" in link.get_object()]
    targets = {book.get_page_number(link["/Dest"][0].get_object()) + 1 for link in links}
    tables = {page_with(words, pages) for words in ("First of two.", "Mostly blank.")}
    assert targets == {3, *tables, len(pages)}


def test_a_link_that_names_a_table_gives_the_tables_own_page(pages):
    number = page_with("Mostly blank.", pages)
    assert number > page_with("First of two.", pages)
    assert f"a long one (p. {number})" in pages[3]


def test_an_address_is_printed_once(pages):
    assert "a site (https://example.org/far)" in pages[3]
    assert pages[3].count("example.org/far") == pages[3].count("example.org/near") == 1


def test_an_equation_keeps_the_papers_number(pages):
    assert "(2)" in pages[3] and "≤" in pages[3] and "tag" not in pages[3]


def test_a_formula_has_its_spaces_and_its_fonts(pages):
    assert "min (f)T" in unicodedata.normalize("NFKC", pages[3])


def test_what_is_for_the_web_is_left_out(pages):
    for words in "Turn the page.", "Said aloud.", "visible = 2", "Figure 1. A peak.":
        assert words in pages[3]
    for words in "Drag the slider", "folded = 1", "Show the", "CSV", "SVG":
        assert words not in " ".join(pages.values())


def test_the_figure_is_there_with_its_alt_text(root):
    assert b"A line with a peak." in (root / "_build/book/book.pdf").read_bytes()


def test_our_figures_are_numbered_by_chapter_and_the_papers_keep_their_numbers(pages):
    whole = " ".join(pages.values())
    assert re.search(r"Figure 1\.1\. One of our own.*Figure 1\.3\. Another of ours", whole)
    assert "Figure 1.2 (the paper's Figure 3). One of the paper's." in whole


def test_a_claim_that_fails_is_named(pages):
    assert "It rises steeply. This run does not bear out “rises steeply”" in " ".join(
        pages.values()
    )


def test_a_dead_link_and_a_missing_image_leave_their_words(pages):
    assert "A dead link" in pages[3] and "not here" in pages[3]


def test_solutions_are_at_the_back(pages):
    assert page_with("The secret answer.", pages) == len(pages)
    assert f"The solution is on page {len(pages)}." in pages[3]
    assert "Exercise 1 (p. 3)" in pages[len(pages)]


def test_every_cell_of_every_table_is_printed_within_the_margins(book, pages):
    whole = " ".join(pages.values())
    for value in 611_111, 622_222, *WIDE.to_numpy().flat, *LONG.tall:
        assert whole.count(str(value)) == 1
    assert len(re.findall(r"row \d", whole)) > 1  # each part of the wide table has the first column
    assert sum("tall" in page for page in pages.values()) > 1  # and each page has the heading
    starts = []
    for page in book.pages:
        page.extract_text(visitor_text=lambda text, cm, tm, *_: starts.append(cm[4] + tm[4]))
    assert 400 < max(starts) < 525  # the right margin, in points


def test_blank_cells_do_not_make_a_column_of_words_into_numbers(book, pages):
    starts = {}
    book.pages[page_with("Mostly blank.", pages) - 1].extract_text(
        visitor_text=lambda text, cm, tm, *_: starts.setdefault(text.strip(), cm[4] + tm[4])
    )
    assert starts["Brief"] == pytest.approx(starts["Considerably longer"])


def test_a_lead_in_stays_with_what_it_introduces(pages):
    for n in range(STEPS):
        assert page_with(f"Lead-in {n}:", pages) == page_with(f"follower_{n}_0", pages)


def test_names_stay_text(pages):
    whole = " ".join(pages.values())
    assert whole.count(" ".join(NAMES)) == 3  # as a caption, as cells and as a paragraph


def test_a_book_without_solutions_has_no_such_chapter(root, tmp_path):
    built = shutil.copytree(root / "_build/book", tmp_path / "book")
    page = built / "notebooks/front.html"
    solution = r'(?s)<details class="solution">.*?</details>'
    page.write_text(re.sub(solution, "", page.read_text("utf-8")), "utf-8")
    (built / "notebooks/tables.html").write_text('<article class="bd-article"></article>')
    write_pdf(root, built)
    whole = " ".join(page.extract_text() for page in PdfReader(built / "book.pdf").pages)
    assert "What is hidden?" in whole and "olution" not in whole


def test_no_typed_sentence_needs_a_browser():
    root = sources.shipped()
    texts = {path.name: path.read_text("utf-8") for path in (root / "book").glob("*.md")}
    for name, path in sources.chapters(root).items():
        notebook = sources.read_notebook(root / path)
        folds.unfold_solutions(notebook)
        cells = notebook.cells
        kept = [cell for cell in cells if "web-only" not in cell.metadata.get("tags", [])]
        texts[name] = "\n".join(cell.source for cell in kept)
    web = r"(?i).{0,30}\b(click|hover|scroll|drag|slider|download below|unfold)s?\b.{0,30}"
    for name, words in texts.items():
        printed = re.sub(r'(?s)<(\w+) class="web-only">.*?</\1>', "", words)
        assert not (found := re.search(web, printed)), f"{name}: {found[0]}"
