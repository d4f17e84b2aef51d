"""Where one site's flock settles under a steady effort: Propositions 1 and 2."""

import math

import numpy as np

from models.core.arrays import Array
from models.pigeons.dynamics import Effort, PigeonRates
from models.pigeons.effort import breeding_factor


def extinction_factor(rates: PigeonRates) -> float:
    """The h at which θ of equation (17) is zero: at or below it the flock dies out."""
    return (1 + rates.maturation) * rates.adult_death / (rates.maturation * rates.birth)


def _recruitment(rates: PigeonRates) -> float:
    """νρ."""
    return rates.maturation * rates.juvenile_death / rates.adult_death


def settled_state(factor: float, rates: PigeonRates) -> tuple[float, float]:
    """Juveniles and adults at the attracting equilibrium: equation (18), or none left."""
    threshold = extinction_factor(rates)
    adults = max((factor - threshold) / (factor + threshold), 0.0)
    return math.sqrt(0.25 + adults * (1 + adults) / _recruitment(rates)) - 0.5, adults


def settled_total(factor: float, rates: PigeonRates) -> float:
    return sum(settled_state(factor, rates))


def balanced_adults(total: float, rates: PigeonRates) -> float:
    """The adults in a flock of `total` whose maturing young just replace its dying adults."""
    ratio = _recruitment(rates)
    linear, constant = 1 + ratio * (1 + 2 * total), ratio * total * (1 + total)
    return 2 * constant / (linear + math.sqrt(linear**2 + 4 * (1 - ratio) * constant))


def factor_to_settle_at(total: float, rates: PigeonRates) -> float:
    """The h whose equilibrium holds `total`; above 1 where no effort is small enough."""
    adults = balanced_adults(total, rates)
    return extinction_factor(rates) * (1 + adults) / (1 - adults) if adults < 1 else math.inf


def eigenvalues(effort: Effort, rates: PigeonRates) -> Array:
    """Of the Jacobian (25) at the attracting equilibrium, slowest last."""
    juveniles, adults = settled_state(breeding_factor(effort), rates)
    stress = (1 + effort.eggs) * (1 + effort.food**2)
    young = stress * rates.juvenile_death * (1 + 2 * juveniles)
    old = stress * rates.adult_death * (1 + 2 * adults)
    births = stress * breeding_factor(effort) * rates.birth * (1 - 2 * adults)
    jacobian = [[-(1 + rates.maturation) * young, births], [rates.maturation * young, -old]]
    return np.sort(np.linalg.eigvals(jacobian))
