"""Numbers for the chapters and their figures, such as Figure 4.2."""

import re
from itertools import count
from pathlib import Path
from string import ascii_uppercase

from nbformat import NotebookNode

from pitter.press import sources
from pitter.press.site.files import record_of


def chapter_numbers(root: Path) -> dict[str, str]:
    """Each chapter's number, or its letter in an appendix. Pages of reference have neither."""
    numbers, letters = map(str, count(1)), iter(ascii_uppercase)
    found: dict[str, str] = {}
    for part in sources.read_yaml(root / "_toc.yml").get("parts") or []:
        caption = str(part.get("caption", ""))
        if not caption.startswith("Reference"):
            files = [re.sub(r"\.(ipynb|md)$", "", f) for f in sources.values_of({"file"}, part)]
            found.update(zip(files, letters if caption.startswith("Appendix") else numbers))
    return found


def titled(markdown: str, number: str) -> str:
    """A page's text, with the number before its title."""
    return re.sub("^# ", f"# {number}. ", markdown, count=1, flags=re.MULTILINE)


def number_notebook(notebook: NotebookNode, number: str) -> None:
    """Number a chapter's title, and its figures. One that has the paper's number keeps that too."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and re.search("^# ", cell.source, re.MULTILINE):
            cell.source = titled(cell.source, number)
            break
    places = count(1)
    for cell in notebook.cells:
        for record in map(record_of, cell.get("outputs", [])):
            if record.get("kind") == "figure" and record.get("whose") != "yours":
                ours, caption = f"Figure {number}.{next(places)}", record["caption"]
                if re.match(r"Figure \d", caption):
                    record["caption"] = re.sub(
                        r"Figure \d+", rf"{ours} (the paper's \g<0>)", caption, count=1
                    )
                else:
                    record["caption"] = f"{ours}. {caption}"
