"""Sets of stocks, each given by the least next-year stocks that its members must reach.

Catches have no upper limit, so stocks that can reach a point can reach any point below it. Only a
target's lowest corners then matter, and one step of equation (9) maps one staircase to another.
"""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Mask
from models.core.compiled import compiled
from models.fishery.ecosystem import Thresholds
from models.fishery.lotka_volterra import LotkaVolterra

SLACK = 1 + 1e-11  # Keeps corners inside their set despite rounding.


@compiled
def _least_predator(prey: float, corners: Array, system: LotkaVolterra, least: Thresholds) -> float:
    """Return the least predator stock with which `prey` reaches one of `corners`, or infinity."""
    index, gain = len(corners) - 1, system.survival + system.conversion * prey
    while index >= 0:
        needed = (corners[index, 1] + least.predator_catch) / gain
        predator = max(needed * SLACK, least.predator)
        grown = prey * (system.growth * (1 - prey / system.crowding) - system.predation * predator)
        left = grown / SLACK - least.prey_catch
        if corners[index, 0] <= left:
            return float(predator)
        index = int(np.searchsorted(corners[:index, 0], left, side="right")) - 1
    return np.inf


@compiled
def _corners(nodes: Array, target: Array, system: LotkaVolterra, least: Thresholds) -> Array:
    """Return the staircase of least stocks that reach `target`, at the prey stocks in `nodes`."""
    corners, count = np.empty((len(nodes) + 1, 2)), 0
    for i, prey in enumerate(nodes):
        predator = _least_predator(prey, target, system, least)
        if predator >= (corners[count - 1, 1] if count else np.inf):
            continue
        if count == 0 and i:  # The leftmost corner is placed exactly, not on the grid.
            short, enough = nodes[i - 1], prey
            for _ in range(40):
                middle = (short + enough) / 2
                reaches = _least_predator(middle, target, system, least) < np.inf
                short, enough = (short, middle) if reaches else (middle, enough)
            corners[0, 0], corners[0, 1] = enough, _least_predator(enough, target, system, least)
            count = 1
        corners[count, 0], corners[count, 1] = prey, predator
        count += 1
        if predator <= least.predator:
            break
    return corners[:count]


def lowest(points: Array) -> Array:
    """Keep the rows of (prey, predator) with no other below and to the left, by rising prey."""
    ordered = points[np.lexsort(points.T[::-1])]
    lowest_before = np.minimum.accumulate(np.append(np.inf, ordered[:, 1]))[:-1]
    return ordered[ordered[:, 1] < lowest_before]


def prey_nodes(system: LotkaVolterra, floor: float, count: int) -> Array:
    """Return about `count` prey stocks from `floor` up to κ, evenly spaced on a log scale."""
    first = max(floor, 1e-7 * system.crowding)
    return np.unique(np.append(floor, np.geomspace(first, max(system.crowding, first), count)))


@dataclass(frozen=True)
class Reach:
    """The stocks above the floors that, after a year of the least catches, reach `target`.

    `target` has rows of (prey, predator), by rising prey. To reach it is to match or exceed a row.
    """

    system: LotkaVolterra
    least: Thresholds
    target: Array

    def contains(self, stocks: Array) -> Mask:
        """Say whether each pair of `stocks`, along the last axis, is in this set."""
        after = self.system.unfished(stocks) - self.least[2:]
        corner = np.searchsorted(self.target[:, 0], after[..., 0], "right")
        needed = np.append(np.inf, self.target[:, 1])[corner]
        return (after[..., 1] >= needed) & (stocks >= self.least[:2]).all(axis=-1)

    def corners(self, nodes: Array) -> Array:
        """Return this set's lowest members at the prey stocks in `nodes`, as the next `target`."""
        return lowest(_corners(nodes, self.target, self.system, self.least))

    def sections(self, prey: Array) -> tuple[Array, Array]:
        """Return the least and most predator in this set at each `prey`; NaN if there is none."""
        system, least, column = self.system, self.least, np.maximum(prey, 1e-300)[:, None]
        picked = np.linspace(0, len(self.target) - 1, 200 if len(self.target) else 0)
        corners = self.target[np.unique(picked.astype(int))]
        needed = (corners[:, 1] + least.predator_catch) / system.predator_growth(column, 0)
        low = np.maximum(needed, least.predator)
        spare = column * system.prey_growth(column, 0) - corners[:, 0] - least.prey_catch
        high = np.maximum(spare, -column) / column / system.predation
        fits = (low <= high) & (column >= least.prey)
        fewest = low.min(axis=1, where=fits, initial=np.inf)
        most = high.max(axis=1, where=fits, initial=0)
        return np.where(fits.any(axis=1), fewest, np.nan), np.where(fits.any(axis=1), most, np.nan)
