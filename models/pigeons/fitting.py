"""The fit of one site's capacity and birth rate to yearly counts."""

from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.statespace.efforts import from_counts
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.fitting import Fit, Parameter, fit_with_ages, keeping_limits
from models.core.uncertainty.inputs import History
from models.pigeons.dynamics import PigeonRates, rollout
from models.pigeons.equilibrium import balanced_adults
from models.pigeons.inputs import MOST_BIRDS, PigeonInputs
from models.pigeons.site import Site


def _flocks(rates: PigeonRates, total: float, efforts: Array) -> Array:
    """Return flocks by [year, age] under yearly `efforts`, from `total` birds in balance."""
    adults, years = balanced_adults(total, rates), np.arange(len(efforts))
    start = np.array([total - adults, adults])
    return rollout(start, years.astype(float), years, efforts[None], rates)[0]


def _rates(inputs: PigeonInputs) -> PigeonRates:
    """Return the rates with the default birth rate, so that applying a fit does not change it."""
    return Site.of(inputs.reset("birth_rate")).rates


@lru_cache(maxsize=16)
def _fitted(rows: History, rates: PigeonRates) -> Fit:
    """Fit the capacity and the birth rate to rows of year, count, egg removal and food limit."""
    history = np.array(rows, dtype=float).reshape(-1, 4)
    most = max(np.nanmax(history[:, 1], initial=0), 1)

    def trajectory(capacity: float, births: float, first: float, efforts: Array) -> Array:
        return capacity * _flocks(rates._replace(birth=births), first / capacity, efforts)

    low, high = max(most / 20, 10), min(100 * most + 10, MOST_BIRDS)
    scale = Parameter("capacity", [most, 2 * most, 5 * most], low, high)
    rate = Parameter("birth_rate", [3, 2, 1.2], 0.1, 10)
    return fit_with_ages(history, scale, rate, trajectory, ("juveniles", "adults"))


def fit(inputs: PigeonInputs) -> Fit:
    """Fit the first site's capacity and birth rate to its history, keeping the limits in birds."""
    return keeping_limits(_fitted(inputs.history, _rates(inputs)), inputs, "capacity")


def filtered(inputs: PigeonInputs) -> Posterior | None:
    """Filter the counts, to tell yearly variation from counting error; None if they are too few."""

    def a_year_on(effort: Array) -> float:
        return float(_flocks(_rates(inputs), 1.0, np.array([effort, effort]))[1].sum())

    return from_counts(np.array(inputs.history, dtype=float).reshape(-1, 4), a_year_on)
