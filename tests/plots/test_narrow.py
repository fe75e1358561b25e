"""The layout of figures for phones."""

import threading

import pandas as pd
import pytest

from pitter import plots
from pitter.companion.show import figures
from pitter.plots import drawings, narrow

METHODS = pd.DataFrame({name: [0, 100 * row] for row, name in enumerate(plots.STYLES)})


def panels(rows, columns):
    figure, axes = plots.canvas(rows, columns, height=2.5 * rows + 1, sharey=True, squeeze=False)
    for ax in axes.flat:
        plots.lines(ax, METHODS, "")
        ax.set(title="What happens to an average worker", xlabel="Total performance (points)")
    axes[0, 0].set(ylabel="Points")
    plots.legend(axes[0, 0], 2)
    return figure


@pytest.mark.parametrize("rows, columns", [(1, 1), (1, 3), (2, 2)])
def test_letters_are_eleven_pixels_on_a_phone_and_none_is_lost(rows, columns):
    copy = narrow.narrowed(panels(rows, columns))
    with figures.laid_out(copy):
        assert narrow.faults(copy) == []
    texts = [*copy.legends[0].texts, *copy.axes[0].get_xticklabels(), copy.axes[0].xaxis.label]
    assert min(text.get_size() for text in texts) / 72 * 343 / copy.get_figwidth() > 11
    assert [text.get_text() for text in copy.legends[0].texts] == list(map(plots.worded, METHODS))


def test_panels_in_a_row_are_stacked_and_each_has_its_scale():
    upper, lower = narrow.narrowed(panels(1, 2)).axes
    assert upper.bbox.y0 > lower.bbox.y1
    assert lower.get_ylabel() == "Points" and lower.get_yticklabels()


def test_the_figure_itself_is_left_as_it_was():
    figure = panels(1, 2)
    assert figures.for_phones(figure)[1] == [420, 700]
    assert figures.svg(figure) == figures.svg(panels(1, 2))


@pytest.mark.parametrize("places", [[0.05, 0.3], [0.75]])
def test_a_layout_whose_words_collide_or_are_cut_off_is_not_used(places):
    figure, _ = plots.canvas()
    for place in places:
        figure.text(place, 0.5, "Twelve words, say")
    assert narrow.faults(figure) == []
    assert figures.for_phones(figure) is None


def test_a_figure_that_cannot_be_copied_keeps_its_one_layout():
    figure = panels(1, 1)
    figure.lock = threading.Lock()
    assert figures.for_phones(figure) is None


def test_the_flowcharts_loop_stops_short_of_its_box():
    (ax,) = narrow.narrowed(drawings.flowchart()).axes
    ax.figure.draw_without_rendering()
    (step,) = [text for text in ax.texts if text.get_text().startswith("3 ")]
    loop = [text for text in ax.texts if not text.get_text()][-1].arrow_patch
    assert loop.get_window_extent().x0 > step.get_window_extent().x1
