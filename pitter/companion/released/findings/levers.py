"""What training and reallocation each gain as the assumptions behind them bend."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from pitter import metrics
from pitter.companion.released import clock, words
from pitter.companion.study import Study, cautions
from pitter.dynamics import training_needed
from pitter.methods import Method
from pitter.scenario import Scenario

MOVING, TRAINING = "reallocation alone", "training alone"
NOTHING = Method("CCMM", "stay")
LEVERS = [Method(MOVING, "compromise"), Method(TRAINING, "stay", training_needed)]
BOTH = Method("PITTER", "compromise", training_needed)
UNBENT = {
    "resistance_correlation": 0,
    "observation_noise": 0,
    "training_decay": 0,
    "training_once": False,
}
Bends = Mapping[str, float]


def scenario(study: Study, bends: Bends) -> Scenario:
    """The first experiment on one clock, with the paper's four assumptions except for `bends`."""
    return clock.one_clock(study.small).replace(**{**UNBENT, **bends})


def a_step(runs: pd.DataFrame, method: str, column: str = "performance") -> pd.Series:
    """One method's mean over the steps of the change, for each repetition."""
    return metrics.paths(runs, method, column).iloc[:, 1:].mean(axis=1)


def gains(study: Study, **bends: float) -> pd.DataFrame:
    """Each lever's gain over doing nothing, in points a step, with its paired 95% interval."""
    runs = study.run(scenario(study, bends), [NOTHING, *LEVERS], solver="exact")
    paired = {name: a_step(runs, name) - a_step(runs, "CCMM") for name in (MOVING, TRAINING)}
    return pd.DataFrame(paired).apply(metrics.interval).T.rename_axis("lever")


def along(study: Study, option: str, values: Sequence[float]) -> pd.DataFrame:
    """:func:`gains` for each value of one option, by value and lever."""
    return pd.concat({value: gains(study, **{option: value}) for value in values}, names=[option])


def priced_repetitions(study: Study) -> int:
    """The repetitions behind :func:`priced`: fewer than usual, as there are many settings."""
    return max(study.study_repetitions // 4, 5)


def priced(study: Study, bends: Bends, move_cost: float) -> pd.Series:
    """PITTER's account when it weighs a cost for each move, against doing nothing.

    Returns
    -------
    pandas.Series
        Means a step: `moves`, points of `training`, and the `gain` in performance less cost while
        training is free. The `price` of a point of training that uses up this gain is NaN if
        nobody is trained. `gain_margin` and `price_margin` are halves of paired 95% intervals.
    """
    count = priced_repetitions(study)
    firm = scenario(study, {**bends, "move_cost": move_cost, "training_price": 0})
    free = study.run(firm, [NOTHING, BOTH], count, "exact")
    # A price changes no choice, so at a price of 1 the extra cost is the training given.
    billed = study.run(firm.replace(training_price=1), [BOTH], count, "exact")
    training = a_step(billed, "PITTER", "cost") - a_step(free, "PITTER", "cost")
    net = {name: a_step(free, name) - a_step(free, name, "cost") for name in ("PITTER", "CCMM")}
    gain = net["PITTER"] - net["CCMM"]
    price = price_margin = np.nan
    if training.any():
        price = gain.mean() / training.mean()
        price_margin = metrics.interval(gain - price * training).high / training.mean()
    return pd.Series(
        {
            "moves": a_step(free, "PITTER", "moves").mean(),
            "training": training.mean(),
            "gain": gain.mean(),
            "gain_margin": metrics.interval(gain).high - gain.mean(),
            "price": price,
            "price_margin": price_margin,
        }
    )


def fate(lever: str, assumption: str, before: pd.Series, after: pd.Series) -> str:
    """How much of a lever's gain needs an assumption; `before` and `after` are rows of `gains`."""
    if words.side(before.low) <= 0:
        return f"{lever} has no clear gain to lose"
    if words.side(after.low) <= 0:
        return f"{lever} clearly helps only if {assumption}"
    if after["mean"] < before["mean"] / 2:
        return f"{lever} keeps most of its gain only if {assumption}"
    return f"{lever} keeps at least half of its gain whether or not {assumption}"


def finding(study: Study) -> str:
    """A paragraph on what is left of each lever without the assumption that it leans on."""
    usual = gains(study)
    personal = gains(study, resistance_correlation=1).loc[MOVING]
    once = gains(study, training_once=True).loc[TRAINING]
    moving = fate("reallocation", "resistance differs by task", usual.loc[MOVING], personal)
    training = fate("training", "it works again at every step", usual.loc[TRAINING], once)
    yours = [f"`{name}`" for name in UNBENT if study.frictions.get(name)]
    without = f", and without your {words.listed(yours)}" if yours else ""
    units = "".join(f" {caution}" for caution in cautions.about_the_units(study.small))
    return (
        f"**{moving[0].upper()}{moving[1:]}, and {training}.** "
        "If each worker resists all tasks alike, reallocation's gain over doing nothing "
        f"{words.change(usual['mean'][MOVING], personal['mean'])} a step. "
        "If training lifts performance once, and not again at every later step, its gain "
        f"{words.change(usual['mean'][TRAINING], once['mean'])} a step. "
        f"These gains are on one clock, with the exact solver{without}.{units}"
    )


def summary(bent: Mapping[str, pd.DataFrame], once: pd.DataFrame) -> pd.DataFrame:
    """Results of :func:`along` and the gains under `training_once`, a row for each setting."""
    settings = {
        f"{option} = {value:g}": gain.droplevel(option)
        for option, table in bent.items()
        for value, gain in table.groupby(option)
    }
    rows = {}
    for name, gain in (settings | {"training_once": once}).items():
        half = gain.high - gain["mean"]
        rows[name] = {
            "reallocation": gain["mean"][MOVING],
            "± (reallocation)": half[MOVING],
            "training": gain["mean"][TRAINING],
            "± (training)": half[TRAINING],
        }
    return pd.DataFrame(rows).T.rename_axis("setting")


def labelled(accounts: pd.DataFrame) -> pd.DataFrame:
    """Results of :func:`priced` under headings for a reader."""
    headings = {"gain": "net gain", "gain_margin": "± (gain)"}
    headings |= {"price": "break-even price", "price_margin": "± (price)"}
    return accounts.rename(columns=headings).dropna(axis="columns", how="all")


def on_prices(accounts: pd.DataFrame, move_cost: float) -> str:
    """Where PITTER stops paying in each world; `accounts` is by world and cost of a move."""
    lines = [f"When a move costs {move_cost:g} units:", ""]
    for world in accounts.index.unique(0):
        row = accounts.loc[world].loc[move_cost]
        gain = f"{words.count(row.gain, 'unit')} a step"
        if np.isnan(row.price):
            text = f"nobody is trained, so training has no break-even price. The net gain is {gain}"
        elif row.gain <= row.gain_margin:
            text = f"PITTER has no clear net gain even if training is free ({gain})"
        else:
            price = f"{words.number(row.price, 1)} ± {words.number(row.price_margin, 1)}"
            text = f"PITTER pays until a point of training costs {price} units"
        lines.append(f"- **{str(world).capitalize()}:** {text}.")
    return "\n".join(lines)
