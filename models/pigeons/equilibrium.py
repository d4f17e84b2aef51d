"""Where one site's flock settles under a steady effort: Propositions 1 and 2."""

import math

import numpy as np

from models.core.arrays import Array
from models.pigeons.dynamics import Effort, PigeonRates
from models.pigeons.effort import breeding_factor


def extinction_factor(rates: PigeonRates) -> float:
    """Return the h at or below which the flock dies out, where θ of equation (17) is zero."""
    return (1 + rates.maturation) * rates.adult_death / (rates.maturation * rates.birth)


def _recruitment(rates: PigeonRates) -> float:
    """Return νρ: the rate at which juveniles mature, over the rate at which adults die."""
    return rates.maturation * rates.juvenile_death / rates.adult_death


def settled_state(factor: float, rates: PigeonRates) -> tuple[float, float]:
    """Return the juveniles and adults at rest when h is `factor`: equation (18), or zeros."""
    threshold = extinction_factor(rates)
    adults = max((factor - threshold) / (factor + threshold), 0.0)
    return math.sqrt(0.25 + adults * (1 + adults) / _recruitment(rates)) - 0.5, adults


def settled_total(factor: float, rates: PigeonRates) -> float:
    """Return the birds at rest when h is `factor`, as a share of the capacity."""
    return sum(settled_state(factor, rates))


def balanced_adults(total: float, rates: PigeonRates) -> float:
    """Return the adults in a flock of `total` whose maturing young just replace dying adults."""
    ratio = _recruitment(rates)
    linear, constant = 1 + ratio * (1 + 2 * total), ratio * total * (1 + total)
    return 2 * constant / (linear + math.sqrt(linear**2 + 4 * (1 - ratio) * constant))


def factor_to_settle_at(total: float, rates: PigeonRates) -> float:
    """Return the h under which the flock settles at `total`; above 1 if it never grows so large."""
    adults = balanced_adults(total, rates)
    return extinction_factor(rates) * (1 + adults) / (1 - adults) if adults < 1 else math.inf


def eigenvalues(effort: Effort, rates: PigeonRates) -> Array:
    """Return the eigenvalues of the Jacobian (25) where `effort` settles, with the slowest last."""
    juveniles, adults = settled_state(breeding_factor(effort), rates)
    stress = (1 + effort.eggs) * (1 + effort.food**2)
    young = stress * rates.juvenile_death * (1 + 2 * juveniles)
    old = stress * rates.adult_death * (1 + 2 * adults)
    births = stress * breeding_factor(effort) * rates.birth * (1 - 2 * adults)
    jacobian = [[-(1 + rates.maturation) * young, births], [rates.maturation * young, -old]]
    return np.sort(np.linalg.eigvals(jacobian))
