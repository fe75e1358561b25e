"""Citations, which a notebook writes as plain links so that JupyterLab shows them too."""

import re
from dataclasses import dataclass, field

from nbformat import NotebookNode
from sphinxcontrib.bibtex.plugin import register_plugin
from sphinxcontrib.bibtex.style.referencing import BracketStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle

CODE = r"(?P<code>`[^`\n]+`)"  # a link in backticks is an example, and stays
LINK = r"\[(?P<text>[^\[\]]+)\]\([\w./]*bibliography\.md#(?P<key>[a-z]+\d{4}[a-z]?)\)"
ENTRY = r'<a id="([a-z]+\d{4}[a-z]?)"></a>.+\n*'  # a line of the bibliography's page


@dataclass
class RoundBrackets(AuthorYearReferenceStyle):
    """Lewin (1947), where the default style has Lewin [1947]."""

    bracket_textual: BracketStyle = field(default_factory=lambda: BracketStyle("(", ")"))
    bracket_parenthetical: BracketStyle = field(default_factory=lambda: BracketStyle("(", ")"))


def register_style() -> None:
    """Make the style known under the name that `_config.yml` gives it."""
    register_plugin("sphinxcontrib.bibtex.style.referencing", "round", RoundBrackets, force=True)


def cited(markdown: str) -> str:
    """Markdown whose links to a key of the bibliography have become citations."""

    def citation(match: re.Match[str]) -> str:
        text, key = match["text"], match["key"]
        if match["code"]:
            return match[0]
        if re.search(r"\s\(\d{4}[a-z]?\)$", text):
            return f"{{cite:t}}`{key}`"
        if re.search(r"\s\d{4}[a-z]?$", text):
            return f"{{cite:alp}}`{key}`"
        return f"{text} {{cite:p}}`{key}`"

    return re.sub(f"{CODE}|{LINK}", citation, markdown)


def listed(markdown: str) -> str:
    """Markdown in which Sphinx sets each run of entries, so that citations can lead to them.

    The page has the entries written out for JupyterLab. A test holds them to `references.bib`.
    """

    def bibliography(run: re.Match[str]) -> str:
        keys = re.findall(ENTRY, run[0])
        options = f":filter: key in {set(keys)}\n:labelprefix: {keys[0]}-"
        return f"```{{bibliography}}\n{options}\n```\n\n"

    return re.sub(f"(?:^{ENTRY})+", bibliography, markdown, flags=re.MULTILINE)


def cite_in(notebook: NotebookNode) -> None:
    """Apply :func:`cited` to a notebook's prose, typed or computed."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = cited(cell.source)
        for output in cell.get("outputs", []):
            if "text/markdown" in output.get("data", {}):
                output.data["text/markdown"] = cited(output.data["text/markdown"])
