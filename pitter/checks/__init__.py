"""Refuse bad input with a message that names the value and what is allowed."""

from pitter.checks.tables import Mask, Matrix, Tasks, allocation, array, by_name, labels, matrices
from pitter.checks.values import MAX_SIZE, MAX_VALUE, InputError, listed, number, one_of

__all__ = [
    "MAX_SIZE",
    "MAX_VALUE",
    "InputError",
    "Mask",
    "Matrix",
    "Tasks",
    "allocation",
    "array",
    "by_name",
    "labels",
    "listed",
    "matrices",
    "number",
    "one_of",
]
