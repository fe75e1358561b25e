"""Decision support: one step of PITTER on observed data. `steps.py` is the place to start."""

from pitter.advice.report import Advice
from pitter.advice.steps import assign

__all__ = ["Advice", "assign"]
