"""Read a sheet in each of its forms: a matrix, a list, or a row for each pair."""

import re

import numpy as np
import pandas as pd

from pitter.files import columns, headings
from pitter.files.cells import Cell, Sheet
from pitter.files.dialect import Dialect
from pitter.files.headings import kind
from pitter.files.names import folded, names, some, typed
from pitter.files.numbers import Meanings, is_number, read_numbers
from pitter.files.table import Table

MEASURE = re.compile(r"\d+(:\d\d){1,2}|\d+/\d+|[\d.,]+\D+")  # 4:30, 3/5 or 20 an hour


def value_columns(
    sheet: Sheet, keys: list[int], role: str, meanings: Meanings, known: set[str]
) -> list[int]:
    """The columns of values. The sheet records the others as skipped."""
    skipped = columns.descriptions(sheet, keys, meanings, known | headed_for(sheet, role))
    sheet.skipped += skipped.values()
    values = [i for i in range(len(sheet.header)) if i not in keys and i not in skipped]
    if not values:
        raise sheet.error(
            sheet.header[0], "put names along the first row and down the first column."
        )
    titles = [cell.text for cell in sheet.header]
    if any(folded(titles[i]) in known for i in values):
        return values  # the performance table has settled which columns count
    speaking = [i for i, title in enumerate(titles) if headings.roles(title) == [role]]
    for i in skipped:
        outranks = len(values) == 1 and i in speaking and values[0] not in speaking
        if outranks or may_be_values(sheet, i, values, meanings):
            sheet.warn(
                sheet.header[i],
                f"{skipped[i]} is skipped. If it should hold values, correct them or say what they "
                f"mean (--means); if not, --ignore {typed(sheet.title(i))} confirms it.",
            )
    return values


def may_be_values(sheet: Sheet, i: int, values: list[int], meanings: Meanings) -> bool:
    """Whether a text column is in doubt: it lies amid the values, or looks like those beside it."""
    heading, texts = sheet.header[i].text, list(filter(None, sheet.texts(i)))
    known = rf"{headings.DESCRIPTIONS}|{headings.ANY_NUMBER}|{headings.NOTES}"
    if not heading or kind(heading) or headings.says(known, heading):
        return False
    if values[0] < i < values[-1] or all(map(MEASURE.fullmatch, texts)):
        return True
    beside = [text for j in values if abs(j - i) == 1 for text in sheet.texts(j)]
    words_are_levels = any(meanings.given(t) is not None and not is_number(t) for t in set(beside))
    lone_word = len(texts) == 1 and not np.isnan(meanings.blank)
    return (words_are_levels and len(values) > 1) or (lone_word and bool(beside))


def headed_for(sheet: Sheet, role: str) -> set[str]:
    """The folded headings that are just a word for the role, such as "wage" for cost."""
    titles = [cell.text for cell in sheet.header]
    pattern = role if role == "performance" else headings.ROLES[role]  # a "skill" may be a name
    return {folded(title) for title in titles if headings.says(rf"({pattern})s?", title)}


def for_role(sheet: Sheet, values: list[int], role: str) -> list[int]:
    """Of several columns of values, those whose heading speaks of this table's role."""
    titles = {i: sheet.header[i].text for i in values}
    values = [i for i in values if not headings.says(headings.DESCRIPTIONS, titles[i])] or values
    named = [i for i in values if re.match(rf"{role}s?\b", titles[i], re.IGNORECASE)]
    return named or [i for i in values if headings.roles(titles[i]) == [role]] or values


def narrow(sheet: Sheet, keys: list[int], values: list[int], chosen: list[int]) -> None:
    """Keep the names and the chosen columns of values, in that order."""
    sheet.skipped += [f"the column {sheet.title(i)!r}" for i in values if i not in chosen]
    sheet.keep_columns(keys + chosen)
    kept = list(range(len(sheet.header)))
    columns.warn_if_hidden(sheet, kept[: len(keys)], kept[len(keys) :])


def from_long(
    sheet: Sheet, keys: list[int], role: str, dialect: Dialect, meanings: Meanings
) -> Table:
    """A table with a row for each pair. Of several value columns, the one for `role` is read."""
    values = value_columns(sheet, keys, role, meanings, set())
    usable = [i for i in values if sheet.header[i].text and any(sheet.texts(i))]
    chosen = for_role(sheet, usable or values, role)
    if len(chosen) > 1:
        found = some(repr(sheet.title(i)) for i in chosen)
        fix = f"Head exactly one column {role!r}, or leave out the others (--ignore NAME)."
        raise sheet.error(sheet.header[chosen[0]], f"which of {found} is to be read? {fix}")
    narrow(sheet, keys, values, chosen)
    if is_number(sheet.header[2].text) and not kind(sheet.header[0].text):
        check_first_row(sheet, sheet.header[0].text in sheet.texts(0))

    workers, tasks = (names(sheet, sheet.column(i), "row", once=False) for i in (0, 1))
    workers = one_spelling(workers, [folded(task) for task in tasks])
    tasks = one_spelling(tasks, workers)
    cells = sheet.column(2)
    numbers, replaced = read_numbers(sheet, cells, dialect.decimal, meanings)
    listed: dict[tuple[str, str], list[int]] = {}
    for i, pair in enumerate(zip(workers, tasks)):
        if pair in listed and dialect.repeats == "refuse":
            raise sheet.error(
                cells[i],
                f"the pair {workers[i]!r}, {tasks[i]!r} is listed again. "
                "Keep one row, or average them (--repeats mean).",
            )
        listed.setdefault(pair, []).append(i)

    index, header = (pd.Index(list(dict.fromkeys(labels))) for labels in (workers, tasks))
    places = np.full((len(index), len(header)), -1)
    for (worker, task), rows in listed.items():
        place = rows[0]
        if len(rows) > 1:  # the mean takes the place of the cell that most deserves a look
            place = rows[np.abs(numbers[rows]).argmax()]
            numbers[place] = numbers[rows].mean()
        places[index.get_loc(worker), header.get_loc(task)] = place
    return Table(
        sheet=sheet,
        form="a row for each pair",
        places=pd.DataFrame(places, index, header),
        cells=cells,
        numbers=np.append(numbers, meanings.blank),
        replaced=set(replaced),
        heading=sheet.header[2],
    )


def one_spelling(labels: list[str], partners: list[str]) -> list[str]:
    """Names that differ only in case or spacing become one, unless they share a partner."""
    met: dict[str, set[str]] = {}
    for label, partner in zip(labels, partners):
        met.setdefault(label, set()).add(partner)
    groups: dict[str, list[str]] = {}
    for label in met:
        groups.setdefault(folded(label), []).append(label)
    spelling: dict[str, str] = {}
    for group in groups.values():
        everyone = [partner for label in group for partner in met[label]]
        shares = len(set(everyone)) < len(everyone)
        usual = max(group, key=lambda label: len(met[label]))
        spelling |= {label: label if shares else usual for label in group}
    return [spelling[label] for label in labels]


def from_matrix(
    sheet: Sheet, key: int, role: str, dialect: Dialect, meanings: Meanings, known: set[str]
) -> Table:
    """A table with names down one column and along its header, or a list with one value column."""
    values = chosen = value_columns(sheet, [key], role, meanings, known)
    titles = {folded(sheet.header[i].text) for i in values}
    is_list = bool(known) and (titles == {role} or not titles & known)
    if is_list and len(for_role(sheet, values, role)) == 1:
        chosen = for_role(sheet, values, role)
    narrow(sheet, [key], values, chosen)
    corner, *header = sheet.header
    if corner.text and not kind(corner.text) and looks_like_data(sheet, meanings, known):
        texts = [cell.text for cell in header]
        unusable = len(set(texts)) < len(texts) or not all(texts) or meanings.is_value(corner.text)
        check_first_row(sheet, unusable or folded(corner.text) in known)
    if dialect.tasks_are_rows or kind(corner.text) == "task":
        drop_text_rows(sheet, meanings)

    is_list = is_list and len(header) == 1
    index = names(sheet, sheet.column(0), "row")
    labels = [sheet.title(1)] if is_list else names(sheet, header, "column")
    cells = [cell for row in sheet.rows for cell in row[1:]]
    numbers, replaced = read_numbers(sheet, cells, dialect.decimal, meanings)
    return Table(
        sheet=sheet,
        form="a list" if is_list else "a matrix",
        places=pd.DataFrame(np.arange(len(cells)).reshape(len(index), -1), index, labels),
        cells=cells,
        numbers=np.append(numbers, meanings.blank),
        replaced=set(replaced),
        corner=corner.text,
        heading=header[0] if is_list else None,
    )


def drop_text_rows(sheet: Sheet, meanings: Meanings) -> None:
    """Where the workers are the columns, what describes them is a row."""

    def describes(row: list[Cell]) -> bool:
        line = Sheet(sheet.name, [row[0]], [[cell] for cell in row[1:]])
        if len(row) > 2 and all(cell.text for cell in row) and columns.is_text(line, 0, meanings):
            sheet.skipped.append(f"the text row {row[0].text!r} ({row[1].text!r:.30})")
            return True
        return False

    if any(meanings.is_value(cell.text) for row in sheet.rows for cell in row[1:]):
        sheet.drop_rows(describes)


def looks_like_data(sheet: Sheet, meanings: Meanings, known: set[str]) -> bool:
    """Whether the first row holds values like those below it, and not the numbers of tasks."""
    corner, *header = (cell.text for cell in sheet.header)
    if not any(header) or not all(meanings.is_value(text) for text in header if text):
        return False
    if meanings.is_value(corner) or folded(corner) in known:
        return True
    if all(folded(text) in known for text in header):
        return False
    if len(header) < 2 or not columns.is_serial(header) or header != sorted(header, key=int):
        return True
    below = {cell.text for row in sheet.rows for cell in row[1:]}
    sizes = [float(text) for text in below if text.isdecimal()]
    return bool(sizes) and min(sizes) / 2 <= int(header[0]) and int(header[-1]) <= 2 * max(sizes)


def check_first_row(sheet: Sheet, sure: bool) -> None:
    """Refuse a table that surely has no header, and warn of one that may have none."""
    first = sheet.header[0]
    shown = some((cell.text for cell in sheet.header), 6)
    fault = f"the first row ({shown}) looks like data. Add a header: put names along the first row"
    if sure:
        raise sheet.error(first, f"{fault} and down the first column.")
    sheet.warn(
        first,
        f"{fault}, or {first.text!r} is left out of the advice. If the tasks really are numbered, "
        "write 'worker' in this cell.",
    )
