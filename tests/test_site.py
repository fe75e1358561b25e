"""Every page of the stored book in real Chromium, served on loopback."""

import io
import os
import re
import shutil
import subprocess
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import unquote, urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect, sync_playwright

import pitter
from pitter import metrics
from pitter.companion import sources

NAMES = [os.environ.get("PITTER_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
PAGES = re.findall(r"(?:root|file): (\S+)", (sources.shipped() / "_toc.yml").read_text())
PHONE, DESK = {"width": 360, "height": 740}, {"width": 1280, "height": 900}
RAW = r"\$|\\[a-z]{3,}|\*\*|\]\(|```|\{[a-z-]+\}|\|-{3}|</?[a-z]+>|\(paper-\w+-\d+\)="
PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    const skipped = "pre, code, .sig, script, style, mjx-container";
    article.querySelectorAll(skipped).forEach(e => e.remove());
    return article.textContent.replaceAll("**options", "");
}"""

pytestmark = pytest.mark.skipif(
    not CHROMIUM and "PITTER_CHROMIUM" not in os.environ,
    reason="no Chromium on the PATH; install it, or name a browser in PITTER_CHROMIUM",
)


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def folder(tmp_path_factory, command):
    place = tmp_path_factory.mktemp("site")
    done = command("build", "--no-execute", cwd=place)
    assert done.returncode == 0, done.stderr
    return place / "_build/book"


@pytest.fixture(scope="module")
def site(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser():
    assert CHROMIUM, "PITTER_CHROMIUM names no browser"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-quic"])


@pytest.fixture
def page(browser, site):
    """A phone in dark mode. The test fails if it asks for anything outside or missing."""
    problems = []

    def outside(route):
        problems.append(route.request.url)
        route.abort()

    with browser.new_context(viewport=PHONE, color_scheme="dark", base_url=site) as context:
        context.route(lambda url: not url.startswith(site), outside)
        page = context.new_page()
        page.on("response", lambda r: r.status < 400 or problems.append(r.url))
        page.on("pageerror", lambda error: problems.append(error.message))
        yield page
    # Jupyter Book declares this name twice on every page, to no effect.
    assert not [p for p in problems if "THEBE_JS_URL" not in p and "favicon" not in p]


@pytest.mark.parametrize("name", PAGES)
def test_page(page, site, folder, name):
    page.goto(f"{name}.html")
    page.evaluate("window.MathJax?.startup?.promise")
    page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
    assert page.locator("mjx-merror, .math:not(:has(mjx-container)), .problematic").count() == 0
    assert not re.findall(f".{{0,30}}(?:{RAW}).{{0,30}}", page.evaluate(PROSE))
    for image in page.locator("article img").all():
        assert image.evaluate("image => image.naturalWidth")
        assert len(image.get_attribute("alt").split()) > 4
    for link in set(page.eval_on_selector_all("a[href]", "links => links.map(a => a.href)")):
        assert not re.search("mybinder|colab", link) or "url: http" in config()
        if link.startswith(site):
            target = folder / unquote(urlsplit(link).path[1:])
            assert target.is_file(), link
            anchor = unquote(urlsplit(link).fragment)
            assert not anchor or f'id="{anchor}"' in target.read_text("utf-8"), link
    for output in page.locator(".text_html").all():  # the theme would make these light boxes
        expect(output).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    for size in PHONE, DESK:
        page.set_viewport_size(size)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        assert page.locator(".bd-article-container").evaluate(
            "e => e.scrollWidth <= e.clientWidth + 1"
        )


def config():
    return (sources.shipped() / "_config.yml").read_text()


def test_the_front_door_the_menu_and_dark_mode(page):
    page.goto("index.html")
    page.wait_for_url("**/notebooks/index.html")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.locator("button.primary-toggle:visible").click()
    page.get_by_role("link", name="Ten workers").first.click()
    expect(page.locator("article h1")).to_contain_text("Ten workers")
    table = page.locator(".scrolls").nth(2)
    assert table.evaluate("e => (e.scrollLeft = 50, e.scrollLeft)") == 50
    assert page.locator("#paper-table-8").count() == 1


def test_search(page):
    page.goto("search.html?q=crowding")
    expect(page.locator("#search-results")).to_contain_text("Choosing an allocation")


def test_solutions_are_folded(page):
    page.goto("notebooks/problem.html")
    answer = page.get_by_text("are both at their best")
    expect(answer).to_be_hidden()
    page.locator("details.solution > summary").last.click()
    expect(answer).to_be_visible()


def test_the_scorecard_downloads(page):
    page.goto("notebooks/scorecard.html")
    with page.expect_download() as download:
        page.get_by_role("link", name="scorecard.csv").click()
    card = pd.read_csv(io.BytesIO(download.value.path().read_bytes()))
    assert (card.verdict == "differs").sum() == page.locator("td strong").count() > 0


def test_the_explorer_shows_what_the_library_computes(page):
    page.goto("notebooks/explorer.html")
    before = page.locator("#curves").inner_html()
    page.get_by_label("Training factor").focus()
    for key in "ArrowRight", "Tab", "ArrowLeft", "Tab", "ArrowRight", "Tab", "End":
        page.keyboard.press(key)
    scenario = pitter.Scenario.random(30, training_factor=0.2, resistance_depth=0.5)
    means = metrics.mean(pitter.simulate(scenario, repetitions=10, solver="exact", jobs=1)) / 30
    rows = [row.split() for row in page.locator("#values tr").all_inner_texts()]
    assert [row[0] for row in rows] == list(means) and page.locator(
        "#curves"
    ).inner_html() != before
    for name, trough, back, end, _ in rows:
        assert [float(trough), float(end)] == pytest.approx(
            [means[name].min(), means[name][15]], abs=0.06
        )
        assert int(back) == metrics.recovery(means[name])

    page.get_by_label("Time step:").fill("3")
    step = pitter.trace(pitter.Scenario.from_paper())[3]
    expect(page.locator("#chosen")).to_contain_text(f"performance is {step.performance:.0f}")
    expect(page.locator("#moves li")).to_have_count(step.moves)
    expect(page.locator("#front circle")).to_have_count(len(step.front))


def test_plain_jupyter_book_renders_the_stored_outputs(tmp_path):
    sources.new(tmp_path)
    program = "from jupyter_book.cli.main import main; main()"
    subprocess.run([sys.executable, "-c", program, "build", ".", "-Wq"], cwd=tmp_path, check=True)
    assert "Table 9." in (tmp_path / "_build/html/notebooks/ten-workers.html").read_text("utf-8")
