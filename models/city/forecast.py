"""A city's futures once it has learned from its counts, and the forecast of its next count."""

import numpy as np

from models.city.dynamics import BIRTH_FACTOR, DEATH_FACTOR, a_year_on
from models.city.inputs import CityInputs
from models.city.learning import Lesson
from models.city.priors import RATES
from models.core.arrays import Array
from models.core.statespace.record import NextCount
from models.core.uncertainty.noise import DataNoise, Draws, Sampling, entered

FORECAST_FUTURES = 4000


def learned_noise(lesson: Lesson) -> DataNoise:
    """Draw each future's rates, noise and birds today together, from what the counts allow.

    The factors are on the rates and the number of birds that the plan uses.
    """
    priors, size = lesson.priors, len(RATES)
    planned = np.array(lesson.rates[:size], dtype=float)

    def draw(sampling: Sampling) -> Draws:
        rates, years, counts = sampling.streams()
        picks = rates.integers(len(lesson.factors), size=sampling.futures)
        factors = lesson.factors[picks]
        error, variation = priors.noise_at(factors)
        shocks = np.exp(variation * years.normal(size=(2, sampling.years, len(picks)))).T
        errors = np.exp(error * counts.normal(size=(sampling.counts, len(picks)))).T
        errors[:, 0] = max(lesson.today, 1) / lesson.todays[picks].clip(1)
        on_planned = priors.rates_at(factors)[:size].T / np.where(planned > 0, planned, 1)
        return Draws(on_planned, np.dstack([shocks, np.ones(shocks.shape[:2])]), errors)

    error, variation = lesson.noise
    return DataNoise(draw, variation, error)


def next_count(inputs: CityInputs, orders: Array) -> NextCount:
    """Forecast the count that follows a year of these `orders`, with a range of `band_level`."""
    terms, sampling = inputs.terms, Sampling(inputs.seed, False, FORECAST_FUTURES, 1, 2)
    if lesson := inputs.lesson:
        draws = learned_noise(lesson).draw(sampling)
    else:
        draws = entered(inputs, inputs.doubts, sampling)
    rates = np.repeat(terms.numbers[:, None], FORECAST_FUTURES, axis=1)
    rates[: len(RATES)] *= draws.rates.T
    rates[[BIRTH_FACTOR, DEATH_FACTOR]] *= draws.shocks[:, 0, :2].T
    birds = a_year_on(terms.start[:, None] / draws.errors[:, 0], orders, rates).sum(axis=0)
    counts, level = inputs.counted_share * birds * draws.errors[:, 1], inputs.band_level
    band = np.quantile(counts, [(1 - level) / 2, 0.5, (1 + level) / 2])
    return NextCount(inputs.year + 1, *band.tolist())
