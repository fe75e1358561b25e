"""Stage 2: where the table lies in a grid, and who, which task and which number.

The user's options answer first. What they leave open is inferred if there is one sensible answer,
and otherwise asked. `rows` finds the header, `keys` the names and `values` the numbers.
"""

from pitter.files.layout.record import Layout, find_layout, open_layout

__all__ = ["Layout", "find_layout", "open_layout"]
