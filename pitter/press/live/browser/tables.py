"""The page's stand-in for pandas: a table that can be printed, and read as NumPy arrays."""

from typing import Any

import numpy as np

ADVICE = (
    "pandas does not run in the page. Here a table has only `.to_numpy()`, `.head()` and its "
    'columns, such as `table["cost"]`, which are NumPy arrays.'
)


def Index(labels: Any, name: str | None = None) -> list[Any]:
    """The labels of the rows."""
    return list(labels)


class DataFrame:
    """Named columns of one length, from a dictionary of columns or from rows."""

    def __init__(self, data: Any = None, index: Any = None, columns: Any = None) -> None:
        if data is not None and not isinstance(data, dict):
            rows = np.array(list(data))
            data = dict(zip(columns or range(rows.shape[1]), rows.T, strict=True))
        self._columns = {name: np.array(column) for name, column in (data or {}).items()}
        self._index = index

    @property
    def columns(self) -> list[Any]:
        """The names of the columns."""
        return list(self._columns)

    @property
    def _labels(self) -> list[Any]:
        """The labels of the rows."""
        return list(range(len(self)) if self._index is None else self._index)

    def to_numpy(self) -> np.ndarray:
        """The values, with a row for each row."""
        return np.column_stack(list(self._columns.values()))

    def head(self, rows: int = 5) -> "DataFrame":
        """The first rows."""
        return DataFrame({name: self[name][:rows] for name in self}, self._labels[:rows])

    def round(self, decimals: int = 0) -> "DataFrame":
        """The table with its numbers rounded."""
        return DataFrame({name: self[name].round(decimals) for name in self}, self._labels)

    def __getitem__(self, name: Any) -> np.ndarray:
        if not np.isscalar(name):
            raise TypeError(ADVICE)
        return self._columns[name]

    def __setitem__(self, name: Any, column: Any) -> None:
        self._columns[name] = np.array(column)

    def __getattr__(self, name: str) -> np.ndarray:
        if name not in vars(self).get("_columns", {}):
            raise AttributeError(f"This table has no `{name}`. {ADVICE}")
        return self[name]

    def __iter__(self) -> Any:
        return iter(self._columns)

    def __len__(self) -> int:
        return max(map(len, self._columns.values()), default=0)

    def __array__(self, dtype: Any = None, copy: Any = None) -> np.ndarray:
        return np.asarray(self.to_numpy(), dtype)

    def __repr__(self) -> str:
        columns = [["", *map(str, self._labels)]]
        for name, column in self._columns.items():
            form = "{:g}" if column.dtype.kind == "f" else "{}"
            columns.append([str(name), *map(form.format, column)])
        padded = [[text.rjust(max(map(len, column))) for text in column] for column in columns]
        return "\n".join("  ".join(row) for row in zip(*padded))


def __getattr__(name: str) -> Any:
    raise AttributeError(f"There is no `pd.{name}`. {ADVICE}")
