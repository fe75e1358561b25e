"""The command, under the name that an older editable install calls."""

from pitter.cli.main import main as main
