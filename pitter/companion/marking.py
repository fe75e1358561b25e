"""Marking the answers to exercises."""

from collections.abc import Callable
from typing import Any

import numpy as np


def check(answer: Any, is_right: Callable[[Any], Any], hint: str) -> None:
    """Mark an exercise. None means that it is not attempted; a wrong answer raises."""
    if answer is None:
        print("Not attempted yet.")
    elif np.all(is_right(answer)):
        print("Correct.")
    else:
        raise AssertionError(f"Not yet. {hint}")
