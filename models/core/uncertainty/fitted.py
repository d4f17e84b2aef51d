"""Futures that take their rates and their yearly scatter from a fit to the data."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from models.core.arrays import Array
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.fitting import Fit
from models.core.uncertainty.futures import Simulator
from models.core.uncertainty.inputs import UncertainInputs
from models.core.uncertainty.noise import DataNoise, Draws, Sampling, entered

TRIAL_PUSH, LEAST_RESPONSE = 0.01, 0.15


def _response(simulator: Simulator) -> float:
    """Return the share of a push, spread over a year, that crowding has not undone by its end."""
    year, steps = replace(simulator, steps=simulator.steps_a_year), simulator.steps_a_year
    pushes = np.exp([0, TRIAL_PUSH / steps]).reshape(2, 1, 1)
    draws = year.exact_draws(2)._replace(scales=np.ones((2, 1)), pushes=pushes)
    plain, pushed = year.totals(year.path(next(iter(year.policies.values())), draws)[-1])[:, 0]
    return max(np.log(pushed / plain) / TRIAL_PUSH, LEAST_RESPONSE) if plain > 0 else 1.0


def _scatter(fit: Fit, random: np.random.Generator, futures: int) -> Array:
    """Draw standard deviations that the fit's residuals allow, of shape (futures, series)."""
    columns = []
    for series in fit.series:
        freedom = max(len(series.misses) - len(series.refits()), 1)
        columns.append(np.sqrt((series.misses**2).sum() / random.chisquare(freedom, futures)))
    return np.column_stack(columns)


def with_fit(
    simulator: Simulator,
    inputs: UncertainInputs,
    fit: Fit,
    places: Mapping[str, int | None],
    counts: Posterior | None,
) -> Simulator:
    """Return the simulator with its noise drawn from `fit`, in place of the entered spreads.

    `places` has each fitted input's index among the rates, or None for the model's scale. The
    posterior `counts` separates yearly variation from counting error. Without it, all of the
    fit's scatter is taken as yearly variation, and the counting error is the one entered.
    """

    def draw(sampling: Sampling) -> Draws:
        futures, (rates, years, errors) = sampling.futures, sampling.streams()
        factors = np.ones((futures, len(simulator.rates) + 1))
        for refits in (series.refits() for series in fit.series):
            picks = rates.random(futures)
            for name in places.keys() & refits.keys():
                drawn = refits[name][(picks * len(refits[name])).astype(int)]
                factors[:, -1 if places[name] is None else places[name]] = drawn / fit.changes[name]
        if counts:
            variation, error = np.hsplit(rates.choice(counts.rates[:, 2:], futures), 2)
            miscounts = np.exp(error * errors.normal(size=(sampling.counts, futures)).T)
        else:
            variation = _scatter(fit, rates, futures)
            miscounts = entered(inputs, (), sampling).errors
        shocks = years.normal(size=(sampling.years, *variation.shape)) * variation
        pushes = np.exp(shocks.swapaxes(0, 1) / (_response(simulator) * simulator.steps_a_year))
        calm = np.ones((futures, sampling.years, 3))
        return Draws(factors[:, :-1], calm, miscounts, factors[:, -1:], pushes)

    if counts:
        return replace(simulator, noise=DataNoise(draw, *counts.typical[2:]))
    widest = max(float(np.sqrt(np.mean(series.misses**2))) for series in fit.series)
    return replace(simulator, noise=DataNoise(draw, widest, None))
