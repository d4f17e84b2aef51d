"""The filter for a history of counts and of efforts, such as a share of eggs removed."""

from collections.abc import Callable

import numpy as np

from models.core.arrays import Array
from models.core.statespace.posterior import Posterior, posterior
from models.core.statespace.priors import Priors
from models.core.statespace.series import FEWEST_COUNTS, LONGEST_SPAN, CountSeries


def from_counts(history: Array, a_year_on: Callable[[Array], float]) -> Posterior | None:
    """Fit rows of year, count and efforts; None if there are too few counts, or only zeros.

    `a_year_on` gives the model's number after a year of some efforts. Blank efforts are none.
    """
    counts = {int(year): count for year, count in history[:, :2].tolist() if np.isfinite(count)}
    recent = {year: count for year, count in counts.items() if year > max(counts) - LONGEST_SPAN}
    if len(recent) < FEWEST_COUNTS or not any(counts.values()):
        return None
    idle = max(a_year_on(np.zeros(history.shape[1] - 2)), 1e-12)
    effects = {
        int(row[0]): float(np.log(np.clip(a_year_on(np.nan_to_num(row[2:])) / idle, 0.01, 2)))
        for row in history
        if np.nansum(row[2:])
    }
    return posterior(CountSeries.of(recent, {}, effects), Priors())
