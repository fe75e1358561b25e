"""In a few lines, what was read from the user's files and what was skipped."""

from collections import Counter

import numpy as np

from pitter.files.current import Current
from pitter.files.layout.record import Layout
from pitter.files.names import some
from pitter.files.numbers import measure
from pitter.files.reading import Pair
from pitter.files.table import MATRIX, Table

SKIPPED = "  Skipped:"


def summary(
    pair: Pair,
    resistance: Table | None,
    current: Current | None,
    seats: dict[str, int],
    kept: list[str],
) -> list[str]:
    """The lines that come before the advice."""
    workers, tasks = pair.performance.places.axes
    lines = [f"Workers ({len(workers)}): {some(workers)}.", f"Tasks ({len(tasks)}): {some(tasks)}."]
    lines += table_lines(pair.performance)
    lines += table_lines(pair.cost) if pair.cost else ["Cost: no table."]
    lines.append(f"Forbidden pairs: {(~pair.allowed).sum()} of {pair.allowed.size}.")
    if resistance:
        lines += table_lines(resistance)
    if current:
        lines.append(
            f"Holding a task now: {(current.held >= 0).sum()} of {len(current.held)} workers, "
            f"from {current.layout.grid.short_name}."
        )
        lines += skipped_lines(current.layout)
    if seats:
        counts = some(f"{task} {count}" for task, count in seats.items())
        rest = "; every other task has one" if len(seats) < len(tasks) else ""
        lines.append(f"Seats: {counts}{rest}.")
    if kept:
        lines.append(f"Kept on their task: {some(kept)}.")
    return lines


def table_lines(table: Table) -> list[str]:
    """The range and the form of one table, and the cells that were read by their meaning."""
    values, layout = table.values.to_numpy(), table.layout
    values = values[np.isfinite(values)]
    span = f"{brief(values.min())} to {brief(values.max())}" if values.size else "no numbers"
    headed = table.form != MATRIX and layout.keys
    form = f"{table.form}, headed {table.title.title!r}" if headed else table.form
    lines = [f"{layout.role.capitalize()}: {span}, from {table.name} ({form})."]
    places = table.places.to_numpy()
    meant = np.unique(places[table.replaced[places] & (places >= 0)])
    counts = Counter(zip(layout.grid.texts.ravel()[meant], table.numbers[meant].tolist()))
    counts["", float(table.numbers[-1])] += int((places < 0).sum())
    readings = [
        f"{repr(text) if text else 'blank'} as "
        f"{'forbidden' if np.isinf(number) else format(number, 'g')} ({count})"
        for (text, number), count in counts.items()
        if count and not np.isnan(number)
    ]
    if readings:
        lines.append(f"  Cells read by their meaning (--means): {some(readings, 12)}.")
    if ":" in (first := table.first_text):  # if one value is a time, all of them are
        lines.append(f"  Times are read as decimals: {first} is {brief(measure(first)[0])}.")
    return lines + skipped_lines(layout)


def brief(number: float) -> str:
    """A number without a long tail of decimals."""
    return f"{round(number, 2):,.15g}" if abs(number) >= 1 else f"{number:.3g}"


def skipped_lines(layout: Layout) -> list[str]:
    """A line on what was left out of a sheet, if anything was."""
    return [f"{SKIPPED} {'; '.join(layout.skipped)}."] if layout.skipped else []
