"""A user's names in the keys of charts."""

import pandas as pd
import pytest

from pitter import plots

NAMES = ["_under", "__twice", "_child0", "plain"]
TABLE = pd.DataFrame({name: [0, number] for number, name in enumerate(NAMES)})


def visible(texts):
    return sorted(text.get_text().strip("\N{ZERO WIDTH SPACE}") for text in texts)


@pytest.mark.parametrize("key", [plots.legend, plots.label_ends, lambda ax: ax.legend()])
@pytest.mark.parametrize("banded", [False, True])
def test_a_name_that_starts_with_an_underscore_is_in_the_key(key, banded):
    figure, ax = plots.canvas()
    if banded:
        runs = TABLE.rename_axis("t").reset_index().melt("t", None, "method", "performance")
        plots.curves(ax, runs.assign(repetition=0))
    else:
        plots.lines(ax, TABLE, "Points")
    key(ax)
    legends = [legend for legend in (*figure.legends, ax.get_legend()) if legend]
    assert visible(legends[0].texts if legends else ax.texts) == sorted(NAMES)
