"""`pitter build`: from parameters and notebooks to a finished book. Begin with `steps.py`."""

from pitter.companion.build.steps import build

__all__ = ["build"]
