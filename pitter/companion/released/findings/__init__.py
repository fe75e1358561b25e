"""The experiments behind the book's findings, which the front page and the chapters share."""
