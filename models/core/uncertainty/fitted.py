"""Futures that draw from an applied fit: its joint doubt, and the data's own scatter."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from models.core.arrays import Array
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.fitting import Fit
from models.core.uncertainty.futures import Simulator
from models.core.uncertainty.inputs import UncertainInputs
from models.core.uncertainty.noise import DataNoise, Draws, Sampling, entered

NUDGE, LEAST_RESPONSE = 0.01, 0.15


def _response(simulator: Simulator) -> float:
    """How much of a push, spread over a year, shows at its end: crowding undoes the rest."""
    year, steps = replace(simulator, steps=simulator.steps_a_year), simulator.steps_a_year
    pushes = np.exp([0, NUDGE / steps]).reshape(2, 1, 1)
    exact = Draws(
        np.ones((2, len(year.rates))),
        np.ones((2, 1, 3)),
        np.ones((2, steps)),
        np.ones((2, 1)),
        pushes,
    )
    *_, (_, _, states, _) = year.moves(next(iter(year.policies.values())), *exact)
    plain, pushed = year.totals(states)[:, 0]
    return max(np.log(pushed / plain) / NUDGE, LEAST_RESPONSE) if plain > 0 else 1.0


def _scatter(fit: Fit, random: np.random.Generator, futures: int) -> Array:
    """By [future, series]: a standard deviation that its misses allow."""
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
    """`places` has each fitted input's place among the rates; None for the model's scale.

    A fit to `counts` tells the years' variation from counting error. Any other predicts each year
    from the one before, so all its scatter is taken to be the years'.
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
