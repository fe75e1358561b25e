"""What a released library gave, it still gives; what it wrote still opens."""

import json

import cases
import numpy as np
import pandas as pd
import pytest

STORED = [json.loads(path.read_text()) for path in sorted(cases.HERE.glob("*/results.json"))]


@pytest.mark.parametrize("name", cases.calls())
def test_the_same_seed_gives_the_same_numbers(name):
    now = np.ravel(cases.calls()[name]())
    releases = [results[name] for results in STORED if name in results]
    assert releases
    for then in releases:
        np.testing.assert_allclose(now, then, rtol=0, atol=1e-8)


def saved(path):
    return pd.read_csv(path, keep_default_na=False, dtype={"worker": str, "task": str})


def test_the_same_files_give_the_same_advice(tmp_path):
    cases.advised().save(tmp_path / "now.csv")
    then = saved(cases.ADVICE / "period-1.csv")
    pd.testing.assert_frame_equal(saved(tmp_path / "now.csv"), then)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_advice_of_format_1_opens_whole(kind, tmp_path):
    cases.advised(cases.ADVICE / f"period-1.{kind}", move_cost=2).save(tmp_path / "now.csv")
    then = saved(cases.ADVICE / "period-2.csv")
    pd.testing.assert_frame_equal(saved(tmp_path / "now.csv"), then)
