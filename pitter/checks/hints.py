"""Hints are worded for the command line. A notebook gets them as Python."""

import re
import shlex
from contextlib import suppress
from typing import Any

WORD = r"""(?:'[^']*'|"[^"]*"|[^\s()'"])+"""  # as a shell reads one
# Options with their values, in brackets or on a line of their own; or else one option's name
OPTIONS = re.compile(
    rf"(?:(?<=\()|(?<=  ))(--[a-z]{WORD}(?: {WORD})*)(?=\)|  |$)|(?<!\S)--([a-z][a-z-]+)",
    re.MULTILINE,
)
PAIRS, LISTS = {"means", "seats"}, {"ignore", "keep"}
SWITCHES = {"tasks_are_rows", "lower_is_better", "higher_is_better", "partial"}


def as_value(word: str) -> str | float:
    """A number if the word is one, and otherwise the word."""
    for kind in int, float:
        with suppress(ValueError):
            return kind(word)
    return word


def as_assignments(options: str) -> str:
    """``--seats Packing 2`` as ``seats = {'Packing': 2}``."""
    groups: list[list[str]] = []
    for word in shlex.split(options):
        if not groups or re.fullmatch("--[a-z][a-z-]+", word):
            groups.append([word[2:].replace("-", "_")])
        else:
            groups[-1].append(word.strip())

    values: dict[str, Any] = {}
    for name, *words in groups:
        if name in PAIRS and len(words) > 1:
            values.setdefault(name, {})[words[0]] = as_value(words[1].rstrip(","))
        elif words and (name in LISTS or [group[0] for group in groups].count(name) > 1):
            values.setdefault(name, []).extend(words)
        else:
            values[name] = True if name in SWITCHES else " ".join(words)
    return " and ".join(f"{name} = {value!r}" if value else name for name, value in values.items())


def in_python(message: str) -> str:
    """A message with each option of `pitter assign` written as a parameter."""

    def reworded(found: re.Match[str]) -> str:
        with suppress(ValueError):  # a user's own words may look like the start of an option
            return as_assignments(found[1]) if found[1] else found[2].replace("-", "_")
        return found[0]

    return OPTIONS.sub(reworded, message)
