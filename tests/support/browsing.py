"""Fixtures for tests in real Chromium. The stored book is rendered once and served on loopback."""

import os
import shutil
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from filelock import FileLock

NAMES = [os.environ.get("PITTER_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
PHONE, DESK = {"width": 360, "height": 740}, {"width": 1280, "height": 900}


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def served(folder):
    """The address of a folder, while it is being served."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def violations(page, *rules):
    """What axe-core finds wrong with a page, under all its rules or those named."""
    from axe_playwright_python.sync_playwright import Axe

    options = {"preload": False, "resultTypes": ["violations"]}
    if rules:
        options["runOnly"] = list(rules)
    found = Axe().run(page, options=options).response["violations"]
    return [
        f"{rule['id']}: {node['html'][:200]}\n{node['failureSummary']}"
        for rule in found
        for node in rule["nodes"]
        # The theme puts the book's title outside every landmark.
        if not (rule["id"] == "region" and "navbar-brand" in node["html"])
    ]


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory, command):
    """The book, from its stored outputs. Whichever process asks first renders it for all."""
    place = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        place = place.parent
    with FileLock(place / "site.lock"):
        if not (place / "site").is_dir():
            done = command("build", "--no-execute", "--out", "site", cwd=place)
            assert done.returncode == 0, done.stderr
    return place / "site"


@pytest.fixture(scope="module")
def site(site_folder):
    with served(site_folder) as address:
        yield address


@pytest.fixture(scope="module")  # Playwright's event loop must be gone before a notebook is tested
def browser():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)  # on a busy machine, the usual 5 s would test its speed
    if not CHROMIUM and "PITTER_CHROMIUM" not in os.environ:
        pytest.skip("no Chromium on the PATH; install it, or name a browser in PITTER_CHROMIUM")
    assert CHROMIUM, "PITTER_CHROMIUM names no browser"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-quic"])


@pytest.fixture
def page(browser, site):
    """A phone in dark mode. The test fails on an error, or a request outside or in vain."""
    problems = []

    def outside(route):
        problems.append(route.request.url)
        route.abort()

    with browser.new_context(viewport=PHONE, color_scheme="dark", base_url=site) as context:
        context.route(lambda url: not url.startswith(site), outside)
        page = context.new_page()
        page.on("response", lambda r: r.status < 400 or problems.append(r.url))
        page.on("pageerror", lambda error: problems.append(error.message))
        page.on("console", lambda line: line.type != "error" or problems.append(line.text))
        yield page
    assert not problems
