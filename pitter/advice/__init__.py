"""Decision support: one step of PITTER on observed data."""

from pitter.advice.steps import Advice, assign

__all__ = ["Advice", "assign"]
