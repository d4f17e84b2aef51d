"""What is believed about a city's rates before its counts are seen.

Each unknown is a factor on the value that was entered. Its log is normal with the entered doubt,
except for a small chance that the value is far off, as when a campaign is ignored.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from models.city.dynamics import CityRates
from models.core.arrays import Array
from models.core.statespace.sampling import FIRST_DRAWS, scores

RATES = CityRates._fields[:7]  # The rates that are learned. Two more unknowns follow them.
ERROR, VARIATION = len(RATES), len(RATES) + 1
FAR_OFF = 0.1
SUGGESTED = 0.11, 0.2  # Over these chances, given the counts, a far-off value is phased in.
# How many times wider the doubt is for a value that is far off, and the most that it widens to.
WIDER, WIDEST = np.array([2, 2, 6, 1.5, 6, 6, 6, 3, 3]), 1.2
SPREAD_DOUBT = 0.25  # In the logs of the counting error and the yearly variation.
LEAST_ERROR = 0.02  # No flock follows the model more closely than this.
# The range of each factor's log. A few lucky counts must not pass for precise ones.
LOWEST = np.array([-1, -1, -4, -2, -4, -4, -4, -0.25, -0.25])
HIGHEST = np.array([0.7, 0.7, 2, 2, 2, 2, 2, 2, 2])
MOST_NOISE = 0.5  # The largest counting error or yearly variation, as for the inputs.


def log_spread(share: float) -> float:
    """Return the standard deviation of the log of a number whose typical error is this share."""
    return float(np.sqrt(np.log1p(share**2)))


@dataclass(frozen=True)
class Priors:
    """The entered `rates`, the `doubts` about those in `RATES`, and the entered noise, as shares.

    A *point* has a score for each unknown: the log of its factor, in units of its doubt.
    """

    rates: CityRates
    doubts: tuple[float, ...]
    counting_error: float
    yearly_variation: float

    @cached_property
    def spreads(self) -> Array:
        """The usual standard deviation of the log of each unknown."""
        return np.array([*map(log_spread, self.doubts), SPREAD_DOUBT, SPREAD_DOUBT])

    @cached_property
    def _widths(self) -> Array:
        return np.minimum(WIDER, WIDEST / self.spreads.clip(1e-9))

    def first_points(self) -> Array:
        """Return evenly spread draws from the prior, by [draw, unknown]."""
        grid, shares = np.linspace(-30, 30, 3001), special.ndtr(scores(FIRST_DRAWS, len(WIDER), 0))
        usual = (1 - FAR_OFF) * special.ndtr(grid)
        below = (usual + FAR_OFF * special.ndtr(grid / width) for width in self._widths)
        return np.column_stack([*map(np.interp, shares.T, below, [grid] * len(WIDER))])

    def _parts(self, points: Array) -> tuple[Array, Array]:
        """Return the log densities of each score as a usual one, and as one that is far off."""
        usual = np.log(1 - FAR_OFF) - points**2 / 2
        far_off = np.log(FAR_OFF / self._widths) - (points / self._widths) ** 2 / 2
        return usual - np.log(2 * np.pi) / 2, far_off - np.log(2 * np.pi) / 2

    def log_density(self, points: Array) -> Array:
        """Return the log of the prior's density at each point."""
        return np.asarray(np.logaddexp(*self._parts(points)).sum(axis=1))

    def without_idle_tails(self, points: Array, log_weights: Array) -> Array:
        """Reweigh a posterior, so that a value can be far off only if the counts suggest so.

        A rate that no count has tested then keeps the doubt that was entered. Otherwise a plan's
        chance would fall at its first count, even if that count were just as planned.
        """
        usual, far_off = self._parts(points)
        chances = special.softmax(log_weights) @ special.expit(far_off - usual)
        kept = np.interp(chances, SUGGESTED, (1e-12, 1))
        change = np.logaddexp(usual, far_off + np.log(kept)) - np.logaddexp(usual, far_off)
        return np.asarray(log_weights + change.sum(axis=1))

    def log_factors(self, points: Array) -> Array:
        """Return the log of each point's factor on each unknown, by [draw, unknown]."""
        return np.asarray((points * self.spreads).clip(LOWEST, HIGHEST))

    def rates_at(self, factors: Array) -> Array:
        """Return the rates by [rate, draw], for `factors` by [draw, unknown]."""
        rates = np.repeat(np.array(self.rates, dtype=float)[:, None], len(factors), axis=1)
        rates[: len(RATES)] *= factors[:, : len(RATES)].T
        return rates

    def noise_at(self, factors: Array) -> tuple[Array, Array]:
        """Return each draw's counting error and yearly variation, as spreads of logs."""
        error, variation = log_spread(self.counting_error), log_spread(self.yearly_variation)
        errors, variations = error * factors[:, ERROR], variation * factors[:, VARIATION]
        return errors.clip(max=MOST_NOISE), variations.clip(max=MOST_NOISE)
