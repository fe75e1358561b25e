"""The examples on the API page run, in order, and show what their text says."""

import re
from pathlib import Path

import pytest

import pitter

PAGE = Path(__file__).parents[2] / "book/api.md"


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_examples_run():
    names, runs = {"__name__": "page"}, []
    for example in re.findall(r"```python\n(.*?)```", PAGE.read_text("utf-8"), flags=re.S):
        exec(example, names)
        runs.append(pitter.metrics.mean(names["runs"]))
    own_rule, own_world = runs[:2]
    assert own_rule["weakest first"].min() > own_rule.CCMM.min() > own_world.CCMM.min()
    true = pitter.pareto_front(names["P"], names["C"])
    for shortfall, cost in names["result"].F:
        assert ((true.performance >= -shortfall) & (true.cost <= cost)).any()
