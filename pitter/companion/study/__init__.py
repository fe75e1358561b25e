"""A chapter's parameters, the experiments that they define, and the cache of their results."""

from pitter.companion.study.contracts import SHARED
from pitter.companion.study.study import Study

__all__ = ["SHARED", "Study"]
