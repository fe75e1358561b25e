"""A name in a script that the font lacks gets one note, and no warnings."""

import warnings
from unittest import mock

import pytest

from pitter import plots
from pitter.companion import show
from pitter.companion.show import fonts


def notes_for(*names):
    with mock.patch("IPython.display.display") as display, warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        for name in names:
            drawing, ax = plots.canvas(height=1)
            ax.set_title(name)
            show.figure(drawing, "A name.", "A name.")
    return str(display.call_args_list).count("lacks the letters")


def test_each_chapter_is_told_once_and_only_if_letters_are_missing(tmp_path, monkeypatch):
    monkeypatch.setenv("PITTER_RESULTS", str(tmp_path / "first"))
    assert notes_for("Zoë Ωμέγα Łukasz") == 0
    assert notes_for("张伟", "प्रिया") == 1
    monkeypatch.setenv("PITTER_RESULTS", str(tmp_path / "second"))
    assert notes_for("प्रिया") == 1


def test_other_warnings_are_passed_on():
    with pytest.warns(UserWarning, match="another"), fonts.noting_missing_letters():
        warnings.warn("another matter", stacklevel=1)
