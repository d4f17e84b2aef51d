"""The fit of the woodpigeons' local baseline and fecundity to yearly counts."""

from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.statespace.efforts import from_counts
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.fitting import Fit, Parameter, fit_with_ages, keeping_limits
from models.core.uncertainty.inputs import History
from models.woodpigeon.dynamics import WoodpigeonRates, rollout
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.inputs import AGES, MOST_FEMALES, WoodpigeonInputs


def _flocks(rates: WoodpigeonRates, start: Array, efforts: Array) -> Array:
    """Return the females by [year, age] under yearly `efforts`, from the ages in `start`."""
    years, state = np.arange(len(efforts)), np.append(start, [0, 0])
    return rollout(state, years.astype(float), years, efforts[None], np.array(rates))[0, :, :3]


def _rates(inputs: WoodpigeonInputs) -> tuple[WoodpigeonRates, tuple[float, ...]]:
    """Return the rates, and the baseline's ages.

    The user's fecundity is left out, so that applying a fit does not change the fit.
    """
    setting = ScaledFlock.of(inputs.reset("fecundity"))
    return setting.flock.rates, tuple(setting.baseline_ages)


@lru_cache(maxsize=16)
def _fitted(rows: History, rates: WoodpigeonRates, usual_ages: tuple[float, ...]) -> Fit:
    """Fit the baseline and the fecundity to rows of year, count, shooting and egg removal."""
    history = np.array(rows, dtype=float).reshape(-1, 4)
    most = max(np.nanmax(history[:, 1], initial=0), 1)

    def trajectory(baseline: float, fecundity: float, first: float, efforts: Array) -> Array:
        start = np.array(usual_ages) * first / baseline
        flocks = _flocks(rates._replace(fecundity=fecundity), start, efforts)
        return baseline / sum(usual_ages) * flocks

    low, high = max(most / 30, 10), min(500 * most, MOST_FEMALES)
    scale = Parameter("baseline", [most, 3 * most, 15 * most], low, high)
    rate = Parameter("fecundity", [1.4, 0.7, 0.4], 0.05, 10)
    return fit_with_ages(history, scale, rate, trajectory, AGES)


def fit(inputs: WoodpigeonInputs) -> Fit:
    """Fit the local baseline and the fecundity to the history, keeping the limits in females."""
    return keeping_limits(_fitted(inputs.history, *_rates(inputs)), inputs, "baseline")


def filtered(inputs: WoodpigeonInputs) -> Posterior | None:
    """Filter the counts, to tell yearly variation from counting error; None if they are too few."""
    rates, ages = _rates(inputs)

    def a_year_on(effort: Array) -> float:
        return float(_flocks(rates, np.array(ages), np.array([effort, effort]))[1].sum())

    return from_counts(np.array(inputs.history, dtype=float).reshape(-1, 4), a_year_on)
