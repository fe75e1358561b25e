"""What the stored figures and tables must be like for a phone, a dark page and a spreadsheet."""

import csv
import re

from pitter.companion.show import results
from pitter.press import sources
from pitter.press.site.files import record_of

ROOT = sources.shipped()
PATHS = sources.chapters(ROOT).values()
CELLS = [cell for path in PATHS for cell in sources.read_notebook(ROOT / path).cells]
OUTPUTS = [output for cell in CELLS for output in cell.get("outputs", [])]
RECORDS = [record_of(output) for output in OUTPUTS]
# A dark page turns light to dark, and a phone puts panels under each other.
UNSAFE = r"(?i)\b(dark(er|est)?|lighter|lightest|pale(r|st)?|black|white)\b(?! (mode|box))"
UNSAFE += r"|\b(left|right)(-hand)?\s(panel|picture)|\bon\sthe\s(left|right)\b(?=[,.]| the)"


def test_each_figure_has_a_layout_for_phones():
    """If not, `pitter.plots.narrow.faults` names the words that do not fit."""
    figures = [record for record in RECORDS if record.get("kind") == "figure"]
    assert figures and not [figure["name"] for figure in figures if "narrow_size" not in figure]


def test_no_words_about_a_figure_are_false_on_a_dark_page_or_a_phone():
    texts = [cell.source for cell in CELLS if cell.cell_type == "markdown"]
    texts += [record.get("caption", "") for record in RECORDS]
    texts += [out.get("metadata", {}).get("image/png", {}).get("alt", "") for out in OUTPUTS]
    assert not [found[0] for text in texts for found in re.finditer(UNSAFE, text)]


def test_none_of_our_own_text_needs_an_apostrophe_to_keep_it_from_being_a_formula():
    tables = [record["files"]["csv"] for record in RECORDS if record.get("kind") == "table"]
    lines = [line for table in tables for line in results.unpack(table).decode().splitlines()]
    assert lines and not [text for row in csv.reader(lines) for text in row if text[:1] == "'"]
