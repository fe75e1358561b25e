"""The names of workers and tasks: checking them, and matching one table's with another's."""

import re
import shlex
import unicodedata
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from pitter.checks import MAX_SIZE, InputError
from pitter.files.cells import Cell, Sheet

SUMMARIES = ("total", "totals", "grand total", "sum", "average")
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
    if re.fullmatch(r"-\S+", text) and not re.fullmatch(r"-\d*\.?\d+", text):
        text = f" {text}"  # or it would be taken for an option; the space is dropped again
    return text if re.fullmatch(r"[\w.,%+-]+", text) else shlex.quote(text)


def some(names: Iterable[str], most: int = 25) -> str:
    """A list of names, with its middle left out if it is long."""
    names = list(names)
    if len(names) > most:
        names = [*names[: most - 3], "...", *names[-2:]]
    return ", ".join(names)


def names(sheet: Sheet, cells: Sequence[Cell], line: str, once: bool = True) -> list[str]:
    """The names of rows or of columns: none blank, none a total, and if `once`, none repeated."""
    sheet.require_calculated(cells)
    seen: dict[str, Cell] = {}
    for cell in cells:
        if not cell.text:
            place = f"{line} {cell.row if line == 'row' else cell.column}"
            fix = f"Enter it, or leave the {line} out (--ignore {typed(place)})."
            raise sheet.error(cell, f"a name is missing. {fix}")
        if cell.text.lower() in SUMMARIES:
            fix = f"Leave it out (--ignore {typed(cell.text)}), or rename it."
            raise sheet.error(cell, f"{cell.text!r} looks like a summary. {fix}")
        if re.fullmatch(r"#(N/A|REF!|VALUE!|NAME\?)", cell.text):
            raise sheet.error(cell, f"the name is the error {cell.text}. Correct its formula.")
        first = seen.setdefault(cell.text, cell)
        if once and first is not cell:
            raise sheet.error(
                cell,
                f"the name {cell.text!r} is also in row {first.row}, column {first.column}. Rename "
                "one. If it is a task for several people, list it once and give their number "
                f"(--seats {typed(cell.text)} {[one.text for one in cells].count(cell.text)}). "
                "If each row is one pair, head those columns 'worker' and 'task'.",
            )
    if len(seen) > MAX_SIZE:
        raise InputError(f"{sheet.name} has more than the limit of {MAX_SIZE} workers or tasks.")
    return [cell.text for cell in cells]


def require_same(
    found: Iterable[str], wanted: Iterable[str], what: str, name: str, fix: str
) -> None:
    """Require a file's names to be those of the performance table."""
    found, wanted = set(found), set(wanted)
    extra, missing = sorted(found - wanted), sorted(wanted - found)
    if extra:
        odd = extra[0]
        fault = f"has the {what} {odd!r}, which the performance table has not."
        fault += suggestion(odd, missing)
    elif missing:
        odd = missing[0]
        fault = f"lacks the {what} {odd!r} of the performance table."
    else:
        return
    raise InputError(f"{name} {fault} {fix} Or leave it out (--ignore {typed(odd)}).")
