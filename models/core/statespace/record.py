"""The forecast of the next count, and how such forecasts did in past years."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import stats

from models.core.arrays import Array
from models.core.statespace.posterior import Posterior

UNLIKELY = 0.02


@dataclass(frozen=True)
class NextCount:
    """The forecast of a year's count, in the counts' own units and with their error."""

    year: int
    low: float
    median: float
    high: float


def next_count(fit: Posterior, level: float, year: int | None = None) -> NextCount:
    """Forecast the count of `year`, or of the next year, with a range that holds `level`."""
    year = max(fit.forecasts) if year is None else year
    return NextCount(year, *fit.forecasts[year].band(level))


@dataclass(frozen=True)
class Trial:
    """A past forecast, the `count` that came, and the band of "same as last year"."""

    forecast: NextCount
    count: float
    naive: tuple[float, float]

    @property
    def held(self) -> bool:
        """Whether the count fell within the forecast's range."""
        return self.forecast.low <= self.count <= self.forecast.high


@dataclass(frozen=True)
class TrackRecord:
    """Past forecasts beside their counts. Each range was meant to hold with the chance `level`."""

    level: float
    trials: Sequence[Trial]

    @property
    def held(self) -> int:
        """The number of counts that fell within their forecast's range."""
        return sum(trial.held for trial in self.trials)

    @property
    def too_narrow(self) -> bool:
        """Whether more counts missed their ranges than chance can well explain."""
        return bool(stats.binom.cdf(self.held, len(self.trials), self.level) < UNLIKELY)

    def _score(self, bands: Sequence[tuple[float, float]]) -> float:
        """Return the interval score of Gneiting and Raftery (2007), on logs. Lower is better."""
        (low, high), counts = np.log(bands).T, np.log([trial.count for trial in self.trials])
        missed = (low - counts).clip(0) + (counts - high).clip(0)
        return float((high - low + 2 / (1 - self.level) * missed).sum())

    @property
    def score(self) -> float | None:
        """The interval score over that of "same as last year"; None if that is 0 or untried."""
        naive = self._score([trial.naive for trial in self.trials]) if self.trials else 0
        ours = [(trial.forecast.low, trial.forecast.high) for trial in self.trials]
        return self._score(ours) / naive if naive else None

    def summary(self) -> dict[str, Any]:
        """Return the tallies, the score and each year's forecast, for the JSON results."""
        years = [asdict(trial.forecast) | {"count": trial.count} for trial in self.trials]
        return {"forecasts": len(years), "held": self.held, "score": self.score, "years": years}


def _naive_band(counts: Array, level: float) -> tuple[float, float]:
    """Return the range of "same as last year": the last count, give or take earlier changes."""
    changes = np.diff(np.log(counts))
    reach = stats.t.ppf((1 + level) / 2, len(changes)) * np.sqrt(np.mean(changes**2))
    return counts[-1] * np.exp(-reach), counts[-1] * np.exp(reach)


@lru_cache(maxsize=32)
def track_record(fit: Posterior, level: float) -> TrackRecord:
    """Set each recent count beside the forecast that the years before it gave."""
    counts, trials = fit.series.observed * fit.series.counted_share, []
    for i, (year, count) in enumerate(zip(fit.series.years, counts.tolist(), strict=True)):
        if year in fit.forecasts and np.isfinite(count):
            naive = _naive_band(counts[:i][np.isfinite(counts[:i])], level)
            trials.append(Trial(next_count(fit, level, year), count, naive))
    return TrackRecord(level, trials)
