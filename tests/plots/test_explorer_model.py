"""The Explorer's script against the library, on the library's own draws, in real Chromium."""

import numpy as np
import pytest
from scipy.special import ndtri

import pitter
from pitter import Scenario, change
from pitter.methods import METHODS
from pitter.plots.explorer import views
from pitter.solvers.problem import total

SHORT = [20, 44, None, -8, -30, -34]


def made_up(workers, tasks, **options):
    """A firm of real numbers, in which no two allocations tie, with a fifth of its pairs shut."""
    rng = np.random.default_rng(workers)
    performance, cost = rng.uniform(60, 100, (2, workers, tasks))
    cost[(rng.random(cost.shape) < 0.2) & ~np.eye(workers, tasks, dtype=bool)] = np.inf
    return Scenario(performance=performance, cost=cost, resistance_limits=SHORT, **options)


SETTINGS = {
    "the paper": Scenario.from_paper(),
    "no training": Scenario.from_paper(training_factor=0, resistance_limits=SHORT),
    "every slider": Scenario.from_paper(
        training_factor=0.3,
        move_cost=7,
        resistance_correlation=0.6,
        training_decay=0.25,
        training_forgetting=0.15,
        resistance_healing=0.35,
        resistance_limits=[55, -3, 12.5, None, 0, -60],
    ),
    "forgotten": Scenario.random(5, training_decay=1, training_forgetting=0.2),
    "all ties": Scenario.random(6, resistance_correlation=1, training_decay=1, cost_range=(9, 10)),
    "printed": Scenario.random(7, reading="printed", training_decay=0.5, move_cost=2),
    "mixed": Scenario.random(5, switches={"train_before_choice": False, "late_clock": False}),
    "spare workers": made_up(7, 5, move_cost=3, training_factor=0.5),
    "spare tasks": made_up(
        4,
        8,
        reading="printed",
        resistance_correlation=0.3,
        training_forgetting=0.5,
        resistance_healing=1,
    ),
}

# Runs the model. Wherever it allocates, its choice is noted and the library's is carried on.
FOLLOW = """({ firm, rules, defaults, luck, library }) => {
    if (firm.cost) firm.cost = cells(firm.cost, (cost) => cost ?? Infinity);
    const own = opening(luck, firm, rules), found = {};
    for (const [name, method] of Object.entries(METHODS)) {
        const choices = [own.tasks];
        const allocate = (...given) => library[name][choices.push(method.allocate(...given)) - 1];
        const start = opening(luck, { ...firm, start: library[name][0] }, rules);
        const steps = [...change(start, { ...method, allocate }, luck, defaults, rules)];
        found[name] = steps.map((step, t) => ({ ...step, C: null, choice: choices[t] }));
    }
    return found;
}"""


def luck(scenario, repetition):
    """The library's own random numbers for one repetition, as `drawLuck` lays them out."""
    streams = {kind.name: change.stream(0, repetition, kind) for kind in change.Luck}

    def uniform(name):
        return streams[name].random(scenario.shape)

    steps = [
        {
            "pair": ndtri(uniform("DRAWS")).tolist(),
            "factor": uniform("DRAWS").tolist(),
            "person": streams["TEMPERS"].standard_normal(scenario.workers).tolist(),
        }
        for _ in range(scenario.steps)
    ]
    first = {"performance": uniform("FIRM"), "cost": uniform("FIRM"), "start": uniform("START")}
    return {name: matrix.tolist() for name, matrix in first.items()} | {"steps": steps}


@pytest.fixture(scope="module")
def model(browser):
    with browser.new_page() as page:
        page.add_script_tag(path=views.FOLDER / "model.js")
        yield page


@pytest.mark.parametrize("name", SETTINGS)
@pytest.mark.parametrize("repetition", [0, 1])
def test_the_script_follows_the_library_step_by_step(model, name, repetition):
    """Where allocations tie, either solver may take any. So the script's choice must have the
    library's totals on the library's matrices, and both go on from the library's choice."""
    scenario = SETTINGS[name]
    traces = {method: pitter.trace(scenario, method, 0, "exact", repetition) for method in METHODS}
    library = {method: [step.tasks.tolist() for step in traces[method]] for method in METHODS}
    given = views.described(scenario) | {"luck": luck(scenario, repetition), "library": library}
    for method, steps in model.evaluate(FOLLOW, given).items():
        for ours, step in zip(steps, traces[method], strict=True):
            np.testing.assert_allclose(ours["P"], step.performance_matrix, rtol=0, atol=1e-9)
            np.testing.assert_allclose(ours["cumulative"], step.cumulative, rtol=0, atol=1e-9)
            totals = [ours[key] for key in ("t", "performance", "cost", "moves")]
            assert totals == pytest.approx([step.t, step.performance, step.cost, step.moves], 1e-12)

            choice = pitter.checks.allocation("The choice", ours["choice"], step.cost_matrix)
            assert total(step.performance_matrix, choice) == pytest.approx(step.performance, 1e-12)
            if method != "CoMoRe":  # which ignores cost, so its tied choices can differ in it
                assert total(step.cost_matrix, choice) == pytest.approx(step.cost, 1e-12)
            if name.startswith("spare") or method == "CCMM" and name == "the paper":
                assert choice.tolist() == step.tasks.tolist()


@pytest.mark.parametrize("name", ["the paper", "all ties", "spare workers", "spare tasks"])
def test_the_managers_front_is_the_librarys(model, name):
    step = pitter.trace(SETTINGS[name], solver="exact")[4]
    matrices = step.performance_matrix, step.cost_matrix
    found = model.evaluate("([p, c]) => paretoFront(p, c)", [m.tolist() for m in matrices])
    front = pitter.pareto_front(*matrices)[["performance", "cost"]]
    np.testing.assert_allclose([[point["performance"], point["cost"]] for point in found], front)
    np.testing.assert_allclose(
        [[total(m, np.array(p["tasks"])) for m in matrices] for p in found], front
    )
