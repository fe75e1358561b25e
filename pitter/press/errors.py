"""The error that ends a build with exit status 1."""


class BuildError(Exception):
    """A notebook or a page failed."""
