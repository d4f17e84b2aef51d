"""How each of many places fares in the simulated futures, which all the places share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from models.core.arrays import Array, Mask
from models.core.uncertainty.limits import SLACK, Limit


@dataclass(frozen=True)
class Places:
    """Places with their own `floors` and `ceilings`. `totals` turns states into each one's animals.

    A ceiling may be infinite.
    """

    totals: Callable[[Array], Array]
    floors: Array
    ceilings: Array

    def _slack(self) -> Array:
        return SLACK * np.where(np.isfinite(self.ceilings), self.ceilings - self.floors, 0)

    def below(self, totals: Array) -> Mask:
        """Mark the numbers, by [future, place], that are under their floor."""
        return totals < self.floors - self._slack()

    def above(self, totals: Array) -> Mask:
        """Mark the numbers, by [future, place], that are over their ceiling."""
        return totals > self.ceilings + self._slack()

    @property
    def limits(self) -> list[Limit]:
        """The floor and the ceiling, each of which a future breaks if any place does."""

        def anywhere(outside: Callable[[Array], Mask]) -> Callable[[Array, Array], Mask]:
            return lambda states, _: np.asarray(outside(self.totals(states)).any(axis=1))

        floor = Limit("floor", "below", anywhere(self.below))
        return [floor, Limit("ceiling", "above", anywhere(self.above))]


@dataclass(frozen=True)
class PlacesOutlook:
    """How each place fares under one policy.

    Attributes:
        chances: The share of futures in which each place keeps its limits once they are due.
        together: The share of futures in which all the places do.
        within: The share of futures within the limits at each count, by [year from 0, place].
        low, high: The range that holds `band_level` of the futures, by [year from 0, place].
    """

    chances: Array
    together: float
    within: Array
    low: Array
    high: Array

    @property
    def outside(self) -> float:
        """The number of places to expect outside their limits, at some time after those are due."""
        return float((1 - self.chances).sum())

    def summary(self, names: Sequence[str]) -> dict[str, Any]:
        """Return each place's chance by its name, and how the places fare together, for JSON."""
        return {
            "chance_by_place": dict(zip(names, self.chances.tolist(), strict=True)),
            "chance_of_all": self.together,
            "expected_outside": self.outside,
        }


class PlacesTally:
    """Follows futures step by step, and notes where each place is outside its limits."""

    def __init__(self, places: Places, since: int, steps_a_year: int) -> None:
        self.places, self.since, self.steps_a_year = places, since, steps_a_year
        self.counts: list[Array] = []
        self.broken = self._below = self._above = np.zeros((1, len(places.floors)), dtype=bool)
        self._risks: list[tuple[float, float]] = []

    def _outside(self, totals: Array) -> Mask:
        return self.places.below(totals) | self.places.above(totals)

    def add(self, step: int, before: Array, after: Array) -> None:
        """Take in the states before and after a `step`, counted from 1."""
        self.counts += [self.places.totals(before)] if step == 1 else []
        year_ends = step % self.steps_a_year == 0
        if not (year_ends or step >= self.since):
            return
        totals = self.places.totals(after)
        below, above = self.places.below(totals), self.places.above(totals)
        self._below, self._above = self._below | below, self._above | above
        if step >= self.since:
            self.broken = self.broken | below | above
        if year_ends:
            self.counts.append(totals)
            self._risks.append((self._below.mean(axis=0).max(), self._above.mean(axis=0).max()))
            self._below = self._above = np.zeros_like(below)

    @property
    def risks(self) -> Array:
        """The riskiest place's share of futures below its limits, and above, by [side, year]."""
        return np.array(self._risks).T

    @property
    def chances(self) -> Array:
        """The share of futures in which each place has kept its limits so far."""
        return 1 - self.broken.mean(axis=0)

    def outlook(self, level: float) -> PlacesOutlook:
        """Sum up the futures. Each range holds the share `level` of them."""
        counts, together = np.array(self.counts), 1 - self.broken.any(axis=1).mean()
        low, high = np.quantile(counts, [(1 - level) / 2, (1 + level) / 2], axis=1)
        within = 1 - self._outside(counts).mean(axis=1)
        return PlacesOutlook(self.chances, float(together), within, low, high)
