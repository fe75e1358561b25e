"""The one table of parameters: each name, default, range and meaning, and the checks it drives."""

from pitter.parameters.table import DEFAULT, TABLE, check, documented

__all__ = ["DEFAULT", "TABLE", "check", "documented"]
