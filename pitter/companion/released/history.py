"""The parameters of a notebook that has no contract, as far as its first cells show them."""

import re
from collections.abc import Mapping
from itertools import takewhile
from typing import Any

from pitter.checks import one_of
from pitter.parameters import TABLE

INJECTED = "# Parameters\n"  # how the cell that papermill adds begins


def own_names(namespace: Mapping[str, Any]) -> list[str]:
    """The table's names that the cells before the study set. One that is misspelled is refused."""
    history = [cell for cell in namespace.get("In", []) if cell]
    top = list(takewhile(lambda cell: "Study.of(" not in cell, history))
    if not history:
        return [name for name in TABLE if name in namespace]
    declared: list[str] = []
    for place, cell in enumerate(top):
        names = re.findall(r"^(\w+) *[:=]", cell, re.MULTILINE)
        if place and cell.startswith(INJECTED):  # papermill itself only warns
            for name in names:
                one_of("parameter", name, dict.fromkeys([*TABLE, *declared]))
        declared += names
    return [name for name in TABLE if name in declared]
