"""`questions.xml`: a Moodle question bank, drawn from a course's seed. Students never get this."""

from pitter.press.bank.moodle import write_bank

__all__ = ["write_bank"]
