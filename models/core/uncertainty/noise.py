"""The random numbers of the futures: from the spreads that were entered, or from the data."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from models.core.arrays import Array
from models.core.uncertainty.inputs import UncertainInputs


class Draws(NamedTuple):
    """Factors, by future: on each rate; for each year, two `shocks` and a 1; and on each count.

    A fit adds a factor on the model's whole scale, and by year `pushes` on the states at each step.
    """

    rates: Array
    shocks: Array
    errors: Array
    scales: Array | None = None
    pushes: Array | None = None


@dataclass(frozen=True)
class Sampling:
    """Advice is chosen on other futures than those that it is reported from."""

    seed: int
    choosing: bool
    futures: int
    years: int
    counts: int

    def streams(self) -> list[np.random.Generator]:
        """For the rates, the years and the counts."""
        return np.random.default_rng(self.seed).spawn(6)[3 * self.choosing :][:3]


@dataclass(frozen=True)
class DataNoise:
    """Its typical `variation` and `counting_error`; None where the data do not tell that."""

    draw: Callable[[Sampling], Draws]
    variation: float
    counting_error: float | None


def entered(inputs: UncertainInputs, doubts: Sequence[float], sampling: Sampling) -> Draws:
    """Log-normal, with a mean of 1. `doubts` has each rate's spread."""
    sizes = (len(doubts),), (2, sampling.years), (sampling.counts,)
    spreads: Any = np.reshape(doubts, (-1, 1)), inputs.yearly_variation, inputs.counting_error
    factors, shocks, errors = (
        stream.lognormal(
            -np.log1p(spread**2) / 2, np.sqrt(np.log1p(spread**2)), (*size, sampling.futures)
        ).T
        for stream, spread, size in zip(sampling.streams(), spreads, sizes, strict=True)
    )
    return Draws(factors, np.pad(shocks, ((0, 0), (0, 0), (0, 1)), constant_values=1), errors)
