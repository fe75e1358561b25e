"""What makes the notebooks a web site. `pitter.companion.pages` hands these parts to Sphinx."""
