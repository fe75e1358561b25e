"""Compile with Numba, and keep the machine code on disk where that is possible."""

from collections.abc import Callable

from numba import njit


def cached(function: Callable) -> Callable:
    """Compile on first use. With no writable cache folder, each process compiles for itself."""
    try:
        return njit(cache=True, error_model="numpy")(function)
    except RuntimeError:
        return njit(error_model="numpy")(function)
