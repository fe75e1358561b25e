"""`pitter parameters`, which has no options."""


def run() -> None:
    """Print each parameter's default, range, meaning and chapters."""
    from pitter.companion.study import parameters
    from pitter.press import sources

    print(parameters.listing(sources.declarations(sources.current())))
