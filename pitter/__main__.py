"""`python -m pitter` is the `pitter` command."""

import sys

if __name__ == "__main__":
    if not sys.flags.safe_path:
        del sys.path[0]  # the working folder, where a user's yaml.py would hide the real one
    from pitter.cli.main import main

    raise SystemExit(main())
