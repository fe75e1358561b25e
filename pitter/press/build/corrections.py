"""Keep older copies of the book building where the library has since corrected a result."""

# "Ten workers" works out the CV and the TPI by hand, and asserts that the library agrees. Older
# copies also compare them where the base is not positive, and the library's are undefined.
CORRECTIONS = {
    "assert np.allclose(cv, metrics.cv(long)": (
        "assert np.allclose(cv.where(means > 0), metrics.cv(long)"
    ),
    "assert np.allclose(tpi, metrics.tpi(means)": (
        "assert np.allclose(tpi.where(means[others] > 0), metrics.tpi(means)"
    ),
}


def corrected(source: str) -> str:
    """A code cell's source as the build runs it. The user's own file is left as it is."""
    for old, new in CORRECTIONS.items():
        source = source.replace(old, new)
    return source
