"""The book's editors, as a test or a benchmark uses them."""

from itertools import takewhile

from playwright.sync_api import expect

from pitter.press import folds, sources
from pitter.press.live import exercises

LONG = 90_000  # milliseconds, for a busy machine


def chapters():
    root = sources.shipped()
    return {n: sources.read_notebook(root / p).cells for n, p in sources.chapters(root).items()}


def solution_after(cells, place):
    """The code of the solution that belongs to a starter."""
    own = takewhile(lambda cell: "exercise" not in exercises.tags(cell), cells[place + 1 :])
    code = [c.source for c in own if c.cell_type == "code" and "solution" in exercises.tags(c)]
    return "\n".join(map(folds.bare_code, code))


class Editor:
    def __init__(self, page, title):
        self.box = page.locator(f'.live[data-title="{title}"]')
        self.area, self.status = self.box.get_by_role("textbox"), self.box.get_by_role("status")

    def button(self, name):
        return self.box.get_by_role("button", name=name, exact=True)

    def start(self, code=None):
        if code is not None:
            self.area.fill(code)
        self.button("Run").click()

    def run(self, code=None):
        """What the page says of some code, or of the code that is there."""
        self.start(code)
        expect(self.button("Stop")).to_be_disabled(timeout=LONG)
        return self.status.inner_text().strip()
