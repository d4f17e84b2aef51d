"""Update a city's doubtful rates, and today's flock, from its counts and what was done."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import special

from models.city.dynamics import UNMANAGED, CityRates, a_year_on, settled
from models.city.filtering import MOST_CROWDED, Filtered, filtered
from models.city.history import CountRecord
from models.city.priors import LEAST_ERROR, RATES, Priors
from models.core.arrays import Array
from models.core.statespace.sampling import effective_draws, resampled, sample, scores

DRAWS = 4096
FEWEST_EFFECTIVE = 10
SUSPECT, MOST_STRAYS = 0.4, 1.5  # A count's chance of being a stray; and the sum over all counts.
NEGLIGIBLE, MOST_NEGLECTED = 0.4, 0.04  # A shift in standard deviations, and in logs.
NOISIER = 1.6  # Times the counting error that was entered.


@dataclass(frozen=True, eq=False)
class Lesson:
    """What a city's counts show, as the best single values and as equally likely draws.

    Attributes:
        priors: What was believed before.
        record: The counts and measures that were used.
        rates: The rates to plan with: about the geometric means of the draws.
        today: The number of birds today, seen or not, to plan with.
        counted: That number by today's count alone.
        young_share: The juveniles' share of those birds.
        factors: Each draw's factor on each of the prior's unknowns, by [draw, unknown].
        todays: Each draw's number of birds today.
        surplus: Each draw's birds today over those that the entered rates give, both followed from
            the first count with no bad luck.
        strays: Each year's chance that its count is a stray, from the record's first year.
        effective: The number of independent draws that the sampling was worth.
    """

    priors: Priors
    record: CountRecord
    rates: CityRates
    today: float
    counted: float
    young_share: float
    factors: Array
    todays: Array
    surplus: Array
    strays: Array
    effective: float

    @property
    def suspect_years(self) -> list[int]:
        """The years whose counts may well be strays."""
        return [self.record.first_year + int(i) for i in np.flatnonzero(self.strays > SUSPECT)]

    @property
    def noise(self) -> tuple[float, float]:
        """The typical counting error and yearly variation, as shares."""
        spreads = np.median(self.priors.noise_at(self.factors), axis=1)
        error, variation = np.sqrt(np.expm1(spreads**2)).tolist()
        return error, variation

    @property
    def noisier(self) -> bool:
        """Whether the counts scatter much more than the entered counting error allows."""
        return self.noise[0] > NOISIER * self.priors.counting_error

    @property
    def credible(self) -> bool:
        """Whether the model explains the counts well enough to plan with what it learned.

        With no measures on record, a misfit more likely means that the city itself has changed.
        """
        unrecorded = self.record.blank_years == len(self.record.done)
        if unrecorded and (self.noisier or self.strays.sum() > SUSPECT):
            return False
        return bool(self.strays.sum() < MOST_STRAYS and self.effective >= FEWEST_EFFECTIVE)


def _unrevised(first: float, done: Array, rates: Array) -> Array:
    """Return each draw's birds today plus one, followed from the `first` count alone."""
    flocks = np.outer(settled(1), np.minimum(first, MOST_CROWDED * rates[UNMANAGED]))
    for measures in done:
        flocks = a_year_on(flocks, measures, rates)
    return np.asarray(flocks.sum(axis=0) + 1)


def _shift(logs: Array) -> Array:
    """Return the mean of these draws of logs, less a part that is negligible beside their spread.

    Counts that are just as planned then leave the plan's own numbers exactly as they were.
    """
    mean, slack = logs.mean(axis=0), (NEGLIGIBLE * logs.std(axis=0)).clip(max=MOST_NEGLECTED)
    return np.asarray(mean - mean.clip(-slack, slack))


def _planned_rates(priors: Priors, factors: Array) -> CityRates:
    """Return the entered rates times the `factors`, in five digits, with no share over 1."""
    values = zip(priors.rates, factors[: len(RATES)], strict=False)
    learned = [float(f"{value * factor:.5g}") for value, factor in values]
    rates = priors.rates._replace(**dict(zip(RATES, learned, strict=True)))
    return rates._replace(reach=min(rates.reach, 1.0), efficacy=min(rates.efficacy, 1.0))


@lru_cache(maxsize=32)
def learn(record: CountRecord, priors: Priors, counted_share: float) -> Lesson:
    """Weigh draws of the rates by how well they explain a record of two or more counts.

    If today's count is a stray, it says nothing about the rates, but is still today's number.
    """
    counts = np.array(record.counts, dtype=float) / counted_share
    done = np.array([each or (0, 0, 0, 0) for each in record.done], dtype=float)
    floored = replace(priors, counting_error=max(priors.counting_error, LEAST_ERROR))
    batches = list[Filtered]()

    def log_likelihood(points: Array) -> Array:
        factors = np.exp(priors.log_factors(points))
        rates, noise = priors.rates_at(factors), floored.noise_at(factors)
        batches.append(filtered(counts, done, priors.rates.unmanaged, rates, *noise))
        return batches[-1].log_likelihood

    points, drawn_with = sample(priors.first_points(), priors.log_density, log_likelihood)
    found = Filtered(*(np.concatenate(parts, axis=-1) for parts in zip(*batches, strict=True)))
    log_weights = priors.log_density(points) + found.log_likelihood - drawn_with
    log_weights = priors.without_idle_tails(points, log_weights)
    weights, logs = special.softmax(log_weights), priors.log_factors(points)
    stray, counted = found.strays[-1], np.log1p(counts[-1])
    log_today = stray * counted + (1 - stray) * found.log_today
    variance = stray * floored.noise_at(np.exp(logs))[0] ** 2 + (1 - stray) * found.variance
    variance += stray * (1 - stray) * (counted - found.log_today) ** 2
    picks = resampled(log_weights, DRAWS, log_today)
    todays = log_today[picks] + np.sqrt(variance[picks]) * scores(DRAWS, 1, 0)[:, 0]
    factors = np.exp(logs[picks])
    ends = _unrevised(counts[0], done, priors.rates_at(np.vstack([factors, factors[:1] ** 0])))
    rates = _planned_rates(priors, np.exp(_shift(logs[picks])))
    usual = np.array(rates, float)[:, None], *floored.noise_at(np.ones((1, logs.shape[1])))
    planned = filtered(counts, done, priors.rates.unmanaged, *usual)
    return Lesson(
        priors=floored,
        record=record,
        rates=rates,
        today=float(np.expm1(counted + _shift(todays - counted)).clip(0).round()),
        counted=float(counts[-1]),
        young_share=round(float(planned.young_share[0]), 4),
        factors=factors,
        todays=np.expm1(todays).clip(0),
        surplus=ends[:-1] / ends[-1],
        strays=found.strays @ weights,
        effective=effective_draws(log_weights),
    )
