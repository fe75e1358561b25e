"""Users' files: worker-by-task tables in, and the advice out.

`reading.py` leads through the steps:

1. A file becomes cells: `text` and `encodings`, `workbooks` and `markup`, or `frames`.
2. `sheets` finds the table among titles and notes.
3. `layout` and `columns` find its names and its values, with the help of `headings`.
4. `forms` makes a `table` of them, through `names` and `numbers`.
5. `doubts` and `strays` look it over.

`state` writes the advice, and `current` reads it back.
"""

from pitter.files import state
from pitter.files.dialect import Dialect
from pitter.files.reading import read_pair, read_table

__all__ = ["Dialect", "read_pair", "read_table", "state"]
