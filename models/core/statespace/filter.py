"""A filter on log N, for many draws of the rates at once.

It keeps a mean and a variance, as a Kalman filter does. Both pass through a removal and through
crowding by their exact moments, since a straight line fails where most of a herd is taken.
"""

import math

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled

# A series' columns: the log size, its further variance, the removal, and the log of the share that
# anything else left, with its variance.
SIZE, VAGUE, REMOVED, LEFT, LEFT_DOUBT = range(5)
# A year's results: log N before and after the count is seen, each with its variance; the
# covariance with the next year; and the log likelihood of all that came before the count.
EXPECTED, EXPECTED_VARIANCE, FILTERED, VARIANCE, COVARIANCE, EVIDENCE = range(6)
LEAST_LOG, MOST_LOG, MOST_VARIANCE = -10.0, 35.0, 9.0
FAR = 5.0  # Standard deviations.


@compiled
def _above(edge: float) -> float:
    """Return the chance that a standard normal number is above `edge`."""
    return 0.5 * math.erfc(edge / math.sqrt(2))


@compiled
def _after_removal(mean: float, variance: float, removed: float) -> tuple[float, float, float]:
    """Return the mean and variance of log N after a removal, and the log chance of so many."""
    if removed <= 0:
        return mean, variance, 0.0
    spread = math.sqrt(variance)
    edge, evidence = (math.log(removed) - mean) / spread, 0.0
    if edge > FAR:
        mean, edge, evidence = math.log(removed) - FAR * spread, FAR, (FAR**2 - edge**2) / 2
    first = math.exp(mean + variance / 2)
    second = first**2 * math.exp(variance)
    if edge > -FAR - 1:
        enough = _above(edge)
        first *= _above(edge - spread) / enough
        second *= _above(edge - 2 * spread) / enough
        evidence += math.log(enough)
    left = max(first - removed, 1e-9)
    variance = min(math.log1p(max(second - first**2, 1e-18) / left**2), MOST_VARIANCE)
    return math.log(left) - variance / 2, variance, evidence


@compiled
def run_filter(table: Array, rates: Array, kept: int) -> Array:
    """Filter a `CountSeries.table`, giving an array by [result, last `kept` years, draw].

    `rates` has a row for each draw: growth, crowding per animal, yearly variation, counting error.
    """
    results = np.empty((6, kept, len(rates)))
    for draw in range(len(rates)):
        growth, crowding, variation, error = rates[draw]
        mean, variance, evidence = table[0, SIZE], error**2 + table[0, VAGUE], 0.0
        for year in range(len(table)):
            expected, expected_variance, before = mean, variance, evidence
            if year and not math.isnan(table[year, SIZE]):
                miss, total = table[year, SIZE] - mean, variance + error**2 + table[year, VAGUE]
                evidence -= (math.log(total) + miss**2 / total) / 2
                mean += miss * variance / total
                variance *= 1 - variance / total
            left, doubt, possible = _after_removal(mean, variance, table[year, REMOVED])
            shared = math.sqrt(variance * doubt)
            left, doubt = left + table[year, LEFT], doubt + table[year, LEFT_DOUBT]
            pressure = crowding * math.exp(left + doubt / 2)
            place = year - len(table) + kept
            if place >= 0:
                results[EXPECTED, place, draw] = expected
                results[EXPECTED_VARIANCE, place, draw] = expected_variance
                results[FILTERED, place, draw], results[VARIANCE, place, draw] = mean, variance
                results[COVARIANCE, place, draw] = shared * (1 - pressure)
                results[EVIDENCE, place, draw] = before
            evidence += possible
            mean = min(max(left + growth - pressure, LEAST_LOG), MOST_LOG)
            carried = doubt * (1 - 2 * pressure) + pressure**2 * math.expm1(doubt)
            variance = min(carried + variation**2, MOST_VARIANCE)
    return results


def smoothed(results: Array) -> tuple[Array, Array]:
    """Return log N's means and variances by [year, draw], given all counts (Rauch et al. 1965)."""
    means, variances = results[FILTERED].copy(), results[VARIANCE].copy()
    for year in range(len(means) - 2, -1, -1):
        expected, doubt = results[[EXPECTED, EXPECTED_VARIANCE], year + 1]
        gain = results[COVARIANCE, year] / doubt
        means[year] += gain * (means[year + 1] - expected)
        variances[year] += gain**2 * (variances[year + 1] - doubt)
    return means, variances.clip(1e-12)
