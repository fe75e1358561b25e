"""The cells of a table that is already in Python."""

import re
from numbers import Real

import numpy as np
import pandas as pd
from pandas.api.types import is_integer_dtype, is_numeric_dtype

from pitter.checks import InputError
from pitter.files.formats.grid import Grid, limit, tidy
from pitter.files.headings import kind


def labelled(array: np.ndarray, name: str, like: pd.DataFrame | None) -> pd.DataFrame:
    """An array with the labels of `like`, or numbered from 1. A masked cell is forbidden."""
    if array.ndim != 2 or (like is not None and array.shape != like.shape):
        wanted = "two dimensions" if like is None else f"the shape {like.shape}"
        raise InputError(f"{name} must have {wanted}, not the shape {array.shape}.")
    cells = np.ma.getdata(array).astype(object)
    cells[np.ma.getmaskarray(array)] = np.inf
    names = [range(1, size + 1) for size in array.shape] if like is None else like.axes
    return pd.DataFrame(cells, *names).rename_axis("worker")


def frame_grid(table: pd.DataFrame | pd.Series, name: str) -> Grid:
    """A pandas table, with its labels as the first row and column. NaN is a blank."""
    frame = table.to_frame(table.name or "value") if isinstance(table, pd.Series) else table
    if frame.empty:
        raise InputError(f"{name} is empty.")
    limit(name, frame.size, "cells")
    labels = frame.index.to_frame().to_numpy(object)
    headings = [*frame.index.names, *frame.columns.get_level_values(-1)]
    # pandas makes these up when it reads a file whose header has a gap
    headings = [None if re.fullmatch(r"Unnamed: \d+", str(one)) else one for one in headings]
    if headings[-1] == 0 and isinstance(headings[-2], str):  # as stack().reset_index() leaves it
        headings[-1] = "value"
    if frame.index.nlevels == 1 and headings[0] is None and holds_names(frame):
        headings[0] = "worker"
    cells = np.vstack([np.array(headings, object), np.hstack([labels, frame.to_numpy(object)])])
    cells[pd.isna(cells)] = ""
    texts, stored = np.frompyfunc(shown, 1, 2)(cells)
    return Grid(name, texts, stored.astype(float), is_frame=True)


def holds_names(frame: pd.DataFrame) -> bool:
    """Whether the index names the rows. Whole numbers may only count them, beside the names."""
    titles = [str(title) for title in frame.columns]
    named = any(kind(title) == "worker" or title.lower() == "task" for title in titles)
    may_count = named and is_integer_dtype(frame.index)
    return not may_count and all(map(is_numeric_dtype, frame.dtypes))


def shown(value: object) -> tuple[str, float]:
    """An entry's text, and its number or NaN."""
    if isinstance(value, bool) or not isinstance(value, Real):
        return tidy(str(value)), np.nan
    return tidy(f"{value:.15g}" if isinstance(value, float) else str(value)), float(value)
