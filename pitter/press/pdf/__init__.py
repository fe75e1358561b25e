"""The book as one PDF: its built pages go through Pandoc to Typst, and `book.typ` sets them."""

from pitter.press.pdf.book import write_pdf

__all__ = ["write_pdf"]
