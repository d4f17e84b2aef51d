"""The way back for stocks outside the kernel, with the least catches reduced or waived."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.fishery.ecosystem import Thresholds
from models.fishery.kernel import NODES
from models.fishery.reach import Reach, lowest, prey_nodes

LONGEST_YEARS = 60
CATCH_SHARES = (1.0, 0.75, 0.5, 0.25, 0.0)


@dataclass(frozen=True)
class StockRecovery:
    """A way back that takes at least `share` of the least catches. Year i ends in `stages[i]`."""

    share: float
    stages: list[Reach]

    @property
    def years(self) -> int:
        """The years until the stocks are in the kernel."""
        return len(self.stages)


def way_back(kernel: Reach, stocks: Array, share: float) -> StockRecovery | None:
    """Find the shortest way into the kernel that keeps `share` of the least catches, or None.

    The floors are waived meanwhile, but a predator that is above its floor today stays above it.
    """
    system, least = kernel.system, kernel.least
    spared = least.predator if stocks[1] >= least.predator else 0.0
    relaxed = Thresholds(0.0, spared, share * least.prey_catch, share * least.predator_catch)
    nodes, stages = prey_nodes(system, 0.0, NODES), [kernel]
    corners = kernel.corners(prey_nodes(system, least.prey, NODES))
    target = lowest(np.vstack([kernel.target, corners]))
    for _ in range(LONGEST_YEARS):
        reach = Reach(system, relaxed, target)
        if reach.contains(stocks):
            return StockRecovery(share, stages[::-1])
        stages.append(reach)
        target = reach.corners(nodes)
        if np.array_equal(target, reach.target):
            break
    return None


def closure_years(kernel: Reach, stocks: Array) -> int | None:
    """Return the years to the kernel with no fishing at all, or None if over `LONGEST_YEARS`.

    A closure can fail, since the predator may outgrow its prey.
    """
    for years in range(1, LONGEST_YEARS + 1):
        stocks = np.maximum(kernel.system.unfished(stocks), 0)
        if kernel.contains(stocks):
            return years
    return None
