"""The lecture: `book/lecture.md`, filled in from the executed notebooks, as a PowerPoint deck."""

from pitter.press.slides.deck import write_slides

__all__ = ["write_slides"]
