"""The woodpigeons' fit to counts."""

from functools import lru_cache

import numpy as np

from models.arrays import Array
from models.uncertainty.fitting import Fit, Parameter, fit_counts, rescaled
from models.woodpigeon.dynamics import rollout
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.inputs import AGES, MOST_FEMALES, WoodpigeonInputs


@lru_cache(maxsize=16)
def fit(inputs: WoodpigeonInputs) -> Fit:
    """The local baseline and the fecundity, starting from the baseline's ages."""
    history, setting = inputs.history_frame().to_numpy(), ScaledFlock.of(inputs)
    most, size = max(np.nanmax(history[:, 1], initial=0), 1), setting.baseline_ages.sum()

    def trajectory(baseline: float, fecundity: float, first: float, efforts: Array) -> Array:
        start = np.append(setting.baseline_ages * first / baseline, [0, 0])
        years = np.arange(len(efforts))
        rates = np.array(setting.flock.rates._replace(fecundity=fecundity))
        return (
            baseline
            / size
            * rollout(start, years.astype(float), years, efforts[None], rates)[0, :, :3]
        )

    scale = Parameter(
        "baseline", [most, 3 * most, 15 * most], max(most / 30, 10), min(500 * most, MOST_FEMALES)
    )
    estimates, series, converged, ages = fit_counts(
        history, scale, Parameter("fecundity", [1.4, 0.7, 0.4], 0.05, 10), trajectory
    )
    changes = {estimate.name: float(f"{estimate.value:.6g}") for estimate in estimates} | dict(
        zip(AGES, ages.tolist(), strict=True)
    )
    return Fit(estimates, [series], converged, rescaled(inputs, changes, "baseline"))
