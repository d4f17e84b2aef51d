"""The removals that steer a herd to its aim in typical years, and the rule that follows them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compilable, compiled
from models.counts.herd import CountedHerd, a_year_on, needed_for

LOWEST_MARGIN = 0.75  # How low a herd is taken now, because effort will not keep up later.


@compilable
def by_rule(counted: Any, planned: Any, leave: Any, far: Any, trust: float, most: float) -> Any:
    """Return the removal after a count: what lies over `leave`, up to the share `most`.

    The size is put at `trust` of the way from `planned` to the count, which is cut off at `far`.
    """
    counted = np.minimum(counted, far)
    estimate = planned + trust * (counted - planned)
    return np.minimum(np.maximum(estimate - leave, 0.0), most * counted)


@compiled
def _steer(
    herd: Array, starts: Array, aim: float, lowest: float, years: int, steps: int
) -> tuple[Array, Array, Array]:
    """Return a `Course`'s sizes, leaves and removals, which reach `aim` in that many `steps`."""
    growth, crowding, most, most_now = herd
    sizes, aims = np.empty((years + 1, len(starts))), np.empty(years)
    leaves, removals = np.empty((years, len(starts))), np.empty((years, len(starts)))
    sizes[0] = starts
    for i, start in enumerate(starts):
        in_reach = math.inf
        for year in range(years - 1, -1, -1):
            to_go = max(1 - (year + 1) / steps, 0.0) if start > aim else 0.0
            aims[year] = min(aim + to_go * (start - aim), max(in_reach, lowest))
            leaves[year, i] = needed_for(aims[year], growth, crowding)
            in_reach = leaves[year, i] / (1 - 0.99 * most)
        for year in range(years):
            size = sizes[year, i]
            if size > leaves[year, i] and a_year_on(size, growth, crowding, 1.0) <= aims[year]:
                leaves[year, i] = math.inf  # Crowding alone will bring the herd down.
            cap = np.floor((most if year else most_now) * size)
            removals[year, i] = min(max(np.ceil(size - leaves[year, i] - 1e-9), 0.0), cap) + 0.0
            sizes[year + 1, i] = a_year_on(size - removals[year, i], growth, crowding, 1.0)
    return sizes, leaves, removals


@dataclass(frozen=True)
class Course:
    """A plan for typical years, from each of several starts. Arrays are by [year, start].

    `sizes` are before each year's removal. `leaves` are the numbers to leave after it, and are
    infinite where no removal is wanted.
    """

    herd: CountedHerd
    sizes: Array
    leaves: Array
    removals: Array

    @classmethod
    def towards(
        cls, herd: CountedHerd, starts: Array, margin: float, years: int, deadline: float = 0
    ) -> "Course":
        """Steer to `herd.aim(margin)`: at once, or from over it evenly by a `deadline`."""
        numbers = np.array([herd.growth, herd.crowding, herd.most, herd.most_now])
        aims = herd.aim(margin), herd.aim(LOWEST_MARGIN)
        steps = max(math.floor(deadline), 1)
        return cls(herd, *_steer(numbers, np.array(starts, dtype=float), *aims, years, steps))

    def far(self, year: int) -> Array:
        """Return, for each start, the count above which that year's removal grows no more."""
        return 2 * np.maximum(self.sizes[year], self.herd.ceiling)

    def removal(self, year: int, counted: Array, trust: float) -> Array:
        """Return the rule's removals, by [count, start]. The first year's is as planned."""
        if year == 0:
            return self.removals[0] + 0 * counted
        planned, leave = self.sizes[year], self.leaves[year]
        return by_rule(counted, planned, leave, self.far(year), trust, self.herd.most)

    def corners(self, year: int, trust: float) -> Array:
        """Return the three counts between which the first start's `removal` is a straight line."""
        offset = self.leaves[year, 0] - (1 - trust) * self.sizes[year, 0]
        capped = offset / ((trust - self.herd.most) or 1e-12)
        far = self.far(year)[0]
        corners = np.array([offset / trust, capped, far])
        return np.sort(np.where(corners < 0, max(offset / trust, 0), corners).clip(0, far))
