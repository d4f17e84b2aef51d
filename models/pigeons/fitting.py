"""The pigeons' fit to counts."""

from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.statespace.efforts import from_counts
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.fitting import Fit, Parameter, fit_counts, keeping_limits
from models.core.uncertainty.inputs import History
from models.pigeons.dynamics import PigeonRates, rollout
from models.pigeons.equilibrium import balanced_adults
from models.pigeons.inputs import MOST_BIRDS, PigeonInputs
from models.pigeons.site import Site


def _flocks(rates: PigeonRates, total: float, efforts: Array) -> Array:
    """Each year's, from one whose ages are in balance."""
    adults, years = balanced_adults(total, rates), np.arange(len(efforts))
    start = np.array([total - adults, adults])
    return rollout(start, years.astype(float), years, efforts[None], rates)[0]


def _rates(inputs: PigeonInputs) -> PigeonRates:
    """Without the rate that is fitted, so that applying the fit does not change it."""
    return Site.of(inputs.reset("birth_rate")).rates


@lru_cache(maxsize=16)
def _fitted(rows: History, rates: PigeonRates) -> Fit:
    history = np.array(rows, dtype=float).reshape(-1, 4)
    most = max(np.nanmax(history[:, 1], initial=0), 1)

    def trajectory(capacity: float, births: float, first: float, efforts: Array) -> Array:
        return capacity * _flocks(rates._replace(birth=births), first / capacity, efforts)

    scale = Parameter(
        "capacity", [most, 2 * most, 5 * most], max(most / 20, 10), min(100 * most + 10, MOST_BIRDS)
    )
    estimates, series, converged, ages = fit_counts(
        history, scale, Parameter("birth_rate", [3, 2, 1.2], 0.1, 10), trajectory
    )
    changes = {estimate.name: float(f"{estimate.value:.6g}") for estimate in estimates}
    today = {"juveniles": ages[0].item(), "adults": ages[1].item()}
    return Fit(estimates, [series], converged, changes | today)


def fit(inputs: PigeonInputs) -> Fit:
    """One site's capacity and birth rate."""
    return keeping_limits(_fitted(inputs.history, _rates(inputs)), inputs, "capacity")


def filtered(inputs: PigeonInputs) -> Posterior | None:
    def a_year_on(effort: Array) -> float:
        return float(_flocks(_rates(inputs), 1.0, np.array([effort, effort]))[1].sum())

    return from_counts(np.array(inputs.history, dtype=float).reshape(-1, 4), a_year_on)
