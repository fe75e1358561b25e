"""The exact solver: branch and bound, with compiled assignment problems inside."""

from pitter.solvers.exact.tree import Tree

__all__ = ["Tree"]
