"""A chapter's parameters, the experiments that they define, and the cache of their results."""

from pitter.companion.study.study import MODEL, READING, SHARED, Study

__all__ = ["MODEL", "READING", "SHARED", "Study"]
