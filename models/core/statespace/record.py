"""The next count, and how such forecasts did in past years."""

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
    """In the units of the counts, with their error."""

    year: int
    low: float
    median: float
    high: float


def next_count(fit: Posterior, level: float, year: int | None = None) -> NextCount:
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
        return self.forecast.low <= self.count <= self.forecast.high


@dataclass(frozen=True)
class TrackRecord:
    level: float
    trials: Sequence[Trial]

    @property
    def held(self) -> int:
        return sum(trial.held for trial in self.trials)

    @property
    def too_narrow(self) -> bool:
        """Chance hardly explains so many misses."""
        return bool(stats.binom.cdf(self.held, len(self.trials), self.level) < UNLIKELY)

    def _score(self, bands: Sequence[tuple[float, float]]) -> float:
        """The interval score of Gneiting and Raftery (2007), on logs: lower is better."""
        (low, high), counts = np.log(bands).T, np.log([trial.count for trial in self.trials])
        missed = (low - counts).clip(0) + (counts - high).clip(0)
        return float((high - low + 2 / (1 - self.level) * missed).sum())

    @property
    def score(self) -> float | None:
        """As a share of that of "same as last year"; None if that is perfect, or untried."""
        naive = self._score([trial.naive for trial in self.trials]) if self.trials else 0
        ours = [(trial.forecast.low, trial.forecast.high) for trial in self.trials]
        return self._score(ours) / naive if naive else None

    def summary(self) -> dict[str, Any]:
        years = [asdict(trial.forecast) | {"count": trial.count} for trial in self.trials]
        return {"forecasts": len(years), "held": self.held, "score": self.score, "years": years}


def _naive_band(counts: Array, level: float) -> tuple[float, float]:
    """The last count, give or take the changes between earlier ones."""
    changes = np.diff(np.log(counts))
    reach = stats.t.ppf((1 + level) / 2, len(changes)) * np.sqrt(np.mean(changes**2))
    return counts[-1] * np.exp(-reach), counts[-1] * np.exp(reach)


@lru_cache(maxsize=32)
def track_record(fit: Posterior, level: float) -> TrackRecord:
    counts, trials = fit.series.observed * fit.series.counted_share, []
    for i, (year, count) in enumerate(zip(fit.series.years, counts.tolist(), strict=True)):
        if year in fit.forecasts and np.isfinite(count):
            naive = _naive_band(counts[:i][np.isfinite(counts[:i])], level)
            trials.append(Trial(next_count(fit, level, year), count, naive))
    return TrackRecord(level, trials)
