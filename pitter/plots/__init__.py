"""The book's figures: their style, and the charts that the chapters share."""

from pitter.plots.charts import bars, curves, diverging, fronts_over_time, heatmap, lines, points
from pitter.plots.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    OTHERS,
    PINK,
    STYLES,
    UNITS,
    YELLOW,
    canvas,
    label_ends,
    legend,
    literal,
    worded,
)
from pitter.plots.ticks import thin_ticks

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "OTHERS",
    "PINK",
    "STYLES",
    "UNITS",
    "YELLOW",
    "bars",
    "canvas",
    "curves",
    "diverging",
    "fronts_over_time",
    "heatmap",
    "label_ends",
    "legend",
    "lines",
    "literal",
    "points",
    "thin_ticks",
    "worded",
]
