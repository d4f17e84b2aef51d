import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.core.statespace import filter
from models.core.statespace.posterior import posterior
from models.core.statespace.priors import Priors
from models.core.statespace.record import next_count, track_record
from models.core.statespace.series import CountSeries


def series_of(counts, removals=(), **named):
    known = (
        {2000 + i: n for i, n in enumerate(row) if n is not None} for row in (counts, removals)
    )
    return CountSeries.of(*known, **named)


def simulated(rng, years, growth=0.25, crowding=2e-4, variation=0.08, error=0.1):
    size, counts, removals = 500.0, [], []
    for _ in range(years):
        counts.append(size * np.exp(error * rng.normal()))
        removals.append(round(rng.uniform(0.05, 0.25) * size))
        left = size - removals[-1]
        size = left * np.exp(growth - crowding * left + variation * rng.normal())
    return counts, removals


def test_with_no_crowding_or_removal_it_is_the_gaussian_conditional():
    counts, (growth, variation, error) = [100, 130, None, 150, 210], (0.15, 0.1, 0.2)
    rates = np.array([[growth, 0, variation, error]])
    results = filter.run_filter(series_of(counts).table, rates, 6)
    years, seen = np.arange(6), [1, 3, 4]
    mean = np.log(100) + growth * years
    joint = error**2 + variation**2 * np.minimum.outer(years, years)
    gain = joint[:, seen] @ np.linalg.inv(joint[np.ix_(seen, seen)] + error**2 * np.eye(3))
    means, variances = filter.smoothed(results)
    assert means[:, 0] == pytest.approx(mean + gain @ (np.log([130, 150, 210]) - mean[seen]))
    assert variances[:, 0] == pytest.approx(np.diag(joint - gain @ joint[seen]))


@pytest.mark.parametrize("share", [0.1, 0.45])
def test_with_removals_and_crowding_it_agrees_with_particles(share):
    rng, (growth, crowding, variation, error) = np.random.default_rng(1), (0.7, 6e-4, 0.1, 0.12)
    counts = [500, 560, 520, 610, 540, 580]
    removals = [round(share * n) for n in counts]
    sizes = counts[0] * np.exp(error * rng.normal(size=400_000))
    for year, (count, removed) in enumerate(zip(counts, removals, strict=True)):
        if year:
            weights = np.exp(-((np.log(count / sizes) / error) ** 2) / 2)
            sizes = rng.choice(sizes, len(sizes), p=weights / weights.sum())
        left = sizes[sizes > removed] - removed
        sizes = left * np.exp(growth - crowding * left + variation * rng.normal(size=len(left)))
    rates = np.array([[growth, crowding, variation, error]])
    results = filter.run_filter(series_of(counts, removals).table, rates, 1)[:, 0, 0]
    assert results[filter.EXPECTED] == pytest.approx(np.log(sizes).mean(), abs=0.005)
    assert results[filter.EXPECTED_VARIANCE] ** 0.5 == pytest.approx(np.log(sizes).std(), rel=0.04)


def test_a_long_series_gives_back_its_rates():
    fit = posterior(series_of(*simulated(np.random.default_rng(2), 300)), Priors())
    low, high = np.quantile(fit.rates, [0.005, 0.995], axis=0)
    assert (low < [0.25, 2e-4, 0.08, 0.1]).all() and (high > [0.25, 2e-4, 0.08, 0.1]).all()
    assert high[3] - low[3] < 0.06 and fit.effective_draws > 500


def test_a_past_forecast_is_the_one_that_could_have_been_made_then():
    counts, removals = simulated(np.random.default_rng(3), 14)
    whole = posterior(series_of(counts, removals), Priors())
    then = next_count(posterior(series_of(counts[:8], removals[:8]), Priors()), 0.9)
    assert vars(next_count(whole, 0.9, 2008)) == pytest.approx(vars(then), rel=0.015)


def test_the_90_percent_band_holds_that_share_of_later_counts():
    rng = np.random.default_rng(4)
    fits = (posterior(series_of(*simulated(rng, 25)), Priors()) for _ in range(15))
    held = [trial.held for fit in fits for trial in track_record(fit, 0.9).trials]
    assert len(held) == 15 * 22 and np.mean(held) == pytest.approx(0.91, abs=0.04)


def test_a_share_that_counts_see_scales_the_herd_and_not_the_forecast():
    counts, removals = simulated(np.random.default_rng(5), 10)
    whole = posterior(series_of(counts, removals), Priors())
    part = posterior(series_of([n / 4 for n in counts], removals, counted_share=0.25), Priors())
    assert part.latest.band(0.9) == pytest.approx(whole.latest.band(0.9), rel=1e-4)
    assert 4 * next_count(part, 0.9).high == pytest.approx(next_count(whole, 0.9).high, rel=1e-4)


NUMBERS = st.none() | st.sampled_from([0, 1, 7, 300, 5000, 1e9])


@settings(max_examples=25, deadline=None)
@given(st.lists(st.tuples(NUMBERS, NUMBERS), max_size=6))
def test_any_history_gives_an_ordered_band(rows):
    counts, removals = zip((40, 0), (0, None), (55, 5), *rows, strict=True)
    forecast = next_count(posterior(series_of(counts, removals), Priors()), 0.9)
    assert 0 <= forecast.low <= forecast.median <= forecast.high < np.inf
