"""`python -m pitter` is the `pitter` command."""

from pitter.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
