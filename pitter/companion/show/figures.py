"""One figure in three forms: PNG for the notebook, SVG for the page and PDF for an article."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from pitter.plots import narrow
from pitter.plots.ticks import thin_ticks

DPI = 200  # twice the size at which a notebook shows a figure, for sharp screens
MANY = 1500  # more dots or cells than this are smaller, and quicker to show, as a bitmap


def rasterize_crowds(ax: Axes) -> None:
    """Have a cloud of dots or a large heat map drawn as a bitmap within the vector forms."""
    for line in ax.lines:
        if np.size(line.get_xdata()) > MANY:
            line.set_rasterized(True)
    for collection in ax.collections:
        cells, dots = np.asarray(collection.get_array()), np.asarray(collection.get_offsets())
        if max(cells.size, len(dots)) > MANY:
            collection.set_rasterized(True)


@contextmanager
def laid_out(figure: Figure) -> Iterator[None]:
    """Settle the layout and the ticks once for all forms: that costs more than drawing does."""
    engine = figure.get_layout_engine()
    for _ in range(3):  # labels that are turned upright shrink the axes, and may collide again
        if engine:
            engine.execute(figure)
        thinned = [thin_ticks(ax) for ax in figure.axes]
        if not any(thinned):
            break
    for ax in figure.axes:
        rasterize_crowds(ax)
    figure.set_layout_engine(None)
    try:
        yield
    finally:
        figure.set_layout_engine(engine)


def png(figure: Figure) -> bytes:
    """A bitmap of 256 colours, which is a third of the size of a full one."""
    pixels, file = io.BytesIO(), io.BytesIO()
    figure.savefig(pixels, format="tiff", dpi=DPI)  # which spends no time on compression
    image = Image.open(pixels).convert("RGB")
    image.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(file, "png")
    return file.getvalue()


def svg(figure: Figure) -> str:
    """A drawing with a clear background. The same figure always gives the same text."""
    file = io.StringIO()
    unsigned = dict.fromkeys(["Creator", "Date", "Format", "Type"])
    with mpl.rc_context({"svg.hashsalt": "pitter", "svg.fonttype": "path"}):
        figure.savefig(file, format="svg", dpi=DPI, transparent=True, metadata=unsigned)
    return file.getvalue()


def size(figure: Figure) -> list[int]:
    """A figure's width and height on a page, in pixels."""
    return [round(100 * inches) for inches in figure.get_size_inches()]


def for_phones(figure: Figure) -> tuple[str, list[int]] | None:
    """A narrow drawing and its size, unless its words would be cut off or collide."""
    with warnings.catch_warnings(action="ignore"):  # of a layout that fails, and is not used
        if (copy := narrow.narrowed(figure)) is None:
            return None
        with laid_out(copy):
            return None if narrow.faults(copy) else (svg(copy), size(copy))


def write_pdf(figure: Figure, path: Path) -> None:
    """Write a PDF with TrueType fonts, which journals ask for."""
    with mpl.rc_context({"pdf.fonttype": 42}):
        figure.savefig(path, format="pdf", dpi=DPI, metadata={"CreationDate": None})


def digest(figure: Figure) -> str:
    """A line that sums the plotted numbers, so that tests of stored outputs see them."""
    plotted = [np.empty(0)]
    for ax in figure.axes:
        plotted += [np.ravel(line.get_xydata()) for line in ax.lines]
        for bars in ax.containers:
            plotted += [bar.get_bbox().size for bar in getattr(bars, "patches", [])]
        colours = [collection.get_array() for collection in ax.collections]
        plotted += [np.ravel(array) for array in colours if array is not None]
    values = np.concatenate(plotted)
    return f"<figure of {len(values)} numbers, summing to {np.nansum(np.abs(values)):.6g}>"
