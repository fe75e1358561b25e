"""Parameters as people type them, and the checks on those that belong to single chapters."""

import math
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from pitter.checks import InputError, number
from pitter.files import Dialect
from pitter.solvers.settings import Settings

FILES = ("performance_file", "cost_file", "resistance_file", "current_file")
LISTS = ("resistance_limits", "performance_range", "cost_range")
RANGES: dict[str, tuple] = {  # low, high, and whether only whole numbers do
    "abandon_below": (0, 1),
    "ceiling": (1, 1e9),
    "cost_growth": (-0.5, 0.5),
    "forbidden_share": (0, 1),
    "learning": (0, 1e9),
    "move_cost": (0, 1e9),
    "periods": (1, 100, True),
    "sobol_samples": (8, 65536, True),
    "spare_workers": (1, 1000, True),
    "training_budget": (0, 1e9),
    "training_price": (0, 1e9),
}


def _numbers(value: Any) -> Any:
    """Mend what YAML leaves as text: 1e-3, and Python's None."""
    if isinstance(value, list):
        return [_numbers(item) for item in value]
    if isinstance(value, str):
        with suppress(ValueError):
            return int(float(value)) if float(value).is_integer() else float(value)
    return None if value == "None" else value


def parse(name: str, value: Any) -> Any:
    """The value that a text stands for; anything else is returned as it is."""
    if isinstance(value, str) and name not in (*FILES, "decimal", "encoding"):
        text = f"[{value}]" if name in LISTS and not value.lstrip().startswith("[") else value
        try:
            value = yaml.safe_load(text)
        except yaml.YAMLError as error:
            raise InputError(f"The value of {name} cannot be read: {value!r}.") from error
    return value if name in FILES else _numbers(value)


def read_profile(path: Path) -> dict[str, Any]:
    """The parameters in a YAML file. Paths in it start from its own folder."""
    try:
        values = yaml.safe_load(path.read_bytes())
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {error}") from error
    if not isinstance(values, dict | None):
        raise InputError(f"{path} must hold lines such as 'workers: 7'.")
    return {
        name: str(path.parent / str(value)) if name in FILES and value else parse(name, value)
        for name, value in (values or {}).items()
    }


def check_chapters(values: Mapping[str, Any]) -> None:
    """Refuse a bad value of any chapter's own parameter."""
    for name in RANGES.keys() & values.keys():
        number(name, values[name], *RANGES[name])
    if math.log2(values.get("sobol_samples", 8)) % 1:
        raise InputError("sobol_samples must be a power of two, such as 256 or 512.")
    Settings(**{name: values[name] for name in ("scale", "weight") if name in values})
    Dialect.take(dict(values))
    given = {name for name in FILES if values.get(name)}
    if given and not given >= set(FILES[:2]):
        raise InputError("To use your own files, give both performance_file and cost_file.")
