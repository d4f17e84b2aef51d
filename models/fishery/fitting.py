"""The fishery's fit to stocks and catches."""

from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.messages import N_
from models.core.uncertainty.fitting import (
    CannotFit,
    Fit,
    FittedSeries,
    Parameter,
    ParameterEstimate,
    fit_series,
)
from models.core.uncertainty.inputs import History
from models.fishery.inputs import MOST_TONNES, FisheryInputs
from models.fishery.lotka_volterra import LotkaVolterra


def _fit_species(
    history: Array, species: int, parameters: list[Parameter]
) -> tuple[list[ParameterEstimate], FittedSeries, bool]:
    """Each year's stock from the year before's, weighted by one over that opening stock."""
    years, observed = history[:, 0], history[:, 1 + 2 * species]
    before = np.vstack(
        [np.full(5, np.nan), np.where(np.diff(years)[:, None] == 1, history[:-1], np.nan)]
    )
    opening, catch = before[:, [1, 3]], before[:, 2 + 2 * species]

    def predict(values: Array) -> Array:
        system = (
            LotkaVolterra(1, 1, values[0], 0, values[1])
            if species
            else LotkaVolterra(values[0], values[1], 0, values[2], 0)
        )
        return system.unfished(opening)[:, species] - catch

    weights = 1 / np.where(opening[:, species] > 0, opening[:, species], np.nan)
    return fit_series(
        parameters, years, observed, predict, lambda values: (predict(values) - observed) * weights
    )


def fit(inputs: FisheryInputs) -> Fit:
    return _fitted(inputs.history)


@lru_cache(maxsize=16)
def _fitted(rows: History) -> Fit:
    history = np.array(rows, dtype=float).reshape(-1, 5)
    prey, predator = (np.nanmax(history[:, column], initial=0) for column in (1, 3))
    if not (prey and predator):
        raise CannotFit(
            N_("The predator's columns are missing, and a two-species fit needs both.")
            if prey
            else N_("The prey's columns are missing, and a two-species fit needs both.")
        )
    own = [
        Parameter("anchovy_growth", [2, 1.3], 1.01, 4, False),
        Parameter(
            "anchovy_crowding",
            [3 * prey, 8 * prey],
            max(prey / 2, 10),
            min(100 * prey + 20, MOST_TONNES),
        ),
        Parameter(
            "predation", [0.3 / predator, 0.1 / predator], 1e-12, min(5 / predator, 1), False
        ),
    ]
    theirs = [
        Parameter("hake_survival", [0.8], 0.01, 0.999, False),
        Parameter("conversion", [0.3 / prey], 1e-14, min(10 / prey, 1), False),
    ]
    parts = [_fit_species(history, species, wanted) for species, wanted in enumerate((own, theirs))]
    fitted = [estimate for estimates, _, _ in parts for estimate in estimates]
    changes = {estimate.name: float(f"{estimate.value:.6g}") for estimate in fitted}
    return Fit(
        fitted, [series for _, series, _ in parts], all(done for _, _, done in parts), changes
    )
