"""The picture of who moves."""

import pandas as pd

import pitter
from pitter import plots
from pitter.plots import moves


def test_the_shaded_cells_are_the_moves_that_the_library_counts():
    steps = pitter.trace(pitter.Scenario.random(6, tasks=4), solver="exact")
    history = pd.DataFrame({step.t: step.tasks + 1 for step in steps})
    _, ax = plots.canvas()
    moves.who_moves(ax, history)
    assert ax.collections[0].get_array().sum(axis=0).tolist() == [step.moves for step in steps]
    assert sum(text.get_text() == "–" for text in ax.texts) == 2 * len(steps)


def test_a_large_grid_has_no_crowded_labels():
    _, ax = plots.canvas()
    moves.who_moves(ax, pd.DataFrame(1, index=range(100), columns=range(40)))
    assert not ax.texts and max(len(ax.get_xticks()), len(ax.get_yticks())) <= 16
