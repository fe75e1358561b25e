"""Say which of a user's functions went wrong, and at which step."""

from collections.abc import Iterator
from contextlib import contextmanager

from pitter.checks.values import InputError


def name_of(code: object) -> str:
    """What a function, a partial or an object is called."""
    code = getattr(code, "func", code)
    return code if isinstance(code, str) else getattr(code, "__name__", type(code).__name__)


@contextmanager
def located(name: str, step: int, repetition: int | None) -> Iterator[None]:
    """Add the name and the moment to an error. Outside a change there is no `repetition`."""
    when = "" if repetition is None else f" at step {step} of repetition {repetition}"
    try:
        yield
    except InputError as error:
        message = str(error) if name in str(error) else f"{name} failed. {error}"
        raise InputError(f"{message} That was{when}." if when else message) from None
    except Exception as error:
        error.add_note(f"{name} failed{when}.")  # it stays of its own kind, for whoever catches it
        raise
