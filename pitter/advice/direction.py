"""Which way is better. The numbers cannot tell, so we look at the words around them.

We cannot read those words either, so the test errs on the safe side: a unit, a title, a key or a
note raises a doubt, unless it plainly speaks of scores or rates.
"""

import math
import re
import warnings

from pitter.advice.firm import Firm
from pitter.files.headings import MEASURES, PERSON, ROLES, mentions, roles
from pitter.files.names import some
from pitter.files.numbers import is_number, measure
from pitter.files.table import LONG, Table

MORE = rf"{ROLES['performance']}|competenc\w+|high(er)?|per (hour|hr|day)|(?<=/)(h|hr|hour|day)"
NEUTRAL = rf"{MORE}|value|point|result|mark|output|unit|piece"
LESS = rf"{MEASURES}|lower|lowest|less|fewer|best|choice"


def warn_of_direction(firm: Firm) -> None:
    """Say what is assumed, where the user has not said it and the sheet may say otherwise."""
    table, side = firm.tables.performance, firm.tables.performance.layout.keys[0]
    sign = in_headings(table, firm.tables.cost is None) or in_cells(table) or in_prose(table)
    if not sign:
        return
    message = f"{sign}, but the advice seeks the highest total. If less is better, say so "
    message += "(--lower-is-better); if not, confirm it (--higher-is-better)."
    is_open = not any(key.kind for key in table.layout.keys) and not table.layout.said - {"value"}
    if is_open and table.form == LONG:
        message += f" If {side.title!r} holds the tasks, say that too ({side.option('task')})."
    elif is_open and firm.workers == side.texts:
        message += " If the rows are tasks, say that too (--tasks-are-rows)."
    warnings.warn(message, stacklevel=3)


def is_measure(heading: str) -> bool:
    """Whether a heading speaks of times or errors, or has a unit, as in "Zeit (min)"."""
    has_unit = bool(re.search(r"[(\[%]", heading)) and not mentions(f"{MORE}|{PERSON}", heading)
    return has_unit or mentions(MEASURES, heading)


def in_headings(table: Table, is_alone: bool) -> str:
    """The heading of the table or of most columns, or the file's name, if it names a measure."""
    title, values = table.title, table.layout.values
    is_cost = is_alone and roles(title.heading) == ["cost"]
    # In long form the heading says what the numbers are. Levels and percentages need no heading.
    is_unknown = table.form == LONG and title.heading and not mentions(NEUTRAL, title.heading)
    if is_measure(title.heading) or is_cost or (is_unknown and not looks_scored(table)):
        return f"{title.place}: the table is headed {title.heading!r}"
    measured = [column for column in values if is_measure(column.heading)]
    if 2 * len(measured) > len(values):
        return f"{measured[0].place}: the columns have headings such as {measured[0].heading!r}"
    if mentions(MEASURES, table.name):
        return f"{table.name}: the file's name speaks of a measure"
    if is_alone and roles(table.name) == ["cost"] and not roles(title.heading):
        return f"{table.name}: the file's name speaks of costs"
    return ""


def looks_scored(table: Table) -> bool:
    """Whether the highest value is that of marks out of five or ten, or out of a hundred."""
    highest = table.values.replace(math.inf, 0).max(axis=None)
    return highest <= 10 or 70 < highest <= 100


def in_cells(table: Table) -> str:
    """The first value, if it is a time or has a unit. Then all of them are alike."""
    first = table.first_text
    is_measured = not is_number(first) and measure(first)[2]
    return f"{table.name}: the values are measurements such as {first!r}" if is_measured else ""


def in_prose(table: Table) -> str:
    """Where the titles, keys and notes are. They are never quoted, since they may be private."""
    layout, prose = table.layout, dict(table.layout.prose)
    above = {layout.grid.texts[layout.header - 1, c.index] for c in layout.values} - {""}
    if layout.header and len(above) == 1:  # one merged heading over all the values is a title
        prose.setdefault(f"row {layout.header}", above.pop())
    text = " ".join(prose.values())
    is_plain = mentions(MORE, f"{text} {table.title.heading}") and not mentions(LESS, text)
    if not prose or (is_plain and "=" not in text):
        return ""
    return f"{table.name}: the text in {some(prose, 5)} may say which way is better"
