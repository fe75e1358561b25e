"""What makes the notebooks a web site. `pitter.press.pages` hands these parts to Sphinx."""
