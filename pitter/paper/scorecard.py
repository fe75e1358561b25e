"""The rule applied to every published result, the count of its verdicts, and a test of it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from pitter.checks import Matrix
from pitter.paper import claims, measures
from pitter.paper.verdicts import DIFFERS, VERDICTS, WITHIN, Claim, Comparison, compare, separately

FIGURE_4 = "Figure 4: the means of Tables 8, 9 and 11, drawn"
PERFORMANCE_OF_TEN = ("Table 8: mean", "Table 9: mean", "Table 10")


def compare_all(
    samples: Mapping[str, Matrix], seed: int, results: Sequence[Claim] | None = None
) -> list[Comparison]:
    """Published results beside ours, by default all of them.

    Parameters
    ----------
    samples : dict
        By the name of each experiment, runs at the paper's settings from `verdicts.stack`;
        for "training", PITTER's total training by repetition and t.
    seed : int
        For the bootstrap. Each result starts from it, so that its verdict depends on no other.
    """
    return [
        compare(claim, samples[claim.experiment.name], np.random.default_rng(seed))
        for claim in results or [*claims.exhibits(), *claims.in_text()]
    ]


def card(compared: Sequence[Comparison]) -> pd.DataFrame:
    """A row for each comparison, and one for Figure 4, which is that of the worst that it plots."""
    rows = [one.row() for one in compared]
    plotted = ("Table 8: mean", "Table 9: mean", "Table 11")
    drawn = [one for one in compared if one.claim.item.startswith(plotted)]
    worst = max(drawn, key=lambda one: one.misses.max())
    return pd.DataFrame([*rows, worst.row() | {"item": FIGURE_4}])


def by_exhibit(rows: pd.DataFrame, column: str = "verdict") -> pd.Series:
    """The verdict on each whole table and figure of a :func:`card`: that of its worst block."""
    exhibits = rows[rows.kind == "exhibit"]
    names = exhibits["item"].str.partition(":")[0].rename(None)
    return exhibits[column].groupby(names, sort=False).agg(lambda v: max(v, key=VERDICTS.index))


def counts(rows: pd.DataFrame, column: str = "verdict") -> pd.DataFrame:
    """How often a :func:`card` gives each verdict, with the exhibits apart from the text."""
    kinds = {
        "tables and figures": by_exhibit(rows, column),
        "claims in the text": rows[column][rows.kind == "claim"],
    }
    found = {kind: [(given == one).sum() for one in VERDICTS] for kind, given in kinds.items()}
    return pd.DataFrame(found, pd.Index(VERDICTS, name="verdict"))


def as_markdown(rows: pd.DataFrame, title: str) -> str:
    """Rows of a :func:`card` with a column `printed_verdict`, each linked to its chapter."""
    lines = [f"| {title} | Published | Ours | Miss (%) | Verdict | As printed |", "|---" * 6 + "|"]
    for row in rows.to_dict("records"):
        place = f" ({row['at']})" if row["at"] else ""
        cells = [
            f"[{row['item']}]({row['chapter']}.ipynb){place}",
            row["published"],
            row["ours"].replace(" ", "\u00a0"),
            f"{row['miss_percent']:.1f}",
            f"**{DIFFERS}**" if row["verdict"] == DIFFERS else row["verdict"],
            row["printed_verdict"],
        ]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def instead_of_pitter(sample: Matrix, method: Matrix) -> Matrix:
    """A sample in which another method's results stand in PITTER's place."""
    return np.concatenate([method, sample[..., 1:]], axis=-1)


def near_misses(
    compared: Sequence[Comparison], sample: Matrix, models: Mapping[str, Matrix]
) -> pd.DataFrame:
    """The misses on the means of Tables 8-10, in percent, if PITTER were each of these models.

    The models are short samples of PITTER on the same draws, and the first is our own. Each one's
    mean difference from that is added to the long `sample`, whose sampling error is kept.
    """
    tables = [one for one in compared if one.claim.item.startswith(PERFORMANCE_OF_TEN)]
    own, rows = next(iter(models.values())).mean(axis=0), []
    for name, model in models.items():
        shifted = instead_of_pitter(sample, sample[..., :1] + model.mean(axis=0) - own)
        for one in tables:
            miss = replace(one, ours=one.claim.ours(shifted)).misses.max()
            rows.append((name, one.claim.item.partition(":")[0], 100 * miss))
    found = pd.DataFrame(rows, columns=["model", "table", "miss"])
    return found.pivot_table("miss", "model", "table", "max", sort=False).rename_axis(columns=None)


def as_published(claim: Claim, sample: Matrix) -> Claim:
    """The claim as a paper would print it that had made this run."""
    half, printed = 0.5 / 10**claim.decimals, claim.ours(sample).round(claim.decimals)
    values = [
        replace(value, wording=f"{number:g}", low=number - half, high=number + half)
        for value, number in zip(claim.values, printed)
    ]
    return replace(claim, values=values)


def trials(claim: Claim, model: Matrix, truth: Matrix, rng: np.random.Generator) -> Iterator[str]:
    """The verdicts on a model, when runs of a known truth stand in the paper's place.

    Each tenth of the model's repetitions meets twenty imitations of the paper. They are as long,
    come from the truth's other nine tenths, and give each method draws of its own.
    """
    size = len(model) // 10
    claim = replace(claim, experiment=replace(claim.experiment, repetitions=size))
    for tenth in np.arange(10 * size).reshape(10, size):
        compared, others = compare(claim, model[tenth], rng), np.delete(truth, tenth, axis=0)
        for _ in range(20):
            imitation = as_published(claim, separately(others, rng)[:size])
            yield replace(compared, claim=imitation).verdict


def tested(models: Mapping[str, Mapping[str, Matrix]], truth: Matrix, seed: int) -> pd.DataFrame:
    """For each model's samples: the published tables that differ, and the :func:`trials` passed."""
    tables = claims.exhibits()
    short = {table.measure: table for table in tables if table.experiment == claims.SHORT}
    kinds = {
        "performance": measures.mean,
        "improvement": measures.tpi,
        "cost": measures.cost,
        "CV": measures.cv,
    }
    rows = {}
    for name, samples in models.items():
        verdicts = by_exhibit(pd.DataFrame(one.row() for one in compare_all(samples, seed, tables)))
        rows[name] = {"tables that differ": float((verdicts == DIFFERS).sum())}
        for kind, measure in kinds.items():
            given = list(
                trials(short[measure], samples["short"], truth, np.random.default_rng(seed))
            )
            rows[name][kind] = 100 * given.count(WITHIN) / len(given)
    return pd.DataFrame.from_dict(rows, "index")
