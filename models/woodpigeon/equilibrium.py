"""Equilibria of the yearly map, many at a time, and the efforts that end the population."""

from typing import Any

import numpy as np
from scipy.optimize import approx_fprime, brentq

from models.core.arrays import Array
from models.core.compiled import compiled
from models.woodpigeon.dynamics import Ages, WoodpigeonRates, one_year


@compiled
def _equilibria(cases: Array) -> Array:
    """Return the ages at rest for each row of rates, shooting and eggs; NaN if never at rest."""
    settled = np.zeros((len(cases), 3))
    for i, case in enumerate(cases):
        spared, x = 1 - case[8], (1.5, 0.5, 0.3)
        # Lifetime daughters of a female with no competitors.
        if case[0] * (1 - case[9]) * (spared + spared**2 + spared**3) <= 1:
            continue
        settled[i] = np.nan
        for _ in range(1_000_000):
            before, x = x, one_year(x, case[8], case[9], case)[0]
            if abs(x[0] - before[0]) + abs(x[1] - before[1]) + abs(x[2] - before[2]) < 1e-10:
                settled[i, 0], settled[i, 1], settled[i, 2] = x
                break
    return settled


def equilibria(rates: WoodpigeonRates, shooting: Any = 0.0, eggs: Any = 0.0) -> Array:
    """Return the females of each age at rest under a steady effort, in units of 1/k.

    The efforts and any of the rates may be arrays, which broadcast. Ages run along a new last axis.
    """
    cases = np.stack(np.broadcast_arrays(*rates, shooting, eggs), axis=-1).astype(float)
    settled = _equilibria(cases.reshape(-1, 10))
    if np.isnan(settled).any():
        raise ArithmeticError("An equilibrium did not converge.")
    return settled.reshape(*cases.shape[:-1], 3)


def modulus(ages: Array, rates: WoodpigeonRates, shooting: float, eggs: float) -> float:
    """Return the Jacobian's spectral radius at `ages`, which is below 1 if they are stable."""

    def next_year(x: Array) -> Ages:
        return one_year(tuple(x), shooting, eggs, np.array(rates))[0]

    return float(np.abs(np.linalg.eigvals(approx_fprime(ages, next_year, 1e-7))).max())


def ending_shooting(fecundity: float) -> float:
    """Return the share shot each year, in any month, that alone ends the population."""
    if 3 * fecundity <= 1:
        return 0.0
    spared = brentq(lambda s: fecundity * (s + s**2 + s**3) - 1, 0, 1, xtol=1e-13)
    return 1 - spared


def ending_egg_removal(fecundity: float) -> float:
    """Return the share of eggs removed each year that alone ends the population."""
    return 1 - 1 / max(3 * fecundity, 1)
