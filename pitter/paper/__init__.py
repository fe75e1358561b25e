"""What Panagiotopoulos and Chatzis (2025) published, and how our results compare with it."""

from pitter.paper.published import series, table

__all__ = ["series", "table"]
