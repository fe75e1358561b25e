"""Real records of a change: reading them, lining up their dips, and fitting the model to them."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pitter.checks import InputError, Matrix, number
from pitter.companion.sources import data

BEFORE, AFTER = 4, 15  # the working days that set the usual level, and those that are followed


def garments() -> pd.DataFrame:
    """The garment factory's sewing teams, with a row for each team and working day.

    Returns
    -------
    DataFrame
        `team`, `day`, `output` (productivity), management's `target` for it, and the standard
        `minutes` of work in a piece of that day's product.
    """
    table = pd.read_csv(data("garments_worker_productivity.csv"))
    table = table[table.department == "sweing"]  # so spelled
    columns = {
        "team": table.team,
        "day": pd.to_datetime(table.date, format="%m/%d/%Y"),
        "output": table.actual_productivity,
        "target": table.targeted_productivity,
        "minutes": table.smv,
    }
    return pd.DataFrame(columns).sort_values(["team", "day"], ignore_index=True)


def new_products(records: pd.DataFrame) -> pd.Series:
    """True where a team's `minutes` jump by over a tenth, after four days without a jump."""
    jump = records.groupby("team").minutes.pct_change().abs()
    largest_before = jump.shift().rolling(BEFORE - 1).max()  # a team's first day makes it NaN
    return (jump > 0.1) & (largest_before <= 0.1)


def hospitals() -> pd.DataFrame:
    """Nine hospital trusts, from a year before they changed their record system to two after.

    Returns
    -------
    DataFrame
        A row for each trust, and a column for each month, of which 0 is that of the change. A
        value is the percentage of emergency patients dealt with in four hours, less the mean of
        the trusts that are not among the nine, less the trust's own such lead in the year before.
    """
    shares = 100 * pd.read_csv(data("nhs_four_hours.csv"), index_col="trust").drop("England")
    began = pd.read_csv(data("nhs_go_lives.csv"), index_col="trust").month
    months = pd.PeriodIndex(shares.columns, freq="M")
    leads, rows = shares - shares.drop(began.index).mean(), {}
    for trust, month in began.items():
        since = [(other - pd.Period(month, "M")).n for other in months]
        lead = leads.loc[trust].set_axis(since).reindex(range(-12, 25))
        rows[trust] = lead - lead.loc[:-1].mean()
    return pd.DataFrame(rows).T


def read(file: str | Path, change: str | float | None = None) -> pd.DataFrame:
    """Your own records, from a CSV file with the columns `team`, `day` and `output`.

    Parameters
    ----------
    file : str or Path
        One row for each team and working day. A day is a number, or a date such as 2025-03-31.
    change : str or number, optional
        The day on which the change began for every team. Without it, a fourth column `change`
        has a 1 on the first day of each change, and otherwise 0 or nothing.

    Returns
    -------
    DataFrame
        The four columns, in order of team and day.
    """
    table = _text_of(file, ["team", "day", "output"] + ["change"] * (change is None))

    def refuse(bad: pd.Series, column: str, fault: str) -> None:
        if bad.any():
            row = bad.idxmax()
            raise InputError(f"{file}, row {row}: the {column} {table[column][row]!r} {fault}.")

    dated = pd.isna(pd.to_numeric(table.day.iloc[0], errors="coerce"))
    like = "a date such as 2025-03-31" if dated else "a number, as the first day is"
    records = pd.DataFrame({"team": table.team, "day": _days(table.day, dated)})
    records["output"] = pd.to_numeric(table.output, errors="coerce")
    refuse(table.team == "", "team", "is empty")
    refuse(records.day.isna(), "day", f"is not {like}")
    refuse(records.duplicated(["team", "day"]), "day", "comes twice for this team")
    refuse(~records.output.between(0, np.inf, "left"), "output", "is not a number of 0 or more")
    records = records.sort_values(["team", "day"])

    if change is None:
        marks = pd.to_numeric(table.change.replace("", "0"), errors="coerce")
        refuse(~marks.isin([0, 1]), "change", "is not 1, 0 or empty")
        records["change"] = marks == 1
    else:
        began = _days(pd.Series([str(change)]), dated)[0]
        if pd.isna(began):
            raise InputError(f"change must be {like}, not {change!r}.")
        records["change"] = (records.day >= began).groupby(records.team).cumsum() == 1
    if not records.change.any():
        raise InputError(f"{file} has no day on which a change begins.")
    usual = records.groupby("team").output.transform(lambda x: x.shift().rolling(BEFORE).max())
    fault = f"begins a change, so its team needs {BEFORE} earlier days, with some output"
    refuse(records.change & ~(usual > 0), "day", fault)
    return records.reset_index(drop=True)


def _text_of(file: str | Path, columns: list[str]) -> pd.DataFrame:
    """These columns of a CSV file as text, under the numbers that a spreadsheet gives its rows."""
    try:
        table = pd.read_csv(file, header=None, dtype=str, na_filter=False, skip_blank_lines=False)
    except FileNotFoundError:
        raise InputError(f"There is no file {file}. Put it beside the notebook.") from None
    except (OSError, ValueError) as error:
        cause = str(error).strip()
        raise InputError(f"{file} is not a CSV file with commas, in UTF-8: {cause}") from None
    table = table.fillna("").map(str.strip).set_axis(table.index + 1)
    headings = table.loc[1].str.lower().tolist()
    for column in columns:
        if headings.count(column) != 1:
            advice = " Add it, or give the first day as change=..." * (column == "change")
            raise InputError(
                f"{file} needs one column called {column}. Its first row, split at commas, "
                f"has {headings}.{advice}"
            )
    table = table.set_axis(headings, axis="columns").loc[2:, columns]
    table = table[(table != "").any(axis="columns")]
    if table.empty:
        raise InputError(f"{file} has no rows under its headings.")
    return table


def _days(texts: pd.Series, dated: bool) -> pd.Series:
    """Dates or numbers, with a missing value for each text that is not one."""
    if dated:
        return pd.to_datetime(texts, format="%Y-%m-%d", errors="coerce")
    return pd.to_numeric(texts, errors="coerce")


def dips(records: pd.DataFrame) -> pd.DataFrame:
    """Each team's mean output after its changes, in percent of the four days before each.

    There is a row for each team and a column for each working day; day 1 is that of the change.
    """
    curves = {}
    for team, rows in records.groupby("team"):
        output = rows.output.to_numpy()
        for i in np.flatnonzero(rows.change):
            after = 100 * output[i : i + AFTER] / output[i - BEFORE : i].mean()
            curves[team, i] = pd.Series(after, range(1, len(after) + 1))
    return pd.DataFrame(curves).T.groupby(level=0).mean()


def modelled(days: ArrayLike, first: float, second: float, healing: float) -> Matrix:
    """The model's mean output on days 1, 2, ..., after losses on the first two that then heal."""
    days, left = np.asarray(days), 1 - healing
    return 100 - first * left ** (days - 1) - (days > 1) * second * left ** np.maximum(days - 2, 0)


def fitted_change(records: pd.DataFrame | None = None, steps: int = AFTER) -> dict[str, Any]:
    """The change that fits some records best, as options of a :class:`~pitter.Scenario`.

    A step is a working day, and a point is one percent of the usual output.

    Parameters
    ----------
    records : DataFrame, optional
        What :func:`read` returns. Left out, the garment factory's changes of product.
    steps : int
        How many steps the change curve has.

    Returns
    -------
    dict
        `resistance_limits`, in whole points, and `resistance_healing`, to two decimals.
    """
    from scipy.optimize import curve_fit  # slow to import

    number("steps", steps, 1, whole=True)
    if records is None:
        records = garments().assign(change=new_products)
    curve = dips(records).mean()
    if len(curve) < 4:
        raise InputError(f"A fit needs at least 4 days from a change on, not {len(curve)}.")
    found = curve_fit(modelled, curve.index, curve, [20, 20, 0.5], bounds=(0, [100, 100, 1]))
    first, second, healing = found[0].tolist()
    limits = [round(2 * first), round(2 * second)] + [0] * steps  # a mean draw is half its limit
    return {"resistance_limits": limits[:steps], "resistance_healing": round(healing, 2)}
