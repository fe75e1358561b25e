"""Writing values into a notebook's parameters cell, where a reader sees them and can change them.

Papermill would add a second cell, which overrules whatever a student then types in the first.
"""

import ast
import textwrap
from collections.abc import Mapping
from typing import Any

from nbformat import NotebookNode

from pitter.checks import InputError
from pitter.companion.study.contracts import CONTRACTS, DIALECT, default
from pitter.parameters import TABLE
from pitter.press import sources

OTHERS = "# You can also set"


def as_code(value: Any) -> str:
    """Python for a value. Unlike `repr`, this can write an infinite number."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {as_code(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_code, value)) + "]"
    return ast.unparse(ast.Constant(value))


def with_values(code: str, values: Mapping[str, Any]) -> str:
    """Assignments with new values and their old comments. A name that they lack is added."""
    try:
        statements = ast.parse(code).body
    except SyntaxError as error:
        line = (error.text or "").strip()
        raise InputError(f"A parameters cell must be plain Python, but has: {line}") from error
    lines, rest = code.encode().splitlines(), dict(values)  # ast counts columns in bytes
    for statement in reversed(statements):
        match statement:
            case ast.Assign([ast.Name(name)], old) if name in rest:
                first, last = old.lineno - 1, (old.end_lineno or old.lineno) - 1
                before, after = lines[first][: old.col_offset], lines[last][old.end_col_offset :]
                lines[first : last + 1] = [before + as_code(rest.pop(name)).encode() + after]
    added = [f"{name} = {as_code(value)}" for name, value in rest.items()]
    return "\n".join([*(line.decode() for line in lines), *added])


def set_parameters(notebook: NotebookNode, values: Mapping[str, Any]) -> None:
    """Give a notebook these values, if it has a parameters cell."""
    for cell in notebook.cells:
        if "parameters" in cell.metadata.get("tags", []):
            cell.source = with_values(cell.source, values)


def as_comment(text: str) -> list[str]:
    """Some text as lines of a comment that fit a printed page."""
    return textwrap.wrap(text, 79, initial_indent="# ", subsequent_indent="# ")


def written(chapter: str) -> str:
    """A chapter's first cell: its few values, and then the names of the others."""
    contract, lines = CONTRACTS[chapter], []
    for name in contract.first:
        line = f"{name} = {as_code(default(name, chapter))}".replace("'", '"')
        meaning = TABLE[name].meaning.split(". ")[0].split("; ")[0].rstrip(".")
        if None in TABLE[name].in_chapter.values() and default(name, chapter) is None:
            meaning += "; None sizes it from the firm"
        if len(f"{line}  # {meaning}") <= 79:
            lines.append(f"{line}  # {meaning}")
        else:
            lines += [*as_comment(meaning), line + "  # fmt: skip" * (len(line) > 79)]
    rest = [name for name in contract.names if name not in contract.first]
    if "firm" in rest:  # they matter only with one's own files
        rest = [name for name in rest if name not in DIALECT]
    if rest:
        others = (
            f"{OTHERS[2:]} any of these, which `pitter parameters` explains: {', '.join(rest)}."
        )
        lines += ["", *as_comment(others)]
    return "\n".join(["# The chapter's parameters", *lines])


def rewrite(notebook: NotebookNode) -> None:
    """Write the first cell from the chapter's contract, unless it holds something of a reader's."""
    chapter = sources.contract_of(notebook)
    for cell in notebook.cells:
        if chapter and "parameters" in cell.metadata.get("tags", []):
            values: dict[str, Any] = {}
            if sources.only_assigns(cell.source):
                exec(cell.source, {}, values)
                if all(n in TABLE and v == default(n, chapter) for n, v in values.items()):
                    cell.source = written(chapter)
