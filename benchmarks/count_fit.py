"""Times the fit to counts against the number of years: `python -m benchmarks.count_fit`."""

import statistics
import time

import numpy as np

from models.core.statespace.posterior import posterior
from models.core.statespace.priors import Priors
from tests.models.counts.test_statespace import series_of, simulated

RUNS = 7


def seconds(years: int, seed: int) -> float:
    """Return the seconds taken to fit a made-up series of this many years."""
    series, start = series_of(*simulated(np.random.default_rng(seed), years)), time.perf_counter()
    posterior(series, Priors())
    return time.perf_counter() - start


def main() -> None:
    """Print the median time of a fit to 30, 100 and 300 years."""
    seconds(10, RUNS)
    times = {n: statistics.median(seconds(n, seed) for seed in range(RUNS)) for n in (30, 100, 300)}
    print("years | seconds | ÷ that of 30 years | in proportion")
    for years, taken in times.items():
        print(f"{years} | {taken:.2f} | {taken / times[30]:.1f} | {years / 30:.1f}")


if __name__ == "__main__":
    main()
