"""`pitter build`: from parameters and notebooks to a finished book. Begin with `steps.py`."""
