"""Answers found without the library: by listing every allocation, in exact fractions."""

import json
import os
from fractions import Fraction
from itertools import permutations
from pathlib import Path

import numpy as np


def every_point(performance, cost):
    workers, tasks = np.shape(cost)
    places = [*range(tasks), *[-1] * (workers - tasks)]
    points = set()
    for choice in set(permutations(places, workers)):
        pairs = [(i, j) for i, j in enumerate(choice) if j >= 0]
        if all(np.isfinite(cost[i][j]) for i, j in pairs):
            points.add(
                tuple(
                    sum(Fraction(f"{m[i][j]:.12g}") for i, j in pairs) for m in (performance, cost)
                )
            )
    return points


def true_front(performance, cost):
    front = []
    for point in sorted(every_point(performance, cost), key=lambda p: (p[1], -p[0])):
        if not front or point[0] > front[-1][0]:
            front.append(point)
    return front


def nearest(front, scale="raw", weight=0.5):
    (low, cheap), (high, dear) = front[0], front[-1]
    across, down = (high - low or 1, dear - cheap or 1) if scale == "range" else (1, 1)
    share = Fraction(str(weight))

    def key(point):
        gaps = Fraction(high - point[0]) / across, Fraction(point[1] - cheap) / down
        return share * gaps[0] ** 2 + (1 - share) * gaps[1] ** 2, -point[0]

    return tuple(map(float, min(front, key=key)))


def published_front(name):
    """A public instance from the folder PITTER_FRONTS: performance, cost and the front."""
    data = json.loads((Path(os.environ["PITTER_FRONTS"]) / f"{name}.json").read_text())
    front = sorted(((-x, y) for x, y in data["nondominated"]), key=lambda point: point[1])
    return -np.array(data["c1"]), np.array(data["c2"]), front
