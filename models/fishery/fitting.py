"""The fit of the fishery's five parameters to yearly stocks and catches."""

from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.messages import N_
from models.core.uncertainty.fitting import CannotFit, Fit, Parameter, SeriesFit, fit_series
from models.core.uncertainty.inputs import History
from models.fishery.inputs import MOST_TONNES, FisheryInputs
from models.fishery.lotka_volterra import LotkaVolterra


def _fit_species(history: Array, species: int, parameters: list[Parameter]) -> SeriesFit:
    """Fit one species' parameters, by predicting each year's stock from the year before.

    Each error is weighted by one over that earlier stock.
    """
    years, observed = history[:, 0], history[:, 1 + 2 * species]
    follows = np.diff(years, prepend=np.nan) == 1
    before = np.where(follows[:, None], np.roll(history, 1, axis=0), np.nan)
    opening, catch = before[:, [1, 3]], before[:, 2 + 2 * species]
    weights = 1 / np.where(opening[:, species] > 0, opening[:, species], np.nan)

    def predict(values: Array) -> Array:
        # The other species' parameters have no effect on this one's next stock.
        rates = (1, 1, values[0], 0, values[1]) if species else (*values[:2], 0, values[2], 0)
        return LotkaVolterra(*rates).unfished(opening)[:, species] - catch

    def residuals(values: Array) -> Array:
        return (predict(values) - observed) * weights

    return fit_series(parameters, years, observed, predict, residuals)


def fit(inputs: FisheryInputs) -> Fit:
    """Fit the five parameters to the history. Raises `CannotFit` without both species' data."""
    return _fitted(inputs.history)


@lru_cache(maxsize=16)
def _fitted(rows: History) -> Fit:
    """Fit both species to rows of a year, and then the stock and catch of prey and predator."""
    history = np.array(rows, dtype=float).reshape(-1, 5)
    prey, predator = (np.nanmax(history[:, column], initial=0) for column in (1, 3))
    if not (prey and predator):
        raise CannotFit(
            N_("The predator's columns are missing, and a two-species fit needs both.")
            if prey
            else N_("The prey's columns are missing, and a two-species fit needs both.")
        )
    crowding_range = max(prey / 2, 10), min(100 * prey + 20, MOST_TONNES)
    predation_range = 1e-12, min(5 / predator, 1)
    of_prey = [
        Parameter("anchovy_growth", [2, 1.3], 1.01, 4, False),
        Parameter("anchovy_crowding", [3 * prey, 8 * prey], *crowding_range),
        Parameter("predation", [0.3 / predator, 0.1 / predator], *predation_range, False),
    ]
    of_predator = [
        Parameter("hake_survival", [0.8], 0.01, 0.999, False),
        Parameter("conversion", [0.3 / prey], 1e-14, min(10 / prey, 1), False),
    ]
    return Fit.of(_fit_species(history, 0, of_prey), _fit_species(history, 1, of_predator))
