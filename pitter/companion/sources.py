"""Where the files are that came with the package."""

from pathlib import Path


def shipped() -> Path:
    """The sources that came with the package, or the checkout that it runs from."""
    package = Path(__file__).parents[1]
    return package / "_sources" if (package / "_sources").is_dir() else package.parent


def example(name: str) -> Path:
    """One of the made-up example files, from beside the notebook or from the package."""
    nearby = Path("example") / name
    return nearby if nearby.is_file() else shipped() / "notebooks" / "example" / name


def data(name: str) -> Path:
    """One of the files of real records, from beside the notebook or from the package."""
    nearby = Path("data") / name
    return nearby if nearby.is_file() else shipped() / "notebooks" / "data" / name
