"""Every parameter of the library and of the book. The defaults are the paper's."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from inspect import cleandoc
from typing import Any, NamedTuple

from pitter.checks import MAX_SIZE, MAX_VALUE
from pitter.parameters.kinds import (
    Choice,
    Compound,
    Cores,
    Curve,
    Flag,
    Flags,
    Kind,
    Names,
    Number,
    PowerOfTwo,
    Span,
    Text,
)


class Role(Enum):
    """What a parameter does in the book."""

    # Every notebook is given these, and a `Study` holds them.
    MODEL = auto()  # goes straight into a Scenario; changed, the model is not the paper's
    SEARCH = auto()  # the same, but only NSGA-II uses it
    READING = auto()  # goes into a Scenario, and only says how the paper is read
    SETTING = auto()  # changes what is simulated, in a way that the study knows
    SAMPLING = auto()  # changes which draws are made, or how many, but not what is simulated
    MACHINE = auto()  # changes no result
    FIRM_FILE = auto()  # one of the user's tables, which can be the first experiment's firm
    DIALECT = auto()  # how to read the user's tables

    # These go only to the chapters that take them.
    OPTION = auto()  # of a Scenario; the other chapters get it through `frictions`
    ADVICE_FILE = auto()  # a table that only `assign` reads
    ADVICE = auto()  # an option of `assign` that must fit the user's tables
    CHAPTER = auto()


@dataclass(frozen=True)
class Parameter:
    """One row of the table. A parameter whose default is None may be set to None.

    `in_book` is a narrower range, where the chapters need one. `in_chapter` has the default of a
    chapter that shows the parameter at work, and so cannot leave it switched off. If that is
    None, the chapter sizes the parameter from the firm's own scale.
    """

    name: str
    role: Role
    default: object
    kind: Kind
    meaning: str
    in_book: Kind | None = None
    in_chapter: Mapping[str, object] = field(default_factory=dict)


class Switches(NamedTuple):
    """Where the readings differ. All are on in `reconstructed` and off in `printed`."""

    uniform_draws: bool
    dash_is_one: bool
    late_clock: bool
    training_lowers_resistance: bool
    train_before_choice: bool
    mutate_every_child: bool
    optimised_start: bool


CHANGE_CURVE = (20, 44, 30, 18, 14, 12, 8, None, -8, -12, -20, -22, -30, -34, -34)  # Table 1
SOLVERS = ("nsga2", "pymoo", "exact")

SHARE, AMOUNT = Number(0, 1), Number(0)
BOOK_SIZE = Number(2, 1000, whole=True)
BOOK_AMOUNT = Number(0, 1e9)
SAMPLE = Number(2, 100_000, whole=True)  # a spread needs two
POSITIVE_SPAN = Span(lowest=1)  # the book divides by the starting totals
GENERATIONS = Number(1, 100_000, whole=True)
FILE = Text("a path")
COLUMN = Names("a heading or its place, such as column 3; or a list")

# fmt: off
THE_CHANGE = [
    Parameter("workers", Role.SETTING, 10, Number(1, MAX_SIZE, whole=True),
              "The number of workers in a drawn firm.", in_book=BOOK_SIZE),
    Parameter("tasks", Role.OPTION, None, Number(1, MAX_SIZE, whole=True),
              "The number of tasks in a drawn firm; left out, as many as workers."),
    Parameter("performance_range", Role.MODEL, (90, 100), Span(),
              "Initial performance in a drawn firm is uniform over this.", in_book=POSITIVE_SPAN),
    Parameter("cost_range", Role.MODEL, (80, 120), Span(),
              "Cost in a drawn firm is symmetric triangular over this.", in_book=POSITIVE_SPAN),
    Parameter("resistance_limits", Role.MODEL, CHANGE_CURVE, Curve(),
              "The change curve (Table 1): one limit a step. None is the table's dash."),
    Parameter("training_factor", Role.MODEL, 0.1, SHARE, "The upper end of k in Equation 8."),
    Parameter("reading", Role.READING, "reconstructed", Choice("reconstructed", "printed"),
              "What gives the paper's tables, or its text to the letter."),
    Parameter("switches", Role.READING, {}, Flags(*Switches._fields),
              "Single departures from the reading, such as late_clock."),
]
THE_SEARCH = [
    Parameter("solver", Role.SETTING, "nsga2", Choice(*SOLVERS),
              "What solves Step 5. With pymoo the full book takes more than a day."),
    Parameter("population", Role.SEARCH, 100, Number(2, 10_000, whole=True),
              "Individuals in an NSGA-II search (Table 7)."),
    Parameter("generations", Role.SEARCH, 200, GENERATIONS,
              "Generations of a search (Table 7). The first population counts as one."),
    Parameter("start_generations", Role.OPTION, None, GENERATIONS,
              "Generations of the search at t = 0; left out, as many as in the others."),
    Parameter("crossover_probability", Role.SEARCH, 0.7, SHARE,
              "The chance that two parents are crossed (Table 7)."),
    Parameter("mutation_probability", Role.SEARCH, None, SHARE,
              "The chance that a child is mutated; left out, 1, or 1/n in the printed reading."),
    Parameter("operators", Role.SEARCH, "paper", Choice("paper", "assignment"),
              "Order crossover and inversion, or cycle crossover and swap."),
    Parameter("scale", Role.OPTION, "raw", Choice("raw", "range"),
              "Equation 11 in the objectives' own units, or in shares of the front's range.",
              in_chapter={"own-organisation": "range"}),
    Parameter("weight", Role.OPTION, 0.5, SHARE,
              "The importance of performance in Equation 11. Cost has the rest."),
    Parameter("work_limit", Role.OPTION, None, Number(0, math.inf),
              "Pairs that the exact solver may examine; left out, 1e9, or 2e10 for a whole front."),
]
THE_FRICTIONS = [
    Parameter("resistance_depth", Role.OPTION, 1.0, AMOUNT,
              "Multiplies every positive draw of resistance."),
    Parameter("resistance_correlation", Role.OPTION, 0.0, SHARE,
              "How far a worker's resistance is the same on every task. Each draw keeps its "
              "distribution."),
    Parameter("resistance_persistence", Role.OPTION, 0.0, SHARE,
              "How far a pair's draw is the same as its last one. Each draw keeps its "
              "distribution, so where the curve turns, those who lost most gain most."),
    Parameter("resistance_healing", Role.OPTION, 0.0, SHARE,
              "The share of what positive draws have taken that comes back as each step begins."),
    Parameter("observation_noise", Role.OPTION, 0.0, BOOK_AMOUNT,
              "The standard deviation of the error with which performance is seen on tasks not "
              "held, from t = 1. Results count true performance."),
    Parameter("training_decay", Role.OPTION, 0.0, SHARE,
              "How fast a lesson's repeated payment shrinks, as a share each step. At 0 a lesson "
              "compounds, and at 1 it is paid once and kept."),
    Parameter("training_forgetting", Role.OPTION, 0.0, SHARE,
              "The share of all that training has added that is lost as each step begins."),
    Parameter("training_once", Role.OPTION, False, Flag(),
              "A step's training lifts performance once, and does not lower later resistance."),
    Parameter("learning", Role.OPTION, 0.0, AMOUNT,
              "Points of performance gained on the task held, each step.",
              in_book=BOOK_AMOUNT, in_chapter={"realistic-firm": None}),
    Parameter("move_cost", Role.OPTION, 0.0, AMOUNT,
              "Charged whenever a worker takes up a new task, and weighed in the choice.",
              in_book=BOOK_AMOUNT, in_chapter={"realistic-firm": None}),
    Parameter("training_price", Role.OPTION, 0.0, AMOUNT, "Charged for each point of training.",
              in_book=BOOK_AMOUNT, in_chapter={"realistic-firm": None}),
    Parameter("training_budget", Role.OPTION, None, Number(0, math.inf),
              "Points of training for the whole firm over the whole change.",
              in_book=BOOK_AMOUNT, in_chapter={"realistic-firm": None}),
    Parameter("ceiling", Role.OPTION, None, Number(-MAX_VALUE), "No worker performs above this.",
              in_book=Number(1, 1e9), in_chapter={"realistic-firm": None}),
]
THE_EXPERIMENTS = [
    Parameter("firm", Role.SETTING, "paper", Choice("paper", "own"),
              "The firm of the first experiment: the paper's, or performance_file and cost_file."),
    Parameter("frictions", Role.SETTING, {}, Compound("names with values"),
              "Options of Scenario, applied in every simulated chapter."),
    Parameter("methods_file", Role.SETTING, None, FILE,
              "A Python file, or a folder of them, whose methods join the paper's four."),
    Parameter("large_workers", Role.SETTING, 100, BOOK_SIZE, "The size of the second experiment."),
    Parameter("repetitions", Role.SAMPLING, 1000, Number(1, 1_000_000, whole=True),
              "The first experiment's long run. The short run is a tenth of it, and convergence "
              "takes twice as many.", in_book=SAMPLE),
    Parameter("large_repetitions", Role.SAMPLING, 100, SAMPLE,
              "Repetitions of the second experiment."),
    Parameter("study_repetitions", Role.SAMPLING, 100, SAMPLE,
              "Repetitions of every further study."),
    Parameter("seed", Role.SAMPLING, 0, Number(0, math.inf, whole=True), "Fixes all random draws."),
    Parameter("jobs", Role.MACHINE, None, Cores(),
              "Processes for a simulation; left out, all cores. It never changes a result."),
]
YOUR_FILES = [
    Parameter("performance_file", Role.FIRM_FILE, None, FILE, "Your table of performance."),
    Parameter("cost_file", Role.FIRM_FILE, None, FILE, "Your table of costs."),
    Parameter("resistance_file", Role.ADVICE_FILE, None, FILE, "Your table of resistance."),
    Parameter("current_file", Role.ADVICE_FILE, None, FILE,
              "The allocation and the training so far."),
    Parameter("worker_column", Role.DIALECT, None, COLUMN, "The column that says who."),
    Parameter("task_column", Role.DIALECT, None, COLUMN, "The column that says which task."),
    Parameter("value_column", Role.DIALECT, None, COLUMN, "The column that holds the numbers."),
    Parameter("tasks_are_rows", Role.DIALECT, False, Flag(),
              "The performance matrix has a row for each task."),
    Parameter("decimal", Role.DIALECT, None, Text(". or ,"),
              "The decimal mark, if the numbers do not show it."),
    Parameter("encoding", Role.DIALECT, None, Text("a name such as cp1253"),
              "For text that is not Unicode."),
    Parameter("repeats", Role.DIALECT, "refuse", Choice("refuse", "mean"),
              "For a pair that is listed twice."),
    Parameter("means", Role.DIALECT, {}, Compound("texts with a number or forbidden"),
              "What a word, a mark or a blank in a table stands for."),
    Parameter("ignore", Role.DIALECT, (), Names("a list of names"),
              "Columns and rows to leave out."),
    Parameter("lower_is_better", Role.ADVICE, False, Flag(), "Performance is a time or a rank."),
    Parameter("higher_is_better", Role.ADVICE, False, Flag(),
              "Confirms what is otherwise assumed."),
    Parameter("seats", Role.ADVICE, {}, Compound("tasks with a whole number"),
              "People wanted on a task."),
    Parameter("keep", Role.ADVICE, (), Names("a list of names"),
              "Workers who stay on their current task."),
    Parameter("partial", Role.ADVICE, False, Flag(),
              "Where no full allocation exists, fill as many tasks as possible."),
]
SINGLE_CHAPTERS = [
    Parameter("abandon_below", Role.CHAPTER, 0.5, SHARE,
              "The share of its first performance at which a firm gives up."),
    Parameter("forbidden_share", Role.CHAPTER, 0.3, SHARE,
              "The share of worker-task pairs that are forbidden."),
    Parameter("cost_growth", Role.CHAPTER, 0.02, Number(-0.5, 0.5),
              "The growth of cost each step, on every second task."),
    Parameter("spare_workers", Role.CHAPTER, 2, Number(1, 1000, whole=True),
              "Workers beyond the tasks."),
    Parameter("sobol_samples", Role.SAMPLING, 256, PowerOfTwo(8, 65_536),
              "The size of the sensitivity analysis; eight times as many changes are simulated."),
    Parameter("periods", Role.CHAPTER, 4, Number(1, 100, whole=True),
              "Periods of advice to play through."),
    Parameter("vary", Role.CHAPTER, {"training_factor": [0, 0.05, 0.1, 0.2]},
              Compound("names with lists"),
              "One or two parameters or frictions, each with the values to try."),
]
# fmt: on

GROUPS = {
    "The firm and the change": THE_CHANGE,
    "The search": THE_SEARCH,
    "Frictions": THE_FRICTIONS,
    "The experiments": THE_EXPERIMENTS,
    "Your files": YOUR_FILES,
    "Single chapters": SINGLE_CHAPTERS,
}
TABLE = {row.name: row for group in GROUPS.values() for row in group}
DEFAULT: dict[str, Any] = {name: row.default for name, row in TABLE.items()}


def named(*roles: Role) -> list[str]:
    """The parameters that have any of these roles, in the table's order."""
    return [name for name, row in TABLE.items() if row.role in roles]


def check(values: Mapping[str, object], in_book: bool = False) -> None:
    """Refuse any value that its row does not allow. Names without a row are passed over."""
    for name, value in values.items():
        if name not in TABLE:
            continue
        row = TABLE[name]
        if in_book and value is None and None in row.in_chapter.values():
            continue
        if in_book and row.in_book:
            row.in_book.check(name, value)
        elif not (value is None and row.default is None):
            row.kind.check(name, value)


def documented(docstring: str | None, names: Iterable[str]) -> str:
    """A docstring with a last section that describes these parameters."""
    lines = [cleandoc(docstring or ""), "", "Other Parameters", "----------------"]
    for row in (TABLE[name] for name in names if name in TABLE):
        lines.append(f"{row.name} : default {row.default!r}")
        lines.append(f"    {row.meaning} Range: {row.kind}.")
    return "\n".join(lines)
