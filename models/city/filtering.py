"""Follow a flock through its past counts, for many sets of rates at once.

It is an extended Kalman filter on the logs of juveniles and adults. Any count may also be a stray:
a slip of the keys, or the mark of something that the model lacks. Arrays end in an axis of draws.
"""

from typing import NamedTuple

import numpy as np

from models.city.dynamics import BIRTH_FACTOR, DEATH_FACTOR, UNMANAGED, a_year_on, settled
from models.core.arrays import Array

STRAY, STRAY_DENSITY = 0.01, 0.25  # The chance of a stray count, and its density in logs.
# The chance that the first count found the flock at its unmanaged number, if it is within about
# `NEAR` of the entered one, in logs; and that count's density if the flock was not.
AT_REST, NEAR, ELSEWHERE_DENSITY = 0.995, 0.2, 0.5
RESTING_SPREAD = 0.5  # How far such a flock wanders, as a share of the yearly variation.
SPLIT_DOUBT = 0.05  # In the log of each age's share at the first count.
OFFSET = 0.5  # Birds added to each age, so that a flock of none has a log.
NUDGE, LARGEST_UPDATE = 1e-4, 5  # In logs.
MOST_CROWDED = 3  # Times the unmanaged number. A larger flock would only slow the steps.


class Filtered(NamedTuple):
    """What the counts say under each draw of the rates.

    Attributes:
        log_likelihood: The log density of all the counts.
        log_today: The mean log of today's birds plus one, if today's count is no stray.
        variance: The variance of that log.
        young_share: The juveniles' share of today's birds.
        strays: Each count's chance of being a stray, by [year, draw]; 0 in a year with no count.
    """

    log_likelihood: Array
    log_today: Array
    variance: Array
    young_share: Array
    strays: Array


def _density(gap: Array, variance: Array) -> Array:
    return np.asarray(np.exp(-(gap**2) / (2 * variance)) / np.sqrt(2 * np.pi * variance))


def _first(
    count: float, entered: float, room: Array, error: Array, variation: Array
) -> tuple[Array, Array, Array]:
    """Return the state's mean and covariance after the first count, and that count's density."""
    gap, wander = np.log1p(count) - np.log1p(room), (RESTING_SPREAD * variation) ** 2
    resting = AT_REST * np.exp(-(((np.log1p(count) - np.log1p(entered)) / NEAR) ** 4))
    at_rest = resting * _density(gap, wander + error**2)
    density = at_rest + (1 - resting) * ELSEWHERE_DENSITY
    weight, pull = at_rest / density, error**2 / (wander + error**2)
    birds = np.expm1(np.log1p(count) - weight * pull * gap).clip(0, MOST_CROWDED * room)
    variance = error**2 * (1 - weight * pull) + weight * (1 - weight) * (pull * gap) ** 2
    covariance = variance + SPLIT_DOUBT**2 * np.array([[1.0, -1], [-1, 1]])[..., None]
    return np.log(np.outer(settled(1), birds) + OFFSET), covariance, density


def _predicted(
    mean: Array, covariance: Array, measures: Array, rates: Array, variation: Array
) -> tuple[Array, Array]:
    """Return the state's mean and covariance a year on, with that year's two shocks added."""
    mean = np.minimum(mean, np.log(MOST_CROWDED * rates[UNMANAGED] + 1))
    # Five flocks for each draw: as it is, and with each age and each shock nudged.
    starts, nudged = np.repeat(mean[:, None], 5, axis=1), np.repeat(rates[:, None], 5, axis=1)
    starts[0, 1] += NUDGE
    starts[1, 2] += NUDGE
    nudged[BIRTH_FACTOR, 3] *= 1 + NUDGE
    nudged[DEATH_FACTOR, 4] *= 1 + NUDGE
    flocks = (np.exp(starts) - OFFSET).clip(0).reshape(2, -1)
    after = a_year_on(flocks, measures, nudged.reshape(len(rates), -1)).reshape(starts.shape)
    ends = np.log(after.clip(0) + OFFSET)
    slopes = (ends[:, 1:] - ends[:, :1]) / NUDGE
    ages, shocks = slopes[:, :2], slopes[:, 2:] * variation
    carried = np.einsum("ikn,jkn->ijn", np.einsum("ikn,kjn->ijn", ages, covariance), ages)
    return ends[:, 0], carried + np.einsum("ikn,jkn->ijn", shocks, shocks)


def filtered(
    counts: Array, done: Array, unmanaged: float, rates: Array, error: Array, variation: Array
) -> Filtered:
    """Run the filter through two or more yearly `counts` of all birds, NaN where there was none.

    `done` is by [year, measure], and `rates` by [rate, draw] in the order of `CityRates`. `error`
    and `variation` are each draw's counting error and yearly variation, as spreads of logs.
    `unmanaged` is the number with no management that was entered.
    """
    mean, covariance, density = _first(counts[0], unmanaged, rates[UNMANAGED], error, variation)
    log_likelihood, strays = np.log(density), np.zeros((len(counts), len(error)))
    for year, measures in enumerate(done, 1):
        mean, covariance = _predicted(mean, covariance, measures, rates, variation)
        if np.isnan(counts[year]):
            continue
        total = np.exp(mean).sum(axis=0)
        shares = np.exp(mean) / total
        shared = (covariance * shares).sum(axis=1)
        doubt = (shared * shares).sum(axis=0)
        gap, spread = np.log1p(counts[year]) - np.log(total), doubt + error**2
        density = (1 - STRAY) * _density(gap, spread) + STRAY * STRAY_DENSITY
        log_likelihood += np.log(density)
        strays[year] = stray = STRAY * STRAY_DENSITY / density
        mean = mean + ((1 - stray) * shared * gap / spread).clip(-LARGEST_UPDATE, LARGEST_UPDATE)
        narrowing = (1 - stray) * (1 / spread - stray * (gap / spread) ** 2)
        covariance = covariance - narrowing * shared[:, None] * shared
    young, adults = (np.exp(mean) - OFFSET).clip(1e-9)
    gain = doubt / spread
    log_today = np.log(total) + gain * gap
    return Filtered(log_likelihood, log_today, gain * error**2, young / (young + adults), strays)
