"""The Sphinx extension, under the name that older copies have in `_config.yml`."""

from pitter.press.pages import setup as setup
