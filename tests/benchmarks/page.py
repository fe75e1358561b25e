"""What a reader waits for in the page, in Chromium with nothing cached.

    python tests/benchmarks/page.py [BUILT_BOOK]

The book is served on the loopback address, so the times leave out the network's.
"""

import gzip
import statistics
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit

from common import report

# isort: split
from browsing import CHROMIUM
from live_page import Editor, chapters, solution_after
from playwright.sync_api import sync_playwright

from pitter.press.build.steps import build
from pitter.press.live import exercises
from pitter.press.serving import served

TURNS = 5
RULES = "allocate, train = look_ahead, all_at_first"
# From the click until the Stop button is grey again, by the page's own clock
TIMED = """box => new Promise((done) => {
    const [began, stop] = [performance.now(), box.querySelector(".live-stop")];
    box.querySelector(".live-run").click();
    new MutationObserver(() => stop.disabled && done((performance.now() - began) / 1000))
        .observe(stop, { attributes: true });
})"""


def seconds(editor, code, words):
    editor.area.fill(code)
    taken = editor.box.evaluate(TIMED)
    assert words in editor.status.inner_text()
    return taken


def turn(address, book):
    """The megabytes of the first Run, its wait, the slowest later check's, and a race's."""
    cells, asked = chapters()["choosing"], set()
    checked = [exercise for exercise in exercises.find(cells) if exercise.check]
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM).new_page()
        page.goto(f"{address}notebooks/choosing.html", wait_until="networkidle")
        time.sleep(1)
        page.context.on("request", lambda request: asked.add(urlsplit(request.url).path[1:]))
        first, *later = [
            seconds(Editor(page, one.title), solution_after(cells, one.place), "Correct.")
            for one in checked * 2
        ]
        size = sum(len(gzip.compress((book / path).read_bytes(), 6)) for path in asked) / 1e6
        page.goto(f"{address}notebooks/better-methods.html")
        seconds(Editor(page, "Exercise 14.2"), "", "Not attempted")
        return size, first, max(later), seconds(Editor(page, "Your rules"), RULES, "Net gain")


def main(book):
    targets = {
        "Download at the first Run, with gzip (MB)": 10,
        "First result (s)": 6,
        "A later check (s)": 0.3,
        "A race of 20 repetitions (s)": 3,
    }
    with served(book) as address:
        turns = [turn(address, book) for _ in range(TURNS)]
    rows = [
        {
            "What (MB or s)": what,
            "Median": round(statistics.median(values), 2),
            "Worst": round(max(values), 2),
            "Target": f"{target:g}",
            "Ratio to the target": round(statistics.median(values) / target, 2),
        }
        for (what, target), values in zip(targets.items(), zip(*turns))
    ]
    report("page", rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(
            Path(sys.argv[1]) if sys.argv[1:] else build(run=False, out=Path(folder, "book")).parent
        )
