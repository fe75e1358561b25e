"""The tables published by Panagiotopoulos and Chatzis (2025), doi:10.3390/math13162619."""

import pandas as pd

from pitter.checks import number
from pitter.scenario import TABLES


def table(which: int) -> pd.DataFrame:
    """One of the paper's fifteen tables. Those with a row for each worker are indexed by worker."""
    number("The table", which, 1, 15, whole=True)
    data = pd.read_csv(next(TABLES.glob(f"table{which:02}*.csv")))
    return data.set_index("worker") if "worker" in data else data


def series(which: int, column: str | None = None, repetitions: int = 100) -> pd.DataFrame:
    """A table of results by t and method, shaped as :mod:`pitter.metrics` shapes ours.

    Parameters
    ----------
    which : {8, 9, 10, 11, 13, 14, 15}
        The table.
    column : str, optional
        "cv_percent" for the CV, in place of the table's main quantity.
    repetitions : {100, 1000}
        Which half of Table 10 or 11.
    """
    data = table(which).rename(columns={"versus": "method"})
    if "repetitions" in data:
        data = data[data.repetitions == repetitions].drop(columns="repetitions")
    wide = data.pivot(index="t", columns="method", values=column or data.columns[2])
    return wide[data.method.unique()]
