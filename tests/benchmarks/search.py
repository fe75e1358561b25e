"""One 100 x 200 search on one core: compiled NSGA-II beside pymoo, genoxide and "exact"."""

from functools import partial

import genoxide
import moocore
import numpy as np
from common import report, timed

import pitter
from pitter.solvers.nsga2 import compiled, reference
from pitter.solvers.settings import Settings

SEEDS = range(15)


def with_genoxide(performance, cost, seed):
    everyone = np.arange(len(cost))

    def fitness(x):
        x = np.asarray(x, dtype=int)
        return np.column_stack([-performance[everyone, x].sum(1), cost[everyone, x].sum(1)])

    algorithm = genoxide.Nsga2(
        genoxide.Permutation(len(cost)),
        objectives=["minimize", "minimize"],
        population_size=100,
        crossover=genoxide.OrderCrossover(),
        mutation=genoxide.InversionMutation(),
        crossover_rate=0.7,
        seed=seed,
    )
    return algorithm.run(fitness, generations=199, batch=True).front_objectives


def with_module(module, performance, cost, seed):
    rng, everyone = np.random.default_rng(seed), np.arange(len(cost))
    start = rng.permuted(np.tile(everyone, (100, 1)), axis=1)
    x, evaluations = module.search(-performance, cost, start, Settings(), rng)
    assert evaluations == 100 * 200
    return np.column_stack([-performance[everyone, x].sum(1), cost[everyone, x].sum(1)])


SEARCHES = {
    "pymoo": partial(with_module, reference),
    "genoxide": with_genoxide,
    "nsga2": partial(with_module, compiled),
    "nsga2, through solve": lambda P, C, seed: pitter.solve(P, C, "nsga2", seed),
    "exact, through solve": lambda P, C, seed: pitter.solve(P, C, "exact"),
}

rows = []
for n in 10, 100:
    P, C = pitter.Scenario.random(n).matrices(np.random.default_rng(0))
    corner = [-P.mean() * n, C.mean() * n]  # the mean of a random allocation
    truth = pitter.pareto_front(P, C)
    whole = moocore.hypervolume(np.column_stack([-truth.performance, truth.cost]), ref=corner)
    for search in SEARCHES.values():
        search(P, C, 99)  # compile and import before timing
    # The solvers take turns, so that a change in the machine's speed meets them all.
    results = [{name: timed(f, P, C, seed) for name, f in SEARCHES.items()} for seed in SEEDS]
    for name in SEARCHES:
        seconds, found = zip(*(result[name] for result in results))
        ratios = [result["pymoo"][0] / result[name][0] for result in results]
        row = {"Workers": n, "Solver": name, "Time (ms)": f"{1000 * np.median(seconds):.1f}"}
        row["Times pymoo"] = round(np.median(ratios))
        if "solve" not in name:
            volumes = [moocore.hypervolume(points, ref=corner) for points in found]
            row["Hypervolume"] = f"{np.mean(volumes) / whole:.2f}"
        rows.append(row)
report("search", rows)
