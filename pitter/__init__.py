"""PITTER: training and reallocation under resistance to change.

An independent implementation of Panagiotopoulos and Chatzis, Mathematics 2025, 13(16), 2619.
"""

from importlib import import_module
from typing import Any

from pitter.checks import InputError
from pitter.methods import Method
from pitter.scenario import Scenario
from pitter.simulation import simulate, trace
from pitter.solvers import pareto_front, solve

__all__ = [
    "InputError",
    "Method",
    "Problem",
    "Scenario",
    "assign",
    "pareto_front",
    "simulate",
    "solve",
    "trace",
]


def __getattr__(name: str) -> Any:
    # Most of these need pandas or pymoo, which are slow to import.
    if name == "Problem":
        return import_module("pitter.solvers.for_pymoo").Problem
    if name == "assign":
        return import_module("pitter.advice").assign
    if name in ("files", "metrics", "paper", "rules"):
        return import_module(f"pitter.{name}")
    raise AttributeError(f"module 'pitter' has no attribute {name!r}")
