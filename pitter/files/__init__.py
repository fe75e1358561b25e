"""Users' files: worker-by-task tables in, and the advice out."""

from pitter.files import state
from pitter.files.dialect import Dialect
from pitter.files.reading import read_pair, read_table

__all__ = ["Dialect", "read_pair", "read_table", "state"]
