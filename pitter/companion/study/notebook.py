"""The parameters of a running notebook, found among its variables."""

import os
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from numbers import Number
from typing import Any

from pitter.checks import InputError
from pitter.companion.study import parameters
from pitter.companion.study.contracts import SHARED, Contract
from pitter.parameters import TABLE, Role


def is_plain(value: object) -> bool:
    """Whether a value is of a kind that one types, and not a table or another computed thing."""
    if isinstance(value, Mapping):
        return all(map(is_plain, value.values()))
    if isinstance(value, list | tuple):
        return all(map(is_plain, value))
    return value is None or isinstance(value, Number | str | os.PathLike)


def is_allowed(name: str, value: object) -> bool:
    """Whether a parameter could have this value."""
    try:
        parameters.check_chapters({name: parameters.parse(name, value)})
    except Exception:  # a variable may hold anything
        return False
    return True


def values_in(
    namespace: Mapping[str, Any], names: Collection[str], earlier: Mapping[str, Any] | None
) -> dict[str, Any]:
    """The checked values of those of some parameters that a notebook's variables have.

    A later cell may use a name such as `means` for a table. If the first cells are then run again,
    that parameter keeps the value that it had `earlier`.
    """
    values = {}
    for name in [name for name in names if name in namespace]:
        value = namespace[name]
        if earlier is None or is_plain(value) or is_allowed(name, value):
            values[name] = parameters.parse(name, value)
        elif name in earlier:
            values[name] = earlier[name]
    parameters.check_chapters(values)
    return values


def require_first_cell(namespace: Mapping[str, Any], contract: Contract) -> None:
    """Refuse a notebook whose first cell has not run, or that was given a misspelled name."""
    if not namespace.keys() & contract.first:
        raise InputError("The cell of parameters must run before this one. Run it, or move it up.")
    for name, value in namespace.items():
        if name not in TABLE and not name.startswith("_") and is_plain(value):
            for near in get_close_matches(name.lower(), TABLE, n=1, cutoff=0.75):
                raise InputError(
                    f"Unknown parameter {name!r}. Did you mean {near!r}? If it is a variable of "
                    "your own, give it a name that is less like that one."
                )


def misplaced(namespace: Mapping[str, Any], contract: Contract) -> list[str]:
    """A sentence for each variable that is a parameter of other chapters only."""
    sentences = []
    for name, row in TABLE.items():
        value = namespace.get(name)
        is_foreign = name in namespace and name not in SHARED and name not in contract.names
        if is_foreign and is_plain(value) and is_allowed(name, value):
            sentence = f"{name} is not a parameter of this chapter, and has no effect here."
            if row.role is Role.OPTION and "frictions" in contract.names:
                sentence += f" To apply it, write frictions = {{{name!r}: {value!r}}}."
            sentences.append(sentence)
    return sentences
