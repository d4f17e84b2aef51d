"""The removals that steer a herd to its aim in typical years, and the rule that follows them."""

import math
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled
from models.counts.herd import TOO_MANY, CountedHerd, needed_for

LOWEST_MARGIN = 0.75  # How low a herd is taken now, because effort will not keep up later.


@compiled
def _steer(
    herd: Array, starts: Array, aim: float, lowest: float, years: int, steps: int
) -> tuple[Array, Array, Array]:
    """Return a `Course`'s sizes, leaves and removals, which reach `aim` in that many `steps`."""
    growth, crowding, ceiling, most, most_now = herd
    sizes, aims = np.empty((years + 1, len(starts))), np.empty(years)
    leaves, removals = np.empty((years, len(starts))), np.empty((years, len(starts)))
    sizes[0] = starts
    for i, start in enumerate(starts):
        in_reach = math.inf
        for year in range(years - 1, -1, -1):
            to_go = max(1 - (year + 1) / steps, 0.0) if start > ceiling else 0.0
            aims[year] = min(aim + to_go * (start - aim), max(in_reach, lowest))
            leaves[year, i] = needed_for(aims[year], growth, crowding)
            in_reach = leaves[year, i] / (1 - 0.99 * most)
        for year in range(years):
            size = sizes[year, i]
            if size > leaves[year, i] and size * math.exp(growth - crowding * size) <= aims[year]:
                leaves[year, i] = math.inf  # It will crash.
            cap = np.floor((most if year else most_now) * size)
            removals[year, i] = min(max(np.ceil(size - leaves[year, i] - 1e-9), 0.0), cap) + 0.0
            left = size - removals[year, i]
            sizes[year + 1, i] = min(left * math.exp(growth - crowding * left), TOO_MANY)
    return sizes, leaves, removals


@dataclass(frozen=True)
class Course:
    """By [year, each of several starts]. `leaves` are infinite where no removal is wanted."""

    herd: CountedHerd
    sizes: Array
    leaves: Array
    removals: Array

    @classmethod
    def towards(
        cls, herd: CountedHerd, starts: Array, margin: float, years: int, deadline: float = 0
    ) -> "Course":
        """At once; or from above the ceiling, in even steps to a `deadline`."""
        numbers = np.array([herd.growth, herd.crowding, herd.ceiling, herd.most, herd.most_now])
        aims = herd.aim(margin), herd.aim(LOWEST_MARGIN)
        steps = max(math.floor(deadline), 1)
        return cls(herd, *_steer(numbers, np.array(starts, dtype=float), *aims, years, steps))

    def far(self, year: int) -> Array:
        """Where the rule's table ends."""
        return 2 * np.maximum(self.sizes[year], self.herd.ceiling)

    def removal(self, year: int, counted: Array, trust: float) -> Array:
        """By [count, start]. The size is put at `trust` of the way from the plan to the count."""
        if year == 0:
            return self.removals[0] + 0 * counted
        counted = np.minimum(counted, self.far(year))
        estimate = self.sizes[year] + trust * (counted - self.sizes[year])
        return (estimate - self.leaves[year]).clip(0, self.herd.most * counted)

    def corners(self, year: int, trust: float) -> Array:
        """The counts between which the first start's `removal` is straight."""
        offset = self.leaves[year, 0] - (1 - trust) * self.sizes[year, 0]
        capped = offset / ((trust - self.herd.most) or 1e-12)
        far = self.far(year)[0]
        corners = np.array([offset / trust, capped, far])
        return np.sort(np.where(corners < 0, max(offset / trust, 0), corners).clip(0, far))
