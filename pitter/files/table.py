"""One table as read: its numbers by worker and task, and the cell behind each."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from pitter.checks import InputError, Matrix
from pitter.files.cells import Cell, Sheet
from pitter.files.names import some


@dataclass
class Table:
    """Workers by tasks.

    `places` holds each pair's position in `cells` and in `numbers`. A pair that the sheet does
    not list has the position -1, and the last of the numbers is what a blank means.
    """

    sheet: Sheet
    form: str
    places: pd.DataFrame
    cells: list[Cell]
    numbers: Matrix
    replaced: set[Cell]  # the cells that stand for something other than they show
    corner: str = ""  # the heading over the names, in a matrix
    heading: Cell | None = None  # the heading over the values, in a list or in long form

    @property
    def values(self) -> pd.DataFrame:
        """The numbers, with infinity for a forbidden pair and NaN for a blank."""
        places = self.places
        return pd.DataFrame(self.numbers[places.to_numpy()], places.index, places.columns)

    @property
    def title(self) -> Cell:
        """The cell that may say what the values are."""
        return self.heading or self.sheet.header[0]

    def cell(self, worker: int, task: int) -> Cell | None:
        """The cell that gives a pair's number, if the pair is listed."""
        place = self.places.iat[worker, task]
        return self.cells[place] if place >= 0 else None

    def pair(self, worker: int, task: int) -> str:
        """A pair in words."""
        return f"{self.places.index[worker]!r} on {self.places.columns[task]!r}"

    def require_filled(self, needed: np.ndarray) -> None:
        """Refuse a blank, or a pair that is not listed, where a number is needed."""
        blanks = np.argwhere(self.values.isna().to_numpy() & needed)
        if not len(blanks):
            return
        cell, pair = self.cell(*blanks[0]), self.pair(*blanks[0])
        means = "(--means blank forbidden, or --means blank 0)"
        if cell is None:
            raise InputError(
                f"{self.sheet.name} has no row for {pair}. Add one, or say what a pair that is "
                f"not listed means {means}."
            )
        raise self.sheet.error(
            cell,
            f"the cell is blank for {pair}. Enter a number, say what a blank means {means}, or "
            "leave out its row or column (--ignore NAME).",
        )

    def summary(self, role: str) -> list[str]:
        """In a few lines, what was read and what was skipped."""
        values = self.values.to_numpy()
        values = values[np.isfinite(values)]
        span = f"{brief(values.min())} to {brief(values.max())}" if values.size else "no numbers"
        form = f"{self.form}, headed {self.heading.text!r}" if self.heading else self.form
        lines = [f"{role.capitalize()}: {span}, from {short_name(self.sheet)} ({form})."]
        counts = Counter(
            (self.cells[i].text, float(self.numbers[i]))
            for i in np.unique(self.places.to_numpy())
            if i >= 0 and self.replaced and self.cells[i] in self.replaced
        )
        if unlisted := int((self.places < 0).sum(axis=None)):
            counts["", float(self.numbers[-1])] += unlisted
        readings = [
            f"{repr(text) if text else 'blank'} as {meaning(number)} ({count})"
            for (text, number), count in counts.items()
            if not np.isnan(number)
        ]
        if readings:
            lines.append(f"  Cells read by their meaning (--means): {some(readings, 12)}.")
        return lines + skipped_lines(self.sheet)


def brief(number: float) -> str:
    """A number without a long tail of decimals."""
    return f"{round(number, 2):,.15g}" if abs(number) >= 1 else f"{number:.3g}"


def meaning(number: float) -> str:
    """A number, or the word for infinity."""
    return "forbidden" if np.isinf(number) else f"{number:g}"


def short_name(sheet: Sheet) -> str:
    """A sheet's name without its folder, which does not belong in a report."""
    return Path(sheet.name).name


def skipped_lines(sheet: Sheet) -> list[str]:
    """A line on what was left out of a sheet, if anything was."""
    return [f"  Skipped: {'; '.join(sheet.skipped)}."] if sheet.skipped else []
