"""Paragraphs that a cell shows."""

import html
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from inspect import cleandoc

from IPython import display

from pitter.checks.hints import in_python

NO_MATHS = "tex2jax_ignore mathjax_ignore"  # in an element of these classes, $ is only a dollar


def say(text: str) -> None:
    """A paragraph of Markdown that holds computed numbers. Keep users' names out of it."""
    display.display({"text/markdown": cleandoc(text)}, raw=True)


def markup(content: str) -> None:
    """Ready-made HTML, in which a dollar sign is not mathematics."""
    display.display({"text/html": f'<div class="{NO_MATHS}">{content}</div>'}, raw=True)


def plain(*paragraphs: object) -> None:
    """Paragraphs that stay text, whatever names they hold."""
    markup("".join(f"<p>{html.escape(str(paragraph))}</p>" for paragraph in paragraphs))


@contextmanager
def noted() -> Iterator[None]:
    """Show each distinct warning of a block as a paragraph."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield
    if messages := dict.fromkeys(f"Warning: {warning.message}" for warning in caught):
        plain(*map(in_python, messages))


def listed(words: Iterable[object], empty: str = "none") -> str:
    """Words joined as in a sentence: a, b and c."""
    *most, last = [str(word) for word in words] or [empty]
    return f"{', '.join(most)} and {last}" if most else last
