"""The one table of parameters: each name, role, default, range and meaning."""

from pitter.parameters.table import DEFAULT, TABLE, Role, check, documented, named

__all__ = ["DEFAULT", "TABLE", "Role", "check", "documented", "named"]
