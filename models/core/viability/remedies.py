"""The search for the smallest change of one input that makes a scenario work."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeVar

import numpy as np

from models.core.inputs import SHARE, InputError, Inputs
from models.core.pacing import pause_if_needed

InputsT = TypeVar("InputsT", bound=Inputs)
Value = TypeVar("Value")
Works = Callable[[Value], bool]
FINELY_DIVIDED = 50  # An input that cannot exceed this is no count of animals.


def first_that_works(values: Sequence[Value], works: Works[Value]) -> Value | None:
    """Bisect for the first of `values` that works. What is returned was seen to work."""

    def tried(value: Value) -> bool:
        pause_if_needed()
        return works(value)

    if not len(values) or not tried(values[-1]):
        return None
    return values[bisect_left(values, True, hi=len(values) - 1, key=tried)]


def round_values(start: float, end: float, step: float) -> list[float]:
    """List the multiples of `step` with at most four digits, from `start` to `end`."""
    low, high = sorted((start / step, end / step))
    decades = 10.0 ** np.arange(max(np.log10(max(high, 1)) - 3, 0) + 1)
    steps = np.union1d(np.arange(1000), np.outer(decades, np.arange(1000, 10_000)))
    values = (step * steps[(low - 1e-9 <= steps) & (steps <= high + 1e-9)]).round(9)
    return list(map(float, values[:: 1 if start <= end else -1]))


def least_changes(
    inputs: InputsT, utmost: Mapping[str, float], works: Works[InputsT], halvings: int = 20
) -> dict[str, float]:
    """Move each input alone towards its `utmost` value, and return the first value that works.

    Shares move in steps of 0.1%, and animals in whole numbers of four digits at most. Few
    `halvings` make the steps longer.
    """

    def works_at(name: str, value: float) -> bool:
        with suppress(InputError):
            return works(inputs.changed(**{name: value}))
        return False

    found = {}
    for name, end in utmost.items():
        about = inputs.about(name)
        step = 0.001 if about.unit == SHARE or about.high <= FINELY_DIVIDED else 1
        values = round_values(getattr(inputs, name), end, step)
        stride = 1 + (len(values) >> halvings)
        found[name] = first_that_works(values[::-stride][::-1], partial(works_at, name))
    return {name: value for name, value in found.items() if value is not None}
