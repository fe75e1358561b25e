"""Which parameters each chapter takes. `pitter build --refresh` writes its first cell from this."""

from copy import deepcopy
from typing import Any, NamedTuple

from pitter.parameters import TABLE, Role, named

DIALECT = named(Role.DIALECT)
OWN_FIRM = named(Role.FIRM_FILE, Role.DIALECT)
IN_SCENARIO = named(Role.MODEL, Role.SEARCH, Role.READING)
SHARED_ROLES = Role.MODEL, Role.SEARCH, Role.READING, Role.SETTING, Role.SAMPLING, Role.MACHINE


def default(name: str, chapter: str | None = None) -> Any:
    """A copy of a parameter's default in a chapter, as a list where a notebook would write one."""
    value = TABLE[name].in_chapter.get(chapter or "", TABLE[name].default)
    return list(value) if isinstance(value, tuple) else deepcopy(value)


SHARED = {name: default(name) for name in named(*SHARED_ROLES, Role.FIRM_FILE, Role.DIALECT)}


class Contract(NamedTuple):
    """A chapter's parameters. No other may change its outputs, since a build reuses those."""

    first: list[str]  # the few that a reader would change, which its first cell has
    others: list[str]

    @property
    def names(self) -> list[str]:
        """All of them, in the table's order."""
        return [name for name in TABLE if name in self.first or name in self.others]


def takes(first: str, *others: list[str]) -> Contract:
    """A contract from the names in a first cell, and from lists of the other names."""
    return Contract(first.split(), [name for names in others for name in names])


CHANGE = [*named(Role.MODEL, Role.READING), "frictions", "seed", "jobs"]
FIRM = ["workers", "firm", *OWN_FIRM]
SEARCH = ["solver", *named(Role.SEARCH)]
STUDY = [*CHANGE, *FIRM, "study_repetitions"]  # with the exact solver, unless SEARCH is added
LARGE = ["large_workers", "large_repetitions"]
BOTH_EXPERIMENTS = [*STUDY, *SEARCH, *LARGE, "repetitions"]
RANGES = ["performance_range", "cost_range"]
ADVICE = named(Role.FIRM_FILE, Role.ADVICE_FILE, Role.DIALECT, Role.ADVICE, Role.READING)
PRICES = ["scale", "weight", "move_cost", "training_price", "training_factor"]
USUAL = "workers training_factor seed"

CONTRACTS = {
    "index": takes(USUAL, BOTH_EXPERIMENTS),
    "starting-point": takes("workers seed", FIRM, RANGES, ["frictions"]),
    "resistance-and-training": takes("resistance_limits training_factor seed", STUDY, SEARCH),
    "choosing": takes("population generations crossover_probability seed"),
    "whole-change": takes(USUAL, CHANGE, FIRM, SEARCH),
    "explorer": takes(USUAL, STUDY),
    "ten-workers": takes(f"{USUAL} repetitions", STUDY, SEARCH, ["methods_file"]),
    "hundred-workers": takes(
        "large_workers large_repetitions generations seed", CHANGE, SEARCH, ["methods_file"]
    ),
    "gain": takes(f"{USUAL} abandon_below", STUDY, SEARCH),
    "real-changes": takes(USUAL, STUDY),
    "survive": takes(USUAL, STUDY),
    "pilot": takes("seed"),
    "better-methods": takes("methods_file workers seed", STUDY),
    "exact-optimum": takes("large_workers generations seed", STUDY, SEARCH, LARGE),
    "realistic-firm": takes(
        "forbidden_share cost_growth learning move_cost training_price training_budget ceiling "
        "spare_workers",
        STUDY,
    ),
    "sensitivity": takes("sobol_samples training_factor seed", CHANGE, FIRM),
    "sweep": takes("vary study_repetitions seed", STUDY, SEARCH, ["methods_file"]),
    "own-organisation": takes(
        "performance_file cost_file resistance_file current_file weight move_cost periods",
        ADVICE,
        PRICES,
    ),
    "teaching": takes(USUAL, STUDY, SEARCH),
    "two-readings": takes("study_repetitions large_repetitions seed", STUDY, SEARCH, LARGE),
    "scorecard": takes("repetitions large_repetitions seed", BOTH_EXPERIMENTS),
    "differences": takes("repetitions large_repetitions study_repetitions seed", BOTH_EXPERIMENTS),
}
