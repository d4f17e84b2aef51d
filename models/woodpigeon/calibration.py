"""The steady baseline that two survival rates imply: equations (11), (17) and (A.4)."""

from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array
from models.woodpigeon.dynamics import WoodpigeonRates, compete

PUBLISHED_SURVIVAL = (0.34, 0.64)
TABLE_2 = (1.435, 8.37378, 8.37182)  # Fecundity, and the abilities A and B.


def _rates(fecundity: float, c01: float, c02: float, c12: float) -> WoodpigeonRates:
    """Build the rates from three harms, since the harms of two ages to each other add up to 1."""
    return WoodpigeonRates(fecundity, c01, c02, 1 - c01, c12, 1 - c02, 1 - c12, 1.0)


def stationary_ages(juvenile: float, adult: float) -> Array:
    """Return the three ages at rest for two survival rates, by (10) and (A.4) with k = 1."""
    total = 2 * (1 - juvenile * adult**2) / (juvenile * (1 + adult + adult**2))
    shape = np.array([1, juvenile, juvenile * adult])
    return total * shape / shape.sum()


def best_survivals(juvenile: float, adult: float) -> tuple[float, float]:
    """Return the survival that juveniles, then adults, would reach if the other did no harm."""
    ages = stationary_ages(juvenile, adult)
    return 2 / (2 + ages[0]), 2 / (2 + ages[1:].sum())


def calibrated(juvenile: float, adult: float) -> WoodpigeonRates:
    """Compute the rates under which a flock at rest has these yearly survival rates.

    Both adult ages survive alike, so they compete alike: the abilities A and B are equal.
    """
    fecundity, ages = 1 / (juvenile * (1 + adult + adult**2)), stationary_ages(juvenile, adult)

    def excess(harm: float) -> float:
        survivors = compete(tuple(ages), 1.0, np.array(_rates(fecundity, harm, harm, 0.5)))
        return float(survivors[0] / ages[0] - juvenile)

    harm = float(np.clip(brentq(excess, -0.01, 1.01, xtol=1e-12), 0, 1))
    return _rates(fecundity, harm, harm, 0.5)


@lru_cache(maxsize=128)
def baseline_rates(juvenile: float, adult: float) -> WoodpigeonRates:
    """Return the paper's Table 2 for its own survival rates, and calibrated rates for others."""
    if (juvenile, adult) != PUBLISHED_SURVIVAL:
        return calibrated(juvenile, adult)
    fecundity, a, b = TABLE_2
    return _rates(fecundity, a / (a + 1), b / (b + 1), b / (a + b))
