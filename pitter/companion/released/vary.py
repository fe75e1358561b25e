"""The sweep as those copies call it, in which `late_clock` is left to the reading."""

from dataclasses import replace
from typing import Any

from pitter.companion.experiments import sweep_settings
from pitter.companion.experiments.sweep_settings import Setting
from pitter.companion.experiments.sweep_settings import run as run
from pitter.companion.study import Study


def grid(study: Study, vary: Any) -> list[Setting]:
    """Every combination of the values in `vary`, with only the switches that the user set."""
    return [
        replace(setting, scenario=setting.scenario.replace(switches=setting.study.switches))
        for setting in sweep_settings.grid(study, vary)
    ]
