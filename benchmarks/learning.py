"""Tests what a city gains by learning: `python -m benchmarks.learning [CITIES]`.

Each made-up city has true rates of its own. It is counted and re-planned every year, once with
learning and once without, in the same weather and with the same counting errors.
"""

import sys
from typing import Any

import numpy as np

from tests.models.city.cities import made_up, managed

YEARS, DEADLINE = 8, 5
TRIED = 0.25  # The least cut in food that counts as a year of the campaign.
Runs = list[list[Any]]  # By city, then by year.


def run(seeds: range, years: int, learn: bool, **rates: float) -> Runs:
    """Manage each made-up city for `years`, and return its log."""
    cities = (made_up(seed, **rates) for seed in seeds)
    return [managed(city, terms | {"learn": learn}, years) for city, terms in cities]


def kept(runs: Runs) -> Any:
    """Return each city's share of the years after the deadline in which the limits always held."""
    return np.array([np.mean([year.within_limits for year in log[DEADLINE:]]) for log in runs])


def spent(runs: Runs) -> Any:
    """Return each city's whole cost."""
    return np.array([sum(year.cost for year in log) for log in runs])


def row(name: str, runs: Runs) -> str:
    """Return a row of the table. The first year's forecast has no history, and is left out."""
    later = [year for log in runs for year in log[1:]]
    held = np.mean([year.forecast.low <= year.count <= year.forecast.high for year in later])
    miss = np.mean([abs(year.forecast.median / year.count - 1) for year in later])
    shares = (f"{each:.1%}" for each in (held, miss, kept(runs).mean()))
    return " | ".join([name, str(len(later)), *shares, f"{spent(runs).mean():,.0f}"])


def fourth_year(name: str, runs: Runs) -> str:
    """Say how far the fourth year's forecasts were from the true birds, and from the counts."""
    parts = [name]
    for against in ("birds", "count"):
        misses = np.array(
            [abs(log[3].forecast.median / getattr(log[3], against) - 1) for log in runs]
        )
        within = f"{(misses <= 0.1).sum()} of {len(runs)} within 10%"
        parts.append(
            f"{against}: mean miss {misses.mean():.1%}, worst {misses.max():.1%}, {within}"
        )
    return " | ".join(parts)


def main() -> None:
    """Print the forecasts' record, the limits kept and the cost, with learning and without."""
    seeds = range(int(sys.argv[1]) if sys.argv[1:] else 60)
    print("advice | forecasts | in the 90% range | mean miss | years within limits | mean cost")
    learning, fixed = (run(seeds, YEARS, learn) for learn in (True, False))
    print(row("learning", learning), row("not learning", fixed), sep="\n")
    gains = kept(learning) - kept(fixed)
    error = gains.std(ddof=1) / np.sqrt(len(gains))
    print(f"Gain in years within limits: {gains.mean():+.1%}, with a standard error of {error:.1%}")
    both = (kept(learning) == 1) & (kept(fixed) == 1)
    ratio = spent(learning)[both].sum() / max(spent(fixed)[both].sum(), 1)
    print(f"In the {both.sum()} cities that kept the limits either way, learning cost {ratio:.0%}")
    print(
        "The fourth year's forecast, if the campaign does a third of what is ordered:", flush=True
    )
    for name, learn in (("learning", True), ("not learning", False)):
        runs = run(seeds[: len(seeds) // 2], 4, learn, campaign=1 / 3)
        tried = [log for log in runs if sum(year.orders[3] >= TRIED for year in log[:3]) >= 2]
        print(fourth_year(f"{name}, all cities", runs))
        print(fourth_year(f"{name}, after two years of the campaign", tried), flush=True)


if __name__ == "__main__":
    main()
