"""The calls whose results with a released library are stored in the folders beside this file.

Each folder is named for its commit. Run as a script with a new folder's name, this stores what the
`pitter` that it can import gives. Do that only with a released library: the point of the files is
that later versions do not change them. pymoo is left out, because its own results differ from one
processor to another.
"""

import json
import sys
from functools import partial
from pathlib import Path

import numpy as np

import pitter
from pitter import Scenario

HERE = Path(__file__).parent
ADVICE = HERE / "e152e57/advice"
SWITCHES = "uniform_draws dash_is_one late_clock training_lowers_resistance".split()  # noqa: SIM905
SWITCHES += ["train_before_choice", "mutate_every_child", "optimised_start"]
ALLOWED = np.add.outer(np.arange(8), 2 * np.arange(8)) % 5 > 0
SMALL = {"population": 20, "generations": 15, "resistance_limits": [20, 44, 8, None, -8, -12.5]}
FRICTIONS = {
    "allowed": ALLOWED,
    "cost_factors": [1, 1.5, np.linspace(1, 2, 8), 2, 2, 1],
    "learning": 2,
    "move_cost": 10,
    "training_price": 20,
    "training_budget": 6,
    "ceiling": 97,
}
OPTIONS = {
    "no friction": {},
    **{name: {name: value} for name, value in FRICTIONS.items()},
    "every friction": FRICTIONS,
    "more tasks": {"tasks": 11, "move_cost": 3},
    "fewer tasks": {"tasks": 6, "learning": 1},
    "depth": {"resistance_depth": 1.7},
    "scaled": {"scale": "range", "weight": 0.7},
    "correlation": {"resistance_correlation": 0.6},
    "noise": {"observation_noise": 7},
    "decay": {"training_decay": 0.2},
    "training once": {"training_once": True},
    "longer first search": {"start_generations": 40},
    "assignment operators": {"operators": "assignment", "mutation_probability": 0.4},
}


def simulated(scenario, solver):
    runs = pitter.simulate(scenario, repetitions=2, seed=3, solver=solver, jobs=1)
    return runs[["performance", "cost", "moves"]].to_numpy()


def traced(scenario, solver):
    steps = pitter.trace(scenario, seed=5, solver=solver, repetition=2)
    return [[*s.tasks, *s.resistance, *s.training, *s.cumulative] for s in steps]


def solved(size, solver):
    performance, cost = Scenario.random(size).matrices(np.random.default_rng(size))
    front = pitter.pareto_front(performance, cost, solver, 4)
    return [pitter.solve(performance, cost, solver, 4).tasks, *front.tasks]


def calls():
    """Each case's name, and the function that computes it."""
    found = {}
    for solver in "nsga2", "exact":
        for reading in "reconstructed", "printed":
            paper = Scenario.from_paper(reading=reading)
            found[f"{solver}, {reading}, the paper's firm"] = partial(simulated, paper, solver)
            found[f"{solver}, {reading}, a trace"] = partial(traced, paper, solver)
            for name, options in OPTIONS.items():
                firm = Scenario.random(8, reading=reading, **SMALL, **options)
                found[f"{solver}, {reading}, {name}"] = partial(simulated, firm, solver)
        for switch in SWITCHES:
            firm = Scenario.random(8, switches={switch: False}, **SMALL)
            found[f"{solver}, {switch} off"] = partial(simulated, firm, solver)
        large = Scenario.random(100, resistance_limits=[20, 44, -8])
        found[f"{solver}, a hundred workers"] = partial(simulated, large, solver)
        for size in 4, 10, 30:
            found[f"{solver}, solve and front, {size}"] = partial(solved, size, solver)
    return found


def advised(current=None, **options):
    """The advice on the made-up firm in `ADVICE`, whose names are awkward on purpose."""
    tables = [ADVICE / f"{name}.csv" for name in ("performance", "cost", "resistance")]
    return pitter.assign(*tables, current, scale="range", **options)


if __name__ == "__main__":
    results = {name: np.round(np.ravel(call()), 9).tolist() for name, call in calls().items()}
    lines = [f"{json.dumps(name)}: {json.dumps(values)}" for name, values in results.items()]
    with (HERE / sys.argv[1] / "results.json").open("x") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")
