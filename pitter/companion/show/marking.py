"""Marking the answers to exercises.

A check is a function of the answer, which calls :func:`require` for each thing that must hold.
Whatever the answer is, :func:`check` prints one line and the notebook runs on.
"""

import dis
import functools
import inspect
import reprlib
import traceback
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The instructions of a function whose whole body is `return None`, in any version of Python
EMPTY = {"RESUME", "NOP", "LOAD_CONST", "RETURN_CONST", "RETURN_VALUE"}


class NotYet(Exception):
    """The answer is wrong; the message is a hint."""


class NotAttempted(Exception):
    """A student's function is still the starter, which only returns None."""


def require(condition: Any, hint: str) -> None:
    """Stop with the hint, unless the condition holds. An empty array does not count as true."""
    if np.size(condition) == 0 or not np.all(condition):
        raise NotYet(hint)


def numbers(answer: Any, shape: tuple[int, ...], hint: str) -> NDArray[np.float64]:
    """The answer as an array of finite numbers with this shape, or else stop with the hint."""
    try:
        values = np.asarray(answer, dtype=float)
    except (TypeError, ValueError):
        raise NotYet(f"{hint} You gave {reprlib.repr(answer)}.") from None
    require(values.shape == shape, f"{hint} You gave {_counted(values.shape)}.")
    require(np.isfinite(values).all(), f"{hint} You gave {reprlib.repr(values.tolist())}.")
    return values


def _counted(shape: tuple[int, ...]) -> str:
    """What an answer of this shape is, in words."""
    match shape:
        case ():
            return "a single number"
        case (length,):
            return f"a list of length {length}"
        case (length, 2):
            return f"a list of pairs, {length} in all"
    return f"a table of {' by '.join(map(str, shape))} numbers"


def number(answer: Any, hint: str = "Give one number.") -> float:
    """The answer as one finite number, or else stop with the hint."""
    return float(numbers(answer, (), hint))


def _described(error: Exception) -> str:
    """An error in one line."""
    first_line = str(error).partition("\n")[0]
    return f"{type(error).__name__}: {first_line}"


def _own_line(error: Exception, function: Callable[..., Any]) -> str:
    """The last line of the student's own code that an error came through."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if frame.filename == function.__code__.co_filename]
    return f" (line {own[-1].lineno}: {own[-1].line})" if own and own[-1].line else ""


def _watched(function: Callable[..., Any]) -> Callable[..., Any]:
    """A student's function, whose errors become hints."""

    @functools.wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        try:
            result = function(*arguments, **keywords)
        except Exception as error:
            cause = _described(error) + _own_line(error, function)
            raise NotYet(f"Your function stopped with {cause}") from error
        if result is None and {step.opname for step in dis.get_instructions(function)} <= EMPTY:
            raise NotAttempted
        if result is None:
            hint = "Every way through it must end in `return` and an answer."
            raise NotYet(f"Your function returns nothing in some cases, or in all. {hint}")
        return result

    return call


def check(answer: Any, is_right: Callable[..., Any], hint: str | None = None, **given: Any) -> None:
    """Mark an exercise: print "Not attempted yet.", "Correct.", or "Not yet." and a hint.

    Parameters
    ----------
    answer
        What the student made. None, or a function that only returns None, is not attempted.
    is_right
        Called as ``is_right(answer, **given)``. It either returns whether the answer is right,
        or returns nothing and uses :func:`require`.
    hint
        What to say when `is_right` returns false.
    **given
        The chapter's values that the check needs.
    """
    try:
        if answer is None:
            raise NotAttempted
        verdict = is_right(_watched(answer) if inspect.isfunction(answer) else answer, **given)
        if verdict is not None or hint is not None:
            require(verdict, hint or "")
    except NotAttempted:
        print("Not attempted yet.")
    except NotYet as reason:
        print(f"Not yet. {reason}")
    except Exception as error:  # an answer can be anything, so it can fail in any way
        print(f"Not yet. The answer is not of the kind asked for ({_described(error)}).")
    else:
        print("Correct.")


def mark(name: str, is_right: Callable[..., Any], variables: Mapping[str, Any]) -> None:
    """:func:`check` the answer of this name among a notebook's ``globals()``, if it is there."""
    if name in variables:
        check(variables[name], is_right)
    else:
        print(f"Not attempted yet. Run the code that defines `{name}`, under that very name.")
