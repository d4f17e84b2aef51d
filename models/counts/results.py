"""What the counts tell of the rates, in terms that a manager knows."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.statespace.posterior import Posterior
from models.counts.herd import today_of
from models.counts.inputs import CountsInputs


@dataclass(frozen=True)
class Estimate:
    """An estimate's median, and the range that holds the scenario's `band_level` of its doubt."""

    name: str
    low: float
    median: float
    high: float

    def summary(self) -> dict[str, float]:
        """Return the range and the median, for the JSON results."""
        return {"low": self.low, "median": self.median, "high": self.high}


def estimates(inputs: CountsInputs) -> list[Estimate]:
    """List the estimates of today's size, growth, capacity and both kinds of noise.

    Growth is the share added in a year with no removal: at today's size, and with no crowding.
    """
    today, level = today_of(inputs), inputs.band_level
    growth, crowding, variation, error = today.fit.rates.T
    draws = {"growth": np.expm1(growth - crowding * today.size)}
    if inputs.crowding:
        draws |= {"uncrowded_growth": np.expm1(growth), "capacity": (growth / crowding).clip(0)}
    draws |= {"yearly_variation": variation, "counting_error": error}
    shares = (1 - level) / 2, 0.5, (1 + level) / 2
    rates = (Estimate(name, *np.quantile(each, shares).tolist()) for name, each in draws.items())
    return [Estimate("size", *today.doubt.band(level)), *rates]


@lru_cache(maxsize=8)
def past_sizes(fit: Posterior, level: float, last: int, years: int) -> Array:
    """Return a row for each of the `years` up to `last`: year, and low, median and high size."""
    dated = enumerate(fit.past, fit.series.first_year)
    return np.array([[year, *size.band(level)] for year, size in dated if 0 <= last - year < years])
