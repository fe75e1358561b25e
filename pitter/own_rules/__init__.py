"""A user's own rules at work: what they are told, how they are checked, and their fresh start."""

from pitter.own_rules.now import Now
from pitter.own_rules.referee import Referee
from pitter.own_rules.world import own_resistance

__all__ = ["Now", "Referee", "own_resistance"]
