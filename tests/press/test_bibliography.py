"""The bibliography's page as JupyterLab shows it, with no help from Sphinx."""

import re

from pybtex.backends.markdown import Backend
from pybtex.database import parse_file
from pybtex.style.formatting.unsrt import Style

from pitter.press import sources
from pitter.press.site import citations

ROOT = sources.shipped()
PAGE = (ROOT / "book/bibliography.md").read_text("utf-8")


def entries():
    """The line that the page should have for each entry of `references.bib`, by its key."""
    lines = {}
    for entry in Style().format_bibliography(parse_file(ROOT / "book/references.bib")):
        text = re.sub(r"\\([-.()])", r"\1", " ".join(entry.text.render(Backend()).split()))
        lines[entry.key] = f'<a id="{entry.key}"></a>{text}'
    return lines


def test_the_page_has_each_entry_once_as_the_bib_file_gives_it():
    written = [match[0].strip() for match in re.finditer(citations.ENTRY, PAGE)]
    missing = [line for line in entries().values() if line not in written]
    assert not missing, "Put these in book/bibliography.md:\n\n" + "\n\n".join(missing)
    assert len(written) == len(entries())


def test_the_page_has_no_markup_that_only_sphinx_reads():
    assert not re.findall(r"\{(?:cite|bibliography)", PAGE)
