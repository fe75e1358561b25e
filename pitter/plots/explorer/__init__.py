"""The Explorer: views that run in the reader's browser. To read it, begin with `model.js`."""

from pitter.plots.explorer.views import live, page

__all__ = ["live", "page"]
