"""The woodpigeons' fit to counts."""

from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.statespace.efforts import from_counts
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.fitting import Fit, Parameter, fit_counts, keeping_limits
from models.core.uncertainty.inputs import History
from models.woodpigeon.dynamics import WoodpigeonRates, rollout
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.inputs import AGES, MOST_FEMALES, WoodpigeonInputs


def _flocks(rates: WoodpigeonRates, start: Array, efforts: Array) -> Array:
    years = np.arange(len(efforts))
    states = rollout(
        np.append(start, [0, 0]), years.astype(float), years, efforts[None], np.array(rates)
    )
    return states[0, :, :3]


def _rates(inputs: WoodpigeonInputs) -> tuple[WoodpigeonRates, tuple[float, ...]]:
    """Without the rate that is fitted; and the baseline's ages."""
    setting = ScaledFlock.of(inputs.reset("fecundity"))
    return setting.flock.rates, tuple(setting.baseline_ages)


@lru_cache(maxsize=16)
def _fitted(rows: History, rates: WoodpigeonRates, usual_ages: tuple[float, ...]) -> Fit:
    history = np.array(rows, dtype=float).reshape(-1, 4)
    most = max(np.nanmax(history[:, 1], initial=0), 1)

    def trajectory(baseline: float, fecundity: float, first: float, efforts: Array) -> Array:
        start = np.array(usual_ages) * first / baseline
        flocks = _flocks(rates._replace(fecundity=fecundity), start, efforts)
        return baseline / sum(usual_ages) * flocks

    scale = Parameter(
        "baseline", [most, 3 * most, 15 * most], max(most / 30, 10), min(500 * most, MOST_FEMALES)
    )
    estimates, series, converged, ages = fit_counts(
        history, scale, Parameter("fecundity", [1.4, 0.7, 0.4], 0.05, 10), trajectory
    )
    changes = {estimate.name: float(f"{estimate.value:.6g}") for estimate in estimates}
    today = dict(zip(AGES, ages.tolist(), strict=True))
    return Fit(estimates, [series], converged, changes | today)


def fit(inputs: WoodpigeonInputs) -> Fit:
    """The local baseline and the fecundity, starting from the baseline's ages."""
    return keeping_limits(_fitted(inputs.history, *_rates(inputs)), inputs, "baseline")


def filtered(inputs: WoodpigeonInputs) -> Posterior | None:
    rates, ages = _rates(inputs)

    def a_year_on(effort: Array) -> float:
        return float(_flocks(rates, np.array(ages), np.array([effort, effort]))[1].sum())

    return from_counts(np.array(inputs.history, dtype=float).reshape(-1, 4), a_year_on)
