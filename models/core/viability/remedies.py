"""The smallest change of one input that makes a scenario work."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from typing import TypeVar

import numpy as np

from models.core.inputs import InputError, Inputs

Scenario = TypeVar("Scenario", bound=Inputs)


def least_changes(
    inputs: Scenario, utmost: Mapping[str, float], works: Callable[[Scenario], bool]
) -> dict[str, float]:
    """Each share moves alone, in steps of 0.1%, towards its `utmost` value."""
    changes = {}
    for name, end in utmost.items():

        def enough(value: float, name: str = name) -> bool:
            try:
                return works(inputs.changed(**{name: value}))
            except InputError:
                return False

        first, last = round(1000 * getattr(inputs, name)), round(1000 * end)
        ladder = (np.linspace(first, last, abs(last - first) + 1) / 1000).tolist()
        if enough(end):
            changes[name] = ladder[bisect_left(ladder, True, key=enough)]
    return changes
