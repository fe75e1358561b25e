"""The check of the exercise in "Ten workers"."""

import pandas as pd
from exercise_harness import verify


def returning(expression):
    return f"repetitions_needed = lambda trial, margin: {expression}"


def test_repetitions_needed():
    counting = "next(n for n in range(1, 9999) if 1.96 * trial.std() / n**0.5 <= margin)"
    verify(
        "7.2",
        {"gains": pd.Series([1.0, 5, 3])},
        right=[returning(counting), returning("np.ceil(1.96**2 * trial.var(ddof=1) / margin**2)")],
        wrong={
            returning("(1.96 * trial.std() / margin) ** 2"): "Round up",
            returning("round((1.96 * trial.std() / margin) ** 2)"): "Round up",
            returning("np.ceil(1.96 * trial.std() / margin)"): "square",
            returning("np.ceil((trial.std() / margin) ** 2)"): "1.96",
            returning("np.ceil((2 * trial.std() / margin) ** 2)"): "not 2",
            returning("np.ceil((3.92 * trial.std() / margin) ** 2)"): "each side",
            returning(
                "np.ceil((1.96 * trial.std() / len(trial) ** 0.5 / margin) ** 2)"
            ): "not the standard error",
            returning(f"max(len(trial), {counting})"): "fewer than the trial",
            returning("100"): "solve for N",
        },
    )
