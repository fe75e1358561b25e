"""A user's own rules at work: what they are told, how they are checked, and their fresh start."""

from pitter.own_rules.now import Now
from pitter.own_rules.referee import Referee

__all__ = ["Now", "Referee"]
