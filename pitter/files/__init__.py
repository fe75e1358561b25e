"""Users' files: worker-by-task tables in, and the advice out."""

from pitter.files import state
from pitter.files.cells import Dialect
from pitter.files.tables import read_pair, read_table

__all__ = ["Dialect", "read_pair", "read_table", "state"]
