"""Keep older copies of the book building where the library has since corrected a result."""

# Their "Ten workers" works out the CV and the TPI by hand, and asserts that the library agrees.
# But the library's is undefined where the base is not positive, or is zero but for rounding.
CV = "cv = cv.where(metrics.cv(long).notna())\n"
TPI = "tpi = tpi.where(metrics.tpi(means).notna())\n"
CORRECTIONS = {
    "assert np.allclose(cv, metrics.cv(long)": CV,
    "assert np.allclose(metrics.cv(long)[cv.columns], cv,": CV,
    "assert np.allclose(tpi, metrics.tpi(means)": TPI,
    "assert np.allclose(metrics.tpi(means)[others], tpi,": TPI,
}


# Their "Scorecard" states the rule for "close", which is now judged against the effect.
OLD_RULE, RULE = "%} of the published value", "%} of the effect shown"


def corrected(source: str) -> str:
    """A code cell's source as the build runs it. The user's own file is left as it is."""
    for assertion, correction in CORRECTIONS.items():
        source = source.replace(f"\n{assertion}", f"\n{correction}{assertion}")
    return source.replace(OLD_RULE, RULE)
