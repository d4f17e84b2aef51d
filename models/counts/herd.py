"""The population as its counts describe it: today's estimate, and a typical year."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from models.core.arrays import Array, Mask, rounded_estimate
from models.core.compiled import compilable, compiled
from models.core.statespace.posterior import Mixture, Posterior, posterior
from models.counts.inputs import CountsInputs

TOO_MANY = 1e13
WIDEST_BAND = 10  # A floor further under the ceiling than this does not draw the aim down.


@dataclass(frozen=True)
class Today:
    """The population at the count that the next removal follows, which may be still to come.

    `doubt` is the distribution of its true size, and `size` the rounded median. `counted` is that
    year's count scaled up to all animals, or None if there is none.
    """

    fit: Posterior
    year: int
    doubt: Mixture
    size: float
    counted: float | None


@lru_cache(maxsize=32)
def _today(fit: Posterior) -> Today:
    year, counted, doubt = fit.series.years[-1], fit.series.sizes[-1], fit.latest
    if fit.series.removals[-1] is not None:
        year, counted, doubt = year + 1, None, fit.following
    return Today(fit, year, doubt, rounded_estimate(doubt.quantile(0.5)), counted)


def today_of(inputs: CountsInputs) -> Today:
    """Fit the scenario's counts, and return the estimate of the population that is to be culled."""
    return _today(posterior(inputs.series, inputs.priors))


@compilable
def a_year_on(left: Any, growth: float, crowding: Any, luck: Any) -> Any:
    """Return the size a year after `left` animals were left, times `luck`: the model's one step."""
    left = np.maximum(left, 0.0)
    return np.minimum(left * luck * np.exp(growth - crowding * left), TOO_MANY)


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
    """A population's typical rates, its limits, and the caps on removal.

    `growth` is r, and `crowding` is |r|/K. `most` is the largest share removed in a year, and
    `most_now` is that in the first year.
    """

    growth: float
    crowding: float
    floor: float
    ceiling: float
    most: float
    most_now: float

    @classmethod
    def of(cls, inputs: CountsInputs) -> "CountedHerd":
        """Fit the herd. A low count may be a real crash, so it caps the first removal too."""
        today, most = today_of(inputs), inputs.max_removed_share
        trusted = 1 if today.counted is None else min(today.counted / today.size, 1)
        growth, crowding = today.fit.typical[:2].tolist()
        return cls(growth, crowding, inputs.floor, inputs.ceiling, most, most * trusted)

    def grown(self, left: Array, growth: Array | float = 1, crowding: Array | float = 1) -> Array:
        """Return the sizes a year after `left` were left, with factors on growth and crowding."""
        return a_year_on(left, self.growth, crowding * self.crowding, growth)

    def left_for(self, size: Array) -> Array:
        """Return how many animals grow to each `size` in a typical year; infinite if none do."""
        each = [needed_for(float(one), self.growth, self.crowding) for one in np.ravel(size)]
        return np.reshape(each, np.shape(size))

    def holds(self, sizes: Array) -> Mask:
        """Tell for each size whether it is within the limits."""
        return np.asarray((self.floor <= sizes) & (sizes <= self.ceiling * (1 + 1e-9)))

    def aim(self, margin: float) -> float:
        """Return the size `margin` of the way from ceiling to floor, in ratios like the noise."""
        return self.ceiling * max(self.floor / self.ceiling, 1 / WIDEST_BAND) ** margin
