"""The names of workers and tasks: matching one table's with another's, and quoting in messages."""

import re
import shlex
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

from pitter.checks import InputError

INVISIBLE = re.compile(r"[\s\u00ad\u200b\u2060\ufe0e\ufe0f\ufeff]")


def folded(text: str) -> str:
    """A text without its case and spacing."""
    return INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).casefold()


def matched(found: Iterable[str], wanted: Iterable[str]) -> dict[str, str]:
    """For each name found, the wanted name that it spells, if any.

    Names that differ only in case or spacing match, unless either has a second such match.
    """
    found, wanted = set(found), set(wanted)
    alike: dict[str, tuple[list[str], list[str]]] = {}
    for name in found ^ wanted:
        ours, theirs = alike.setdefault(folded(name), ([], []))
        (ours if name in found else theirs).append(name)
    near = {ours[0]: theirs[0] for ours, theirs in alike.values() if len(ours) == len(theirs) == 1}
    return {name: name for name in found & wanted} | near


def look_up(name: str, known: Iterable[str]) -> str | None:
    """The known name that this one spells, if there is just one."""
    return matched([name], known).get(name)


def suggestion(name: str, known: Iterable[str]) -> str:
    """A question that offers the nearest known name, or nothing."""
    spellings = {folded(one): one for one in sorted(known)}
    near = get_close_matches(folded(name), spellings, n=1)
    return f" Is it {spellings[near[0]]!r}?" if near else ""


def typed(text: str) -> str:
    """A text as it is typed after an option."""
    text = " ".join(text.split()) if "\n" in text else text
    if re.fullmatch(r"-\S+", text) and not re.fullmatch(r"-\d*\.?\d+", text):
        text = f" {text}"  # or it would be taken for an option; the space is dropped again
    return text if re.fullmatch(r"[\w.,%+-]+", text) else shlex.quote(text)


def ignoring(*names: str) -> str:
    """The hint that leaves out some rows or columns."""
    return f"(--ignore {' --ignore '.join(map(typed, names))})"


def some(names: Iterable[str], most: int = 25) -> str:
    """A list of names, with its middle left out if it is long."""
    names = list(names)
    if len(names) > most:
        names = [*names[: most - 3], "...", *names[-2:]]
    return ("; " if any(", " in name for name in names) else ", ").join(names)


def require_same(
    found: Iterable[str], wanted: Iterable[str], what: str, name: str, fix: str
) -> None:
    """Require a file's names to be those of the performance table."""
    found, wanted = set(found), set(wanted)
    for odd in sorted(found - wanted)[:1] or sorted(wanted - found)[:1]:
        fault = f"lacks the {what} {odd!r} of the performance table."
        if odd in found:
            fault = f"has the {what} {odd!r}, which the performance table has not."
            fault += suggestion(odd, wanted - found)
        raise InputError(f"{name} {fault} {fix} Or leave it out {ignoring(odd)}.")
