"""The cells of a table that is already in Python."""

import re
from numbers import Real

import numpy as np
import pandas as pd
from pandas.api.types import is_integer_dtype, is_numeric_dtype

from pitter.checks import InputError
from pitter.files.cells import Cell, Sheet, limit_cells, tidy
from pitter.files.headings import kind


def labelled(array: np.ndarray, name: str, like: pd.DataFrame | None) -> pd.DataFrame:
    """An array with the labels of `like`, or numbered from 1. A masked cell is forbidden."""
    if array.ndim != 2 or (like is not None and array.shape != like.shape):
        wanted = "two dimensions" if like is None else f"the shape {like.shape}"
        raise InputError(f"{name} must have {wanted}, not the shape {array.shape}.")
    frame = pd.DataFrame(np.ma.getdata(array), dtype=object).mask(np.ma.getmaskarray(array), np.inf)
    if like is None:
        frame.index, frame.columns = frame.index + 1, frame.columns + 1
    else:
        frame.index, frame.columns = like.index, like.columns
    return frame


def frame_sheet(table: pd.DataFrame | pd.Series, name: str) -> Sheet:
    """A pandas table as a sheet, with its labels as the first row and column. NaN is a blank."""
    frame = table.to_frame(table.name or "value") if isinstance(table, pd.Series) else table
    if frame.empty:
        raise InputError(f"{name} is empty.")
    limit_cells(name, frame.size)
    levels = [frame.index.get_level_values(i) for i in range(frame.index.nlevels)]
    headings = [level.name for level in levels] + list(frame.columns.get_level_values(-1))
    # pandas makes these up when it reads a file whose header has a gap
    headings = [None if re.fullmatch(r"Unnamed: \d+", str(one)) else one for one in headings]
    if headings[-1] == 0 and isinstance(headings[-2], str):  # as stack().reset_index() leaves it
        headings[-1] = "value"
    if len(levels) == 1 and headings[0] is None and holds_names(frame):
        headings[0] = "worker"
    rows = zip(*levels, *(frame.iloc[:, j] for j in range(frame.shape[1])))
    header, *body = (
        [cell(value, row, column) for column, value in enumerate(values, 1)]
        for row, values in enumerate([headings, *rows], 1)
    )
    return Sheet(name, header, body)


def holds_names(frame: pd.DataFrame) -> bool:
    """Whether the index names the rows. Whole numbers may only count them, beside the names."""
    titles = [str(title) for title in frame.columns]
    named = any(kind(title) == "worker" or title.lower() == "task" for title in titles)
    may_count = named and is_integer_dtype(frame.index)
    return not may_count and all(map(is_numeric_dtype, frame.dtypes))


def cell(value: object, row: int, column: int) -> Cell:
    """One entry as a cell."""
    if pd.isna(value) is True:
        return Cell("", row, column)
    if isinstance(value, Real) and not isinstance(value, bool) and np.isfinite(float(value)):
        text = f"{value:.15g}" if isinstance(value, float) else str(value)
        return Cell(text, row, column, float(value))
    return Cell(tidy(str(value)), row, column)
