"""Stocks and catches through the years under a harvest rule, and where the rule first fails."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.fishery.ecosystem import Thresholds
from models.fishery.lotka_volterra import LotkaVolterra


@dataclass(frozen=True)
class Run:
    """Stocks and catches by [year, species]. Each catch comes between its stock and the next."""

    stocks: Array
    catches: Array

    def until(self, years: int) -> "Run":
        """Return the first `years` of this run."""
        return Run(self.stocks[: years + 1], self.catches[:years])

    def first_low_stock(self, least: Thresholds, since: int = 0) -> tuple[int, int] | None:
        """Return the first (year, species) below its floor from year `since` on, or None."""
        return _first(self.stocks < least[:2], since)

    def first_low_catch(self, least: Thresholds, since: int = 0) -> tuple[int, int] | None:
        """Return the first (year, species) below its least catch from year `since` on, or None."""
        return _first(self.catches < least[2:], since)

    def first_collapse(self) -> tuple[int, int] | None:
        """Return the first (year, species) in which a stock has fallen to nothing, or None."""
        return _first((self.stocks <= 0) & (self.stocks[0] > 0), 0)


def _first(failing: ArrayLike, since: int) -> tuple[int, int] | None:
    """Return the first (year, species) that is true in `failing` from year `since` on, or None."""
    failures = np.argwhere(np.asarray(failing)[since:])
    return (since + int(failures[0, 0]), int(failures[0, 1])) if len(failures) else None


def run(
    system: LotkaVolterra, start: Array, rule: Callable[[int, Array], ArrayLike], years: int
) -> Run:
    """Simulate `years` of fishing, where `rule` gives the catches from the year and its stocks.

    A stock that (20) would turn negative has collapsed, and no catch exceeds what there is.
    """
    stocks, catches = np.tile(start, (years + 1, 1)), np.empty((years, 2))
    for year in range(years):
        grown = np.clip(system.unfished(stocks[year]), 0, 1e30)
        catches[year] = np.minimum(rule(year, stocks[year]), grown)
        stocks[year + 1] = grown - catches[year]
    return Run(stocks, catches)
