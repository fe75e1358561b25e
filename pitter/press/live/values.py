"""A chapter's variables, written as Python that a page can run to make them again.

The page cannot run the chapter itself, which needs Numba, pandas and minutes of time. This file
runs in the chapter's kernel, when the build has come to an exercise.
"""

import dataclasses
import inspect
import json
from collections.abc import Mapping, Sequence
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
    written = partial(as_source, variables=variables)

    def listed(items: Any) -> str:
        return "".join(f"{written(item)}, " for item in items)

    def call(function: str, *arguments: Any, **keywords: Any) -> str:
        named = "".join(f"{name}={written(item)}, " for name, item in keywords.items())
        return f"{function}({listed(arguments)}{named})"

    if isinstance(value, np.ndarray | pd.DataFrame) and value.size > LONGEST / 5:
        raise Unwritable
    match value:
        case np.generic():
            return written(value.item())
        case float() if not np.isfinite(value):
            return f"float('{value}')"
        case None | bool() | int() | float() | str() | range():
            return repr(value)
        case list():
            return f"[{listed(value)}]"
        case tuple():
            return f"({listed(value)})"
        case set():
            return call("set", sorted(value, key=repr))
        case dict():
            return "{" + "".join(f"{written(k)}: {written(v)}, " for k, v in value.items()) + "}"
        case np.ndarray():
            return call("np.array", value.tolist(), dtype=value.dtype.str)
        case pd.Series():
            return written(value.to_numpy() if counts_from_zero(value.index) else value.to_dict())
        case pd.DataFrame() if counts_from_zero(value.index) or value.index.dtype.kind == "O":
            return call("pd.DataFrame", value.to_dict("list"), value.index.tolist())
        case np.random.Generator() if isinstance(value.bit_generator, np.random.PCG64):
            # A new generator, put into the state that this one has reached
            state = written(value.bit_generator.state)
            return (
                f"np.random.Generator(setattr(bits := np.random.PCG64(), 'state', {state}) or bits)"
            )
        case Scenario() | Method():
            fields = [
                (f.name, getattr(value, f.name), f.default) for f in dataclasses.fields(value)
            ]
            given = {name: item for name, item, usual in fields if repr(item) != repr(usual)}
            return call(f"pitter.{type(value).__name__}", **given)
        case partial():
            return call("partial", value.func, *value.args, **value.keywords)
    if inspect.isfunction(value) and value is variables.get(value.__name__, Unwritable):
        return value.__name__
    if inspect.isfunction(value) and value.__module__ == "pitter.dynamics":
        return f"pitter.dynamics.{value.__name__}"
    raise Unwritable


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
