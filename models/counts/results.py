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
    """From `low` to `high` holds the scenario's `band_level`."""

    name: str
    low: float
    median: float
    high: float

    def summary(self) -> dict[str, float]:
        return {"low": self.low, "median": self.median, "high": self.high}


def estimates(inputs: CountsInputs) -> list[Estimate]:
    """Growth is the share added in a year with no removal: at today's size, and with room."""
    today, level = today_of(inputs), inputs.band_level
    growth, crowding, variation, error = today.fit.rates.T
    draws = {"growth": np.expm1(growth - crowding * today.size)}
    if inputs.crowding:
        draws |= {"uncrowded_growth": np.expm1(growth), "capacity": (growth / crowding).clip(0)}
    draws |= {"yearly_variation": variation, "counting_error": error}
    shares = (1 - level) / 2, 0.5, (1 + level) / 2
    rates = (
        Estimate(name, *np.quantile(values, shares).tolist()) for name, values in draws.items()
    )
    return [Estimate("size", *today.doubt.band(level)), *rates]


@lru_cache(maxsize=8)
def past_sizes(fit: Posterior, level: float, last: int, years: int) -> Array:
    """Rows of a year, and the low, median and high true size, for the `years` up to `last`."""
    dated = enumerate(fit.past, fit.series.first_year)
    return np.array([[year, *size.band(level)] for year, size in dated if 0 <= last - year < years])
