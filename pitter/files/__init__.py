"""Users' files: worker-by-task tables in, and the advice out.

`reading` takes a file once through four stages, and never goes back:

1. `formats`: bytes become a grid of cells.
2. `layout`: which row is the header, and which columns say who, which task and which number.
3. `cells` and `table`: the grid and the layout become numbers with names.
4. `doubts` and `strays`: warnings about the finished table, which change nothing.

`state` writes the advice, and `current` reads it back.
"""

from pitter.files import state
from pitter.files.dialect import Dialect
from pitter.files.reading import read_pair, read_table

__all__ = ["Dialect", "read_pair", "read_table", "state"]
