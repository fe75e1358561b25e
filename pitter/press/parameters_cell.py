"""Writing values into a notebook's parameters cell, where a reader sees them and can change them.

Papermill would add a second cell, which overrules whatever a student then types in the first.
"""

import ast
from collections.abc import Mapping
from typing import Any

from nbformat import NotebookNode

from pitter.checks import InputError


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
