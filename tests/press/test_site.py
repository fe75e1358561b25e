"""Every page of the stored book in real Chromium."""

import io
import re
import subprocess
import sys
from urllib.parse import unquote, urlsplit

import pandas as pd
import pytest
from browsing import DESK, PHONE, violations
from bs4 import BeautifulSoup, SoupStrainer
from playwright.sync_api import expect
from pypdf import PdfReader

from pitter.press import copies, sources

PAGES = re.findall(r"(?:root|file): (\S+)", (sources.shipped() / "_toc.yml").read_text())
RAW = r"\$|\\[a-z]{3,}|\*\*|\]\(|```|\{[a-z-]+\}|\|-{3}|</?[a-z]+>|\(paper-\w+-\d+\)="
PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    const skipped = "pre, code, .sig, script, style, mjx-container";
    article.querySelectorAll(skipped).forEach(e => e.remove());
    return article.textContent.replaceAll("**options", "");
}"""
CUT_OFF = """boxes => boxes
    .filter(box => box.scrollWidth > box.clientWidth + 1)
    .map(box => box.querySelector("tr").innerText)"""


# One page of each kind is enough for the short tests.
KINDS = ["notebooks/index", "notebooks/ten-workers", "book/files"]
EACH = [pytest.param(name, marks=[] if name in KINDS else pytest.mark.slow) for name in PAGES]


@pytest.mark.parametrize("name", EACH)
def test_page(page, site, site_folder, name):
    page.goto(f"{name}.html")
    page.evaluate("window.MathJax?.startup?.promise")
    assert page.locator("summary", has_text="Show the set-up").count() <= 1
    page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
    assert page.locator("mjx-merror, .math:not(:has(mjx-container)), .problematic").count() == 0
    assert not re.findall(f".{{0,30}}(?:{RAW}).{{0,30}}", page.evaluate(PROSE))
    for image in page.locator("article img").all():
        assert image.evaluate("image => image.naturalWidth")
        assert len(image.get_attribute("alt").split()) > 4
    for link in set(page.eval_on_selector_all("a[href]", "links => links.map(a => a.href)")):
        assert not re.search("mybinder|colab", link) or "url: http" in config()
        if link.startswith(site):
            target = site_folder / unquote(urlsplit(link).path[1:])
            assert target.is_file(), link
            anchor = unquote(urlsplit(link).fragment)
            assert not anchor or f'id="{anchor}"' in target.read_text("utf-8"), link
    for output in page.locator(".text_html").all():  # the theme would make these light boxes
        expect(output).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    assert not violations(page)
    page.evaluate("document.documentElement.dataset.theme = 'light'")
    page.wait_for_function("document.getAnimations().every(a => a.playState != 'running')")
    assert not violations(page, "color-contrast", "link-in-text-block")
    for size in PHONE, DESK:
        page.set_viewport_size(size)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        assert page.locator(".bd-article-container").evaluate(
            "e => e.scrollWidth <= e.clientWidth + 1"
        )
    assert not page.eval_on_selector_all(".scrolls, .pst-scrollable-table-container", CUT_OFF)


def config():
    return (sources.shipped() / "_config.yml").read_text()


def test_the_front_door_the_menu_and_dark_mode(page):
    page.goto("index.html")
    page.wait_for_url("**/notebooks/index.html")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.locator("button.primary-toggle:visible").click()
    page.get_by_role("link", name="7. Ten workers").first.click()
    expect(page.locator("article h1")).to_contain_text("7. Ten workers")
    table = page.locator("#paper-table-8 .scrolls").first
    assert table.evaluate("e => (e.scrollLeft = 50, e.scrollLeft)") == 50
    assert page.locator("#paper-table-8").count() == 1


def test_a_page_names_an_icon_that_is_there(page):
    page.goto("book/notation.html")
    icon = page.locator("link[rel=icon]").evaluate("link => link.href")
    assert page.request.get(icon).headers["content-type"] == "image/svg+xml"


def test_only_a_small_part_of_mathjax_is_shipped(site_folder):
    files = [path for path in (site_folder / "_static/mathjax").rglob("*") if path.is_file()]
    assert 1e6 < sum(path.stat().st_size for path in files) < 3e6


def test_search(page):
    page.goto("search.html?q=crowding")
    expect(page.locator("#search-results")).to_contain_text("Choosing an allocation")


def search(page, words):
    """The results, once those that quote a page have done so."""
    page.goto(f"search.html?q={words}")
    page.get_by_text("Search finished").wait_for()
    expect(page.locator("ul.search > li:not(:has(.context, a + span))")).to_have_count(0)
    return page.locator("ul.search > li")


@pytest.mark.parametrize("name", ["Figure 4", "Table 1", "Table 9", "Equation 11"])
def test_search_finds_the_papers_item_first_and_leads_to_it(page, name):
    link = search(page, name).first.get_by_role("link")
    expect(link).to_have_text(name)
    link.click()
    page.wait_for_url(lambda url: "#paper-" in url)  # which waits until that page has loaded
    page.evaluate("window.MathJax?.startup?.promise")
    expect(page.locator(f"#paper-{name.lower().replace(' ', '-')}")).to_be_in_viewport()


def test_a_links_item_stays_in_view_while_the_page_grows_until_the_reader_moves(page):
    grow = "document.querySelector('article h1').style.paddingTop = '{}px'"
    page.goto("notebooks/choosing.html#paper-equation-11")
    item = page.locator("#paper-equation-11")
    page.add_style_tag(content="* { overflow-anchor: none }")  # as in Safari
    page.evaluate(grow.format(3000))
    expect(item).to_be_in_viewport()
    page.keyboard.press("Shift")
    page.evaluate(grow.format(6000))
    expect(item).not_to_be_in_viewport()


@pytest.mark.parametrize(
    "words, hidden",
    [
        ("seed", "# of each"),
        ("quite", "Not quite."),
        ("solution", "Solution"),
        ("show", "Hide the"),
    ],
)
def test_search_quotes_no_folded_code_and_no_answer(page, words, hidden):
    chapters = search(page, words).filter(has=page.locator("a[href^=notebooks]"))
    snippets = chapters.locator(".context").all_inner_texts()
    assert snippets and not [text for text in snippets if hidden in text]


def test_the_list_has_all_the_papers_items_and_each_link_that_names_one_leads_to_it(site_folder):
    def named(path):
        soup = BeautifulSoup(path.read_bytes(), "html.parser", parse_only=SoupStrainer("article"))
        for link in soup.select("a.internal"):
            if name := re.match(r"(Table|Figure|Equation) (\d+)(?![.\d])", link.text):
                yield f"paper-{name[1].lower()}-{name[2]}", link["href"]

    counts = {"table": 15, "figure": 5, "equation": 12}
    every = [f"paper-{kind}-{n}" for kind, last in counts.items() for n in range(1, last + 1)]
    assert [anchor for anchor, _ in named(site_folder / "book/exhibits.html")] == every
    for path in site_folder / "book/exhibits.html", site_folder / "notebooks/scorecard.html":
        for anchor, address in named(path):
            chapter, _, place = address.partition("#")
            assert place == anchor
            assert f'id="{anchor}"' in (path.parent / chapter).read_text("utf-8")


def test_the_browser_prints_whole_tables_in_dark_ink_from_a_dark_page(page):
    page.goto("notebooks/ten-workers.html")
    rows = page.locator("#paper-table-9 tbody tr").evaluate_all(
        "rows => rows.map(row => row.textContent.replaceAll(' ', ''))"
    )
    sheets = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
    printed = re.sub(r"\s", "", "".join(sheet.extract_text() for sheet in sheets))
    assert len(rows) == 32 and not [row for row in rows if row not in printed]

    inks, ink = [], []

    def note_ink(operator, operands, *_):
        if operator == b"rg":
            ink[:] = operands
        if operator in (b"Tj", b"TJ"):
            inks.append(sum(ink) / 3)

    sheets[0].extract_text(visitor_operand_before=note_ink)
    assert inks and max(inks) < 0.5
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")


def test_a_table_says_so_while_it_hides_columns(page):
    page.goto("notebooks/ten-workers.html")
    box = page.locator("#table-8 .scrolls")
    cue = "box => getComputedStyle(box, '::before').content.includes('Scroll sideways')"
    page.wait_for_function(cue, arg=box.element_handle())
    page.set_viewport_size(DESK)
    page.wait_for_function(f"box => !({cue})(box)", arg=box.element_handle())


def test_the_contents_drawer_closes_after_a_tap(page):
    page.goto("notebooks/ten-workers.html")
    page.locator("button.secondary-toggle").click()
    page.locator("dialog[open]").get_by_role("link", name="Exercises").click()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.locator("#exercises > h2")).to_be_in_viewport()


def test_solutions_are_folded(page):
    page.goto("notebooks/problem.html")
    answer = page.get_by_text("the two goals become one")
    expect(answer).to_be_hidden()
    page.locator("details.solution > summary").last.click()
    expect(answer).to_be_visible()


def test_the_scorecard_downloads(page):
    page.goto("notebooks/scorecard.html")
    with page.expect_download() as download:
        page.get_by_role("link", name="scorecard.csv").click()
    card = pd.read_csv(io.BytesIO(download.value.path().read_bytes()))
    assert (card.verdict == "differs").sum() == page.locator("td strong").count() > 0


@pytest.mark.slow
def test_plain_jupyter_book_renders_the_stored_outputs(tmp_path):
    copies.new(tmp_path)
    program = "from jupyter_book.cli.main import main; main()"
    subprocess.run([sys.executable, "-c", program, "build", ".", "-Wq"], cwd=tmp_path, check=True)
    assert "Table 9." in (tmp_path / "_build/html/notebooks/ten-workers.html").read_text("utf-8")
