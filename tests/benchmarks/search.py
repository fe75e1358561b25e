"""One 100 x 200 search on one core: compiled NSGA-II beside pymoo, genoxide and the exact solver."""

import genoxide
import moocore
import numpy as np
from common import report, timed

import pitter

SEEDS = range(9)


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


def points(*arguments):
    front = pitter.pareto_front(*arguments)
    return np.column_stack([-front.performance, front.cost])


rows = []
for n in 10, 100:
    P, C = pitter.Scenario.random(n).matrices(np.random.default_rng(0))
    corner = [-P.mean() * n, C.mean() * n]  # the mean of a random allocation
    whole = moocore.hypervolume(points(P, C), ref=corner)
    searches = {
        "pymoo": lambda seed, P=P, C=C: points(P, C, "pymoo", seed),
        "genoxide": lambda seed, P=P, C=C: with_genoxide(P, C, seed),
        "nsga2": lambda seed, P=P, C=C: points(P, C, "nsga2", seed),
        "exact": lambda seed, P=P, C=C: pitter.solve(P, C),
    }
    for search in searches.values():
        search(99)  # compile and import before timing
    # The solvers take turns, so that a change in the machine's speed meets them all.
    results = [{name: timed(search, seed) for name, search in searches.items()} for seed in SEEDS]
    for name in searches:
        share = "optimum"
        if name != "exact":
            volumes = [moocore.hypervolume(result[name][1], ref=corner) for result in results]
            share = f"{np.mean(volumes) / whole:.2f}"
        ratios = [result["pymoo"][0] / result[name][0] for result in results]
        rows.append(
            {
                "Workers": n,
                "Solver": name,
                "Time (ms)": f"{1000 * np.median([result[name][0] for result in results]):.1f}",
                "Times pymoo": f"{np.median(ratios):.0f}",
                "Hypervolume": share,
            }
        )
report("search", rows)
