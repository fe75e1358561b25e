"""The exercise of "Does it survive?", and its pilot's arithmetic against the simulator."""

import numpy as np
import pytest
from exercise_harness import find, verify

import pitter
from pitter.companion import ward


def defined(name, **names):
    """A function as the chapter shows it."""
    (cell,) = [cell for cell in find("10.2")[0] if f"def {name}(" in cell.source]
    exec(cell.source, names := {"np": np, **names})
    return names[name]


def simulated_lift(decay, lowers):
    """What one point of training in the first month has added to a nurse after six."""
    method = pitter.Method("course", "stay", lambda r, k, now: np.full(r.shape, int(now.t == 1)))
    scenario = ward.scenario(
        resistance_limits=[20] * 6,
        training_decay=decay,
        switches={"training_lowers_resistance": lowers},
    )
    trained, untrained = pitter.trace(scenario, method), pitter.trace(scenario, "CCMM")
    return (trained[-1].performance - untrained[-1].performance) / 4


@pytest.mark.parametrize("lowers", [False, True])
@pytest.mark.parametrize("decay", [0, 0.2005, 0.5555, 1])  # between the steps that it tries
def test_the_lift_leads_back_to_the_decay_that_made_it(decay, lowers):
    found = defined("decay_for", cases={})(simulated_lift(decay, lowers), lowers)
    assert found == pytest.approx(decay, abs=1e-3)


def test_the_made_up_records_follow_the_simulator():
    change = defined("change_in_score", study=type("Study", (), {"seed": 0}))
    nobody = np.zeros(100_000)
    recorded = change([(1, nobody + 2)] + [(0, nobody)] * 5)
    assert recorded.mean() == pytest.approx(simulated_lift(0.2, False) - 2, abs=0.05)
    assert recorded.std() == pytest.approx(np.hypot(3, 3), rel=0.02)


def test_the_correlation_between_tasks():
    answer = "likeness = lambda a: {}".format
    pairs = "{0}[np.triu_indices(len({0}), 1)]".format
    verify(
        "10.2",
        {},
        right=[
            answer(f"round({pairs('np.corrcoef(a.T)')}.mean(), 2)"),
            answer("pd.DataFrame(a).corr().mask(np.eye(len(a.T), dtype=bool)).mean().mean()"),
        ],
        wrong={
            answer("np.corrcoef(a.T).mean()"): "with itself",
            answer("np.corrcoef(a).mean()"): "columns",
            answer(f"{pairs('np.corrcoef(a)')}.mean()"): "columns",
            answer("np.corrcoef(a.T)[0, 1]"): "every pair",
            answer(f"abs({pairs('np.corrcoef(a.T)')}).mean()"): "sign",
            answer(f"{pairs('np.cov(a.T)')}.mean()"): "between -1 and 1",
            answer("(np.corrcoef(a.T).sum() - 4) / 12"): "however many",
            answer("np.corrcoef(a.T)"): "one number",
        },
    )
