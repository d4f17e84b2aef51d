"""Yearly counts, and what was done after each, as the filter reads them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from models.core.arrays import Array

FEWEST_COUNTS, LONGEST_SPAN = 3, 1000
RECENT_REMOVALS = 3  # An unknown removal is taken to be like this many before it.
LARGEST_GUESSED_SHARE = 0.7
ZERO_STANDS_FOR = 0.5  # A count of none, which has no logarithm, is some number under one.


@dataclass(frozen=True)
class CountSeries:
    """A history with an entry for each year from the first count. None is unknown.

    `sizes` are the counts, scaled up to the whole population. `removals` follow them. `effects` are
    the logarithms of what any other measures leave of the next year's number.
    """

    first_year: int
    sizes: tuple[float | None, ...]
    removals: tuple[float | None, ...]
    effects: tuple[float, ...]
    counted_share: float = 1.0

    @classmethod
    def of(
        cls,
        counts: Mapping[int, float],
        removals: Mapping[int, float],
        effects: Mapping[int, float] | None = None,
        counted_share: float = 1.0,
    ) -> "CountSeries":
        """Build the series from values by year. It ends with the last count or removal."""
        years = range(min(counts), max([*counts, *removals]) + 1)
        sizes = tuple(counts[year] / counted_share if year in counts else None for year in years)
        each_effect = tuple((effects or {}).get(year, 0.0) for year in years)
        return cls(years[0], sizes, tuple(map(removals.get, years)), each_effect, counted_share)

    @property
    def years(self) -> range:
        """The calendar years of the entries."""
        return range(self.first_year, self.first_year + len(self.sizes))

    @cached_property
    def observed(self) -> Array:
        """The sizes as an array, with NaN for unknown, and half a counted animal for 0."""
        least = ZERO_STANDS_FOR / self.counted_share
        return np.array([least if size == 0 else size for size in self.sizes], dtype=float)

    @cached_property
    def filled(self) -> Array:
        """The observed sizes with their gaps interpolated, for rough purposes."""
        known = np.flatnonzero(np.isfinite(self.observed))
        return np.interp(np.arange(len(self.sizes)), known, self.observed[known])

    def _guess(self, year: int) -> tuple[float, float]:
        """Guess the mean and variance of the log of the share that an unknown removal left."""
        known = [i for i, removal in enumerate(self.removals) if removal is not None]
        like = [i for i in known if i < year][-RECENT_REMOVALS:] or known[:RECENT_REMOVALS]
        if not like:
            return 0.0, 0.0
        shares = np.array([self.removals[i] for i in like]) / self.filled[like]
        left = np.log1p(-shares.clip(0, LARGEST_GUESSED_SHARE))
        return float(left.mean()), float(left.var() + (left.mean() / 3) ** 2)

    @cached_property
    def table(self) -> Array:
        """A row for each year, and one for the year after, in the columns that `filter` names."""
        rows = []
        for i, (removal, effect) in enumerate(zip(self.removals, self.effects, strict=True)):
            left, doubt = self._guess(i) if removal is None else (0.0, 0.0)
            vague = float(self.sizes[i] == 0)
            size = math.log(self.observed[i])
            rows.append([size, vague, removal or 0.0, left + effect, doubt + (effect / 2) ** 2])
        return np.array([*rows, [math.nan, 0, 0, 0, 0]], dtype=float)
