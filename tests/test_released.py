"""What release 0.1.0 gave, it still gives; what it wrote still opens."""

import json

import numpy as np
import pandas as pd
import pytest
from released import cases

STORED = json.loads((cases.HERE / "results.json").read_text())


@pytest.mark.parametrize("name", STORED)
def test_the_same_seed_gives_the_same_numbers(name):
    np.testing.assert_allclose(np.ravel(cases.calls()[name]()), STORED[name], rtol=0, atol=1e-8)


def saved(path):
    return pd.read_csv(path, keep_default_na=False, dtype={"worker": str, "task": str})


def test_the_same_files_give_the_same_advice(tmp_path):
    cases.advised().save(tmp_path / "now.csv")
    then = saved(cases.HERE / "advice/period-1.csv")
    pd.testing.assert_frame_equal(saved(tmp_path / "now.csv"), then)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_advice_of_format_1_opens_whole(kind, tmp_path):
    cases.advised(cases.HERE / f"advice/period-1.{kind}", move_cost=2).save(tmp_path / "now.csv")
    then = saved(cases.HERE / "advice/period-2.csv")
    pd.testing.assert_frame_equal(saved(tmp_path / "now.csv"), then)
