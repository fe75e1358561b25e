"""Stage 1: a text file, a workbook or a pandas table becomes a grid of cells."""
