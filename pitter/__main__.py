"""`python -m pitter` is the `pitter` command."""

from pitter.companion.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
