"""Find the notebook among a student's files, whatever it is called, and read only its cells."""

import io
import json
import re
from typing import Any
from urllib.parse import unquote

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from pitter.checks import InputError
from pitter.press.marking import clean_copy, download
from pitter.press.marking.download import Files

INNER_MEGABYTES = 50  # for a zip that a student made


class Unreadable(Exception):
    """Work that gets no mark. The message is the reason."""


def text_of(source: Any) -> str:
    """A cell's text, which a file may hold as a list of lines."""
    text = "".join(map(str, source)) if isinstance(source, list) else str(source or "")
    return text.replace("\r\n", "\n").encode(errors="replace").decode()


def with_pictures(text: str, pictures: dict[str, Any]) -> str:
    """Markdown with its pasted pictures inside it. A link to a lost one would break the page."""

    def inside(link: re.Match[str]) -> str:
        for kind, data in (pictures.get(link[2]) or pictures.get(unquote(link[2])) or {}).items():
            return f"{link[1]}data:{kind};base64,{''.join(text_of(data).split())}"
        return f"{link[1]}lost-{link[2]}"

    return re.sub(r"(\]\(|\]: *)attachment:([^)\s]*)", inside, text)


def plain(cell: dict[str, Any]) -> NotebookNode:
    """A cell's text and pictures, with the names that it goes by. No tag or output is kept."""
    text = text_of(cell.get("source"))
    if cell.get("cell_type") == "code":
        new = new_code_cell(text)
    else:
        new = new_markdown_cell(with_pictures(text, cell.get("attachments") or {}))
    marks = (cell.get("metadata") or {}).get("nbgrader") or {}
    new.metadata.names = [str(name) for name in (marks.get("grade_id"), cell.get("id")) if name]
    return new


def cells_in(content: bytes) -> list[NotebookNode]:
    """The cells of a notebook's file, apart from the empty ones."""
    if not content.strip():
        raise Unreadable("is an empty file")
    try:
        try:
            notebook = json.loads(content)
        except UnicodeDecodeError:  # saved again by an editor on Windows
            notebook = json.loads(content.decode("cp1252", errors="replace"))
        return [cell for cell in map(plain, notebook["cells"]) if cell.source.strip()]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        is_json = content.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{")
        raise Unreadable("is cut short or damaged" if is_json else "is not a notebook") from None


def is_for(template: NotebookNode, cells: list[NotebookNode]) -> bool:
    """Whether a notebook has any heading of the assignment, or defines a function that it asks."""
    signs = []
    for cell in template.cells:
        if cell.cell_type == "markdown":
            signs += re.findall(r"(?m)^#+ .*\S", cell.source)
        elif clean_copy.is_box(cell):
            signs += re.findall(r"def \w+\(", cell.source)
    return not signs or not cells or any(sign in cell.source for sign in signs for cell in cells)


def unzipped(files: Files) -> Files:
    """The files, with those of a student's own zip in its place."""
    found = {}
    for name, content in files.items():
        if not name.lower().endswith(".zip"):
            found[name] = content
            continue
        try:
            inner = download.read_zip(io.BytesIO(content), name, INNER_MEGABYTES)
        except InputError as error:
            raise Unreadable(str(error)) from None
        found |= {f"{name[:-4]}/{path}": data for path, data in inner.items()}
    return found


def notebook_among(files: Files, template: NotebookNode) -> tuple[str, list[NotebookNode]]:
    """The name and the cells of the notebook to mark. Of several, it has the most answers."""
    found, reasons = {}, []
    for name, content in files.items():
        try:
            cells = cells_in(content)
            if not is_for(template, cells):
                raise Unreadable("is not this assignment")
            found[name] = cells
        except Unreadable as reason:
            reasons.append(f"{name!r} {reason}.")
    if not found:
        raise Unreadable(" ".join(reasons[:5]) or "No file was handed in.")

    def amount(name: str) -> tuple[int, int]:
        boxes, added = clean_copy.sort(found[name], template)
        return len(boxes), len(added)

    best = max(found, key=amount)
    return best, found[best]
