"""The simulator that the reader builds, against the library."""

import ast
from collections import defaultdict
from math import dist

import numpy as np
import pytest

import pitter
from pitter import change
from pitter.companion import ward
from pitter.press import sources

CHAPTERS = ["problem", "starting-point", "resistance-and-training", "choosing", "whole-change"]


def code_of(name):
    cells = sources.read_notebook(sources.shipped() / f"notebooks/{name}.ipynb").cells
    return [cell.source for cell in cells if cell.cell_type == "code"]


class Replay:
    """Stands in for a generator, and hands out the library's draws."""

    def __init__(self, repetition):
        self.draws = change.draws(ward.scenario(), 0, repetition)

    def integers(self, *limits):
        self.draw = next(self.draws)
        return self.draw.resistance

    def triangular(self, *limits):
        return self.draw.factor


@pytest.fixture(scope="module")
def page():
    names, (parameters, set_up, *cells) = {}, code_of("whole-change")
    for source in parameters, set_up, next(cell for cell in cells if "def one_change" in cell):
        exec(source, names)
    return names


def test_later_chapters_use_the_functions_as_they_were_taught():
    versions = defaultdict(set)
    for name in CHAPTERS:
        for node in ast.parse("\n".join(code_of(name))).body:
            if isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
                versions[node.name].add(ast.unparse(node))
    assert {"score", "front", "next_performance", "choose"} <= versions.keys()
    assert [name for name, texts in versions.items() if len(texts) > 1] == []


def test_the_loop_draws_as_the_library_does(page):
    assert page["limits"] == [limit or 1 for limit in ward.scenario().resistance_limits]
    rng = np.random.default_rng(0)
    assert set(page["draw_resistance"](rng, 3, 200)) == {0, 1, 2, 3}
    assert set(page["draw_resistance"](rng, -2, 200)) == {-2, -1, 0}


@pytest.mark.parametrize(
    ("method", "train", "move"),
    [("PITTER", True, True), ("NSGA-II", False, True), ("CCMM", False, False)],
)
def test_on_the_librarys_draws_the_loop_gives_the_librarys_results(page, method, train, move):
    for repetition in range(50):
        ours = page["one_change"](Replay(repetition), train, move)
        steps = pitter.trace(ward.scenario(), method, repetition=repetition)
        for month, step in zip(ours.itertuples(), steps, strict=True):
            if (month.performance, month.cost) != pytest.approx((step.performance, step.cost)):
                # Only a tie in Equation 11, which rounding decides, may part them.
                assert train
                points = page["list_options"](step.performance_matrix, step.cost_matrix).values()
                ideal = max(p for p, _ in points), min(c for _, c in points)
                theirs = dist((step.performance, step.cost), ideal)
                assert dist((month.performance, month.cost), ideal) == pytest.approx(theirs)
                break
