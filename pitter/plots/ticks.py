"""Tick labels that do not run into each other, however long the change or large the firm."""

from collections.abc import Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator

WORD_SPACE = 3  # points between neighbours in a row, so that 10 and 11 do not read as 1011


def labels_in_view(axis: Axis) -> dict[float, Text]:
    """The labels that an axis shows, by their place on it."""
    low, high = sorted(axis.get_view_interval())
    labelled = zip(axis.get_majorticklocs(), axis.get_majorticklabels())
    return {place: text for place, text in labelled if low <= place <= high and text.get_text()}


def collide(labels: Sequence[Text], space: float) -> bool:
    """Whether any neighbours come within `space` pixels of each other."""
    boxes = [label.get_window_extent().padded(space / 2) for label in labels]
    return any(one.overlaps(other) for one, other in pairwise(boxes))


def thin_ticks(ax: Axes) -> bool:
    """Part labels that collide: names are turned upright, and then only every nth is kept.

    `show.figure` does this to all axes. Returns whether anything changed.
    """
    changed = False
    for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
        shown = labels_in_view(axis)
        places, labels = list(shown), list(shown.values())
        if not labels or labels[0].get_rotation() % 90:  # slanted boxes overlap harmlessly
            continue
        in_a_row = axis is ax.xaxis and labels[0].get_rotation() == 0
        space = WORD_SPACE * ax.figure.dpi / 72 if in_a_row else 1
        if not collide(labels, space):
            continue
        changed = True
        if in_a_row and any(letter.isalpha() for label in labels for letter in label.get_text()):
            axis.set_tick_params(labelrotation=90)
            space = 1
        step = 1
        while collide(labels[::step], space):
            step += 1
        axis.set_major_locator(FixedLocator(places[::step]))
    return changed
