"""The README and the Conclusion are not run, so each figure in them quotes the front page."""

import re
from pathlib import Path

import pytest

from pitter.companion.show.results import KEY
from pitter.press import sources

ROOT = Path(__file__).parents[2]
FIGURE = r"\d+|\b(?:half|(?:third|quarter|fifth|sixth|tenth)s?|seven|one point|twice)\b"


def true_claims():
    cells = sources.read_notebook(ROOT / "notebooks/index.ipynb").cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    records = [output.get("metadata", {}).get(KEY, {}) for output in outputs]
    return [words for record in records for words, true in record.get("claims", {}).items() if true]


def unheld(text):
    text = " ".join(text.split())
    for claim in true_claims():
        text = re.sub(rf"{re.escape(claim)}\b", "", text)
    return re.findall(FIGURE, text)


@pytest.mark.parametrize("page", ["README.md", "book/conclusion.md"])
def test_every_figure_is_a_claim_that_the_run_bears_out(page):
    paragraphs = (ROOT / page).read_text("utf-8").split("\n\n")
    (results,) = [text for text in paragraphs if "three tenths" in text]
    text = results if page == "README.md" else " ".join(paragraphs)
    assert not unheld(text)
    assert unheld(text.replace("about 45", "about 450")) == ["450"]
