"""Refuse bad input with a message that names the value and what is allowed."""

from pitter.checks.tables import Matrix, Tasks, allocation, array, by_name, matrices
from pitter.checks.values import MAX_SIZE, MAX_VALUE, InputError, number, one_of

__all__ = [
    "MAX_SIZE",
    "MAX_VALUE",
    "InputError",
    "Matrix",
    "Tasks",
    "allocation",
    "array",
    "by_name",
    "matrices",
    "number",
    "one_of",
]
