"""The population as its counts describe it: today's estimate, and a typical year."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array, Mask, rounded_estimate
from models.core.compiled import compiled
from models.core.statespace.posterior import Mixture, Posterior, posterior
from models.counts.inputs import CountsInputs

TOO_MANY = 1e13
WIDEST_BAND = 10  # A floor further under the ceiling than this does not draw the aim down.


@dataclass(frozen=True)
class Today:
    """The count that the first blank removal follows. It may be still to come."""

    fit: Posterior
    year: int
    doubt: Mixture
    size: float
    counted: float | None  # Scaled up to all animals.


@lru_cache(maxsize=32)
def _today(fit: Posterior) -> Today:
    series, is_open = fit.series, fit.series.removals[-1] is None
    doubt = fit.latest if is_open else fit.following
    size = rounded_estimate(doubt.quantile(0.5))
    return Today(
        fit, series.years[-1] + (not is_open), doubt, size, series.sizes[-1] if is_open else None
    )


def today_of(inputs: CountsInputs) -> Today:
    return _today(posterior(inputs.series, inputs.priors))


@compiled
def needed_for(size: float, growth: float, crowding: float) -> float:
    """Return how many animals grow to `size` in a typical year; infinite if none do."""
    uncrowded = size * math.exp(-growth)
    pressure = crowding * uncrowded
    if pressure >= 1 / math.e:
        return math.inf
    # The smaller root of x = pressure · exp(x), which Newton's method nears from below.
    root = 0.0
    for _ in range(60):
        value = pressure * math.exp(root)
        step = (value - root) / (1 - value)
        if not step > 1e-16:
            break
        root += step
    return uncrowded * math.exp(root)


@dataclass(frozen=True)
class CountedHerd:
    """`most` is the largest share removed in a year, and `most_now` in the first."""

    growth: float
    crowding: float
    floor: float
    ceiling: float
    most: float
    most_now: float

    @classmethod
    def of(cls, inputs: CountsInputs) -> "CountedHerd":
        """A low count may be a real crash, so no more is ever taken than it allows."""
        today, most = today_of(inputs), inputs.max_removed_share
        trusted = 1 if today.counted is None else min(today.counted / today.size, 1)
        growth, crowding = today.fit.typical[:2].tolist()
        return cls(growth, crowding, inputs.floor, inputs.ceiling, most, most * trusted)

    def grown(self, left: Array, growth: Array | float = 1, crowding: Array | float = 1) -> Array:
        """A year after these were left, with factors on both rates."""
        left = np.maximum(left, 0)
        rate = self.growth - crowding * self.crowding * left
        return np.minimum(left * growth * np.exp(rate), TOO_MANY)

    def left_for(self, size: Array) -> Array:
        """How many grow to `size` in a year; infinite if crowding stops any from it."""
        each = [needed_for(float(one), self.growth, self.crowding) for one in np.ravel(size)]
        return np.reshape(each, np.shape(size))

    def holds(self, sizes: Array) -> Mask:
        return np.asarray((self.floor <= sizes) & (sizes <= self.ceiling * (1 + 1e-9)))

    def aim(self, margin: float) -> float:
        """That share of the way down from the ceiling, in ratios, as the noise goes by ratios."""
        return self.ceiling * max(self.floor / self.ceiling, 1 / WIDEST_BAND) ** margin
