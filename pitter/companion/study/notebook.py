"""The parameters of a running notebook, found among its variables."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import takewhile
from typing import Any

from pitter.checks import one_of
from pitter.companion.study import parameters
from pitter.parameters import TABLE

INJECTED = "# Parameters\n"  # how the cell that papermill adds begins


def assigned(cells: Iterable[str]) -> list[str]:
    """The names that some cells give a value."""
    return re.findall(r"^(\w+) *[:=]", "\n".join(cells), re.MULTILINE)


def parameters_in(namespace: Mapping[str, Any], shared: Collection[str]) -> dict[str, Any]:
    """The checked values of the table's parameters in a notebook's ``globals()``.

    Later cells may use a name such as `means` for something else, and the first cells may be run
    again after them. So of the names that have that risk, only those set at the top count.
    """
    top = list(takewhile(lambda cell: "Study.of(" not in cell, namespace.get("In", [])))
    declared = assigned(cell for cell in top if not cell.startswith(INJECTED))
    injected = assigned(cell for cell in top if cell.startswith(INJECTED))
    for name in injected:  # papermill only warns of a name that no cell declares
        one_of("parameter", name, dict.fromkeys([*shared, *declared]))
    unmistakable = set(shared) - {"firm", "frictions", "means", "ignore"}
    names = {*declared, *injected, *unmistakable} if top else set(TABLE)
    values = {
        name: parameters.parse(name, namespace[name])
        for name in TABLE
        if name in names and name in namespace
    }
    parameters.check_chapters(values)
    return values


def changed(values: Mapping[str, Any], shared: Collection[str]) -> dict[str, Any]:
    """Those of a chapter's own parameters that are not at their defaults."""
    found = {}
    for name in [name for name in values if name not in shared]:
        row = TABLE[name]
        default = next(iter(row.in_chapter.values()), row.default)
        if values[name] not in (default, list(default) if isinstance(default, tuple) else default):
            found[name] = values[name]
    return found
