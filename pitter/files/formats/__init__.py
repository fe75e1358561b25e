"""Stage 1: a text file, a workbook or a pandas table becomes a grid of cells."""

from pitter.files.formats.grid import Grid
from pitter.files.formats.sources import Source, read_grids, split_sheet

__all__ = ["Grid", "Source", "read_grids", "split_sheet"]
