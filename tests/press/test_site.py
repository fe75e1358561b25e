"""Every page of the stored book in real Chromium."""

import io
import re
import subprocess
import sys
from urllib.parse import unquote, urlsplit

import pandas as pd
import pytest
from browsing import DESK, PHONE, violations
from playwright.sync_api import expect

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
