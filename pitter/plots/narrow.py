"""A figure laid out again for a phone, where the usual one would have letters of 7 pixels."""

import pickle
import textwrap
from itertools import combinations

import cloudpickle
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from pitter.plots.ticks import labels_in_view

WIDTH = 4.2  # inches; in a phone's column of 343 pixels, letters of 10 points are then 11 pixels


def texts_of(ax: Axes) -> list[Text]:
    """The titles of some axes, and what is written in them."""
    return [child for child in ax.get_children() if isinstance(child, Text)]


def stack_panels(figure: Figure) -> None:
    """Put panels that stand in one row under each other, each with the labels of its scale."""
    panels = [ax for ax in figure.axes if ax.get_label() != "<colorbar>"]
    places = [ax.get_subplotspec() for ax in panels]
    in_a_row = [(1, len(panels), column, column) for column in range(len(panels))]
    if len(panels) < 2 or [place and place.get_geometry() for place in places] != in_a_row:
        return
    figure.set_figheight(figure.get_figheight() * len(panels))
    grid = figure.add_gridspec(len(panels), 1)
    for row, ax in enumerate(panels):
        ax.set_subplotspec(grid[row])
        if ax.get_shared_y_axes().joined(ax, panels[0]):
            ax.tick_params(labelleft=True)
        ax.set_ylabel(ax.get_ylabel() or panels[0].get_ylabel())


def fit_legends(figure: Figure) -> None:
    """Give a legend above the figure fewer columns, until it fits."""
    for legend in list(figure.legends):
        handles = [handle for handle in legend.legend_handles if handle]
        labels = [text.get_text() for text in legend.texts]
        for columns in range(len(labels) - 1, 0, -1):
            if legend.get_window_extent().width <= figure.bbox.width:
                break
            legend.remove()
            legend = figure.legend(handles, labels, loc="outside upper center", ncols=columns)


def wrap(text: Text, room: float) -> None:
    """Break a text into lines of no more than `room` pixels, first of all before its units."""
    lines = text.get_text().replace(" (", "\n(").split("\n")
    for letters in range(max(map(len, lines)), 4, -2):
        if text.get_window_extent().width <= room:
            break
        wrapped = [textwrap.fill(line, letters, break_long_words=False) for line in lines]
        text.set_text("\n".join(wrapped))


def narrowed(figure: Figure) -> Figure | None:
    """A narrow copy of a figure with letters of the same size, if it can be copied and laid out."""
    if figure.canvas.manager or not figure.get_constrained_layout():  # pyplot would show its copy
        return None
    try:
        figure = pickle.loads(cloudpickle.dumps(figure))
    except (TypeError, pickle.PicklingError):
        return None
    if all(ax.get_aspect() != "auto" for ax in figure.axes):  # what keeps its shape gets lower too
        figure.set_figheight(figure.get_figheight() * WIDTH / figure.get_figwidth() + 0.3)
    figure.set_figwidth(WIDTH)
    stack_panels(figure)
    fit_legends(figure)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    for ax in figure.axes:
        titles = [text for text in texts_of(ax) if text not in ax.texts]
        for text in *titles, ax.xaxis.label:
            wrap(text, ax.bbox.width)
    return figure


def faults(figure: Figure) -> list[str]:
    """The texts of a figure that run off its edge or into each other, once it is laid out."""
    figure.draw_without_rendering()
    texts = [*figure.texts, *(text for legend in figure.legends for text in legend.texts)]
    for ax in figure.axes:
        texts += texts_of(ax)
        for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
            texts += [axis.label, *labels_in_view(axis).values()]
    # Text's own method leaves out an annotation's arrow.
    boxes = {text: Text.get_window_extent(text).padded(-1) for text in texts if text.get_text()}
    boxes = {text: box for text, box in boxes.items() if text.get_visible()}
    cut = [text for text, box in boxes.items() if figure.bbox.count_contains(box.corners()) < 4]
    covered = [one for one, other in combinations(boxes, 2) if boxes[one].overlaps(boxes[other])]
    return [text.get_text() for text in cut + covered]
