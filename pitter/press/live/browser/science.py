"""The page's stand-in for the three functions of SciPy that the simulator calls."""

import math
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

ndtr = np.vectorize(NormalDist().cdf, otypes=[float])
ndtri = np.vectorize(NormalDist().inv_cdf, otypes=[float])


def linear_sum_assignment(cost: ArrayLike, maximize: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """The rows and the columns of the assignment of least total, with ties broken as in SciPy."""
    table = np.array(cost, dtype=float) * (-1 if maximize else 1)
    if table.ndim != 2 or np.isnan(table).any() or (table == -np.inf).any():
        raise ValueError("The Hungarian algorithm needs a table of numbers.")
    if table.shape[0] > table.shape[1]:
        columns, rows = linear_sum_assignment(table.T)
        return np.sort(rows), columns[np.argsort(rows)]
    matching = Matching(table)
    for row in range(len(table)):
        matching.add(row)
    return np.arange(len(table)), np.array(matching.column_of, dtype=int)


class Matching:
    """The Hungarian algorithm: each new row gets a column by the cheapest chain of exchanges."""

    def __init__(self, table: np.ndarray) -> None:
        rows, columns = table.shape
        self.cost = table.tolist()
        # With these prices taken off, no cost is negative, and a pair that is matched costs 0.
        self.row_price, self.column_price = [0.0] * rows, [0.0] * columns
        self.column_of, self.row_of = [-1] * rows, [-1] * columns

    def add(self, new: int) -> None:
        """Give one more row a column."""
        reached, distance, came_from = self.search(new)
        column = reached[-1]
        self.row_price[new] += distance[column]
        for passed in reached[:-1]:
            self.row_price[self.row_of[passed]] += distance[column] - distance[passed]
            self.column_price[passed] -= distance[column] - distance[passed]
        while column >= 0:  # each row on the chain hands its column on
            row = self.row_of[column] = came_from[column]
            self.column_of[row], column = column, self.column_of[row]

    def search(self, row: int) -> tuple[list[int], list[float], list[int]]:
        """Dijkstra's search from a row: the columns that it reaches, of which the last is free."""
        row_of, prices = self.row_of, self.column_price
        waiting, reached, so_far = list(range(len(prices)))[::-1], [], 0.0
        distance, came_from = [math.inf] * len(prices), [-1] * len(prices)
        while row >= 0:
            costs, price, nearest, least = self.cost[row], self.row_price[row], 0, math.inf
            for place, column in enumerate(waiting):
                through_row = so_far + costs[column] - price - prices[column]
                if through_row < distance[column]:
                    distance[column], came_from[column] = through_row, row
                if distance[column] < least or (distance[column] == least and row_of[column] < 0):
                    nearest, least = place, distance[column]
            if least == math.inf:
                raise ValueError("Every allocation has a pair of infinite cost.")
            waiting[nearest], waiting[-1] = waiting[-1], waiting[nearest]
            reached.append(waiting.pop())
            row, so_far = row_of[reached[-1]], least
        return reached, distance, came_from
