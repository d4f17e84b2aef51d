"""The pigeons' fit to counts."""

from functools import lru_cache

import numpy as np

from models.arrays import Array
from models.pigeons.dynamics import rollout
from models.pigeons.equilibrium import balanced_adults
from models.pigeons.inputs import MOST_BIRDS, PigeonInputs
from models.pigeons.site import Site
from models.uncertainty.fitting import Fit, Parameter, fit_counts, rescaled


@lru_cache(maxsize=16)
def fit(inputs: PigeonInputs) -> Fit:
    """One site's capacity and birth rate, starting from a flock whose ages are in balance."""
    history, rates = inputs.history_frame().to_numpy(), Site.of(inputs).rates
    most = max(np.nanmax(history[:, 1], initial=0), 1)

    def trajectory(capacity: float, births: float, first: float, efforts: Array) -> Array:
        total, years = first / capacity, np.arange(len(efforts))
        adults = balanced_adults(total, rates)
        start, fitted = np.array([total - adults, adults]), rates._replace(birth=births)
        return capacity * rollout(start, years.astype(float), years, efforts[None], fitted)[0]

    scale = Parameter(
        "capacity", [most, 2 * most, 5 * most], max(most / 20, 10), min(100 * most + 10, MOST_BIRDS)
    )
    estimates, series, converged, ages = fit_counts(
        history, scale, Parameter("birth_rate", [3, 2, 1.2], 0.1, 10), trajectory
    )
    changes = {estimate.name: float(f"{estimate.value:.6g}") for estimate in estimates} | {
        "juveniles": ages[0].item(),
        "adults": ages[1].item(),
    }
    return Fit(estimates, [series], converged, rescaled(inputs, changes, "capacity"))
