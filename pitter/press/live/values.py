"""A chapter's variables, written as Python that a page can run to make them again.

The page cannot run the chapter itself, which needs Numba, pandas and minutes of time. This file
runs in the chapter's kernel, when the build has come to an exercise.
"""

import dataclasses
import inspect
import json
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pitter import Method, Scenario

LONGEST = 100_000  # characters for one variable


class Unwritable(Exception):
    """The value is too large for a page, or needs a library that is not there."""


def as_source(value: Any, variables: Mapping[str, Any]) -> str:
    """An expression for a value. A function is called by its name among the `variables`."""
    match value:
        case np.generic():
            return as_source(value.item(), variables)
        case float() if not np.isfinite(value):
            return f"float('{value}')"
        case None | bool() | int() | float() | str() | range():
            return repr(value)
        case list():
            return f"[{listed(value, variables)}]"
        case tuple():
            return f"({listed(value, variables)})"
        case set():
            return call("set", [sorted(value, key=repr)], {}, variables)
        case dict():
            pairs = [(as_source(k, variables), as_source(v, variables)) for k, v in value.items()]
            return "{" + "".join(f"{key}: {item}, " for key, item in pairs) + "}"
        case np.ndarray() | pd.Series() | pd.DataFrame():
            return table_source(value, variables)
    return object_source(value, variables)


def table_source(table: np.ndarray | pd.Series | pd.DataFrame, variables: Mapping[str, Any]) -> str:
    """An expression for an array or a table. A series becomes an array or a dictionary."""
    if isinstance(table, pd.Series):
        plain = table.to_numpy() if counts_from_zero(table.index) else table.to_dict()
        return as_source(plain, variables)
    if table.size > LONGEST / 5:
        raise Unwritable
    if isinstance(table, np.ndarray):
        return call("np.array", [table.tolist()], {"dtype": table.dtype.str}, variables)
    if counts_from_zero(table.index) or table.index.dtype.kind == "O":
        return call("pd.DataFrame", [table.to_dict("list"), table.index.tolist()], {}, variables)
    raise Unwritable


def object_source(value: Any, variables: Mapping[str, Any]) -> str:
    """An expression for a generator, a scenario, a method or a function."""
    if isinstance(value, np.random.Generator) and isinstance(value.bit_generator, np.random.PCG64):
        # A new generator, put into the state that this one has reached
        state = as_source(value.bit_generator.state, variables)
        return f"np.random.Generator(setattr(bits := np.random.PCG64(), 'state', {state}) or bits)"
    if isinstance(value, Scenario | Method):
        fields = [(f.name, getattr(value, f.name), f.default) for f in dataclasses.fields(value)]
        given = {name: item for name, item, usual in fields if repr(item) != repr(usual)}
        return call(f"pitter.{type(value).__name__}", [], given, variables)
    if isinstance(value, partial):
        return call("partial", [value.func, *value.args], value.keywords, variables)
    if inspect.isfunction(value) and value is variables.get(value.__name__, Unwritable):
        return value.__name__
    if inspect.isfunction(value) and value.__module__ == "pitter.dynamics":
        return f"pitter.dynamics.{value.__name__}"
    raise Unwritable


def listed(items: Iterable[Any], variables: Mapping[str, Any]) -> str:
    """The expressions for some items, each followed by a comma."""
    return "".join(f"{as_source(item, variables)}, " for item in items)


def call(
    function: str, arguments: list[Any], keywords: Mapping[str, Any], variables: Mapping[str, Any]
) -> str:
    """The text of a call to a function."""
    named = "".join(f"{name}={as_source(item, variables)}, " for name, item in keywords.items())
    return f"{function}({listed(arguments, variables)}{named})"


def counts_from_zero(labels: pd.Index) -> bool:
    """Whether rows are labelled by their places, as those of an array are."""
    return labels.tolist() == list(range(len(labels)))


def statement(name: str, variables: Mapping[str, Any]) -> str | None:
    """The line that makes a variable again, or None if a page cannot have it."""
    try:
        source = as_source(variables[name], variables)
    except (Unwritable, RecursionError):
        return None
    return f"{name} = {source}" if len(source) <= LONGEST else None


def write(variables: Mapping[str, Any], names: Sequence[str], path: str) -> None:
    """Store the statements for some variables. Imports and functions come from the cells."""
    statements = {}
    for name in names:
        value = variables.get(name)
        is_code = inspect.ismodule(value) or inspect.isroutine(value) or inspect.isclass(value)
        if name in variables and not is_code:
            statements[name] = statement(name, variables)
    Path(path).write_text(json.dumps(statements), "utf-8")
