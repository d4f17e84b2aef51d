"""The advised quotas, which steer to a productive rest point and never leave the kernel.

A *rest point* is a pair of stocks that some catches, no less than the least ones, leave unchanged.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_discrete_are

from models.core.arrays import Array
from models.fishery.ecosystem import Thresholds
from models.fishery.kernel import NODES, least_resting_predator, rest_points
from models.fishery.reach import Reach, prey_nodes

STOCK_WEIGHT = 3.0  # A stock's relative error, against the same relative change of a catch.


def best_rest_point(kernel: Reach, predator_weight: float, safety_margin: float) -> Array:
    """Return the stocks at rest with the highest weighted product of the two catches.

    They lie above each floor by the share `safety_margin` of it, or by less if that is impossible.
    """
    system, least = kernel.system, kernel.least
    for margin in (safety_margin, safety_margin / 2, safety_margin / 4, 0.0):
        raised = Thresholds(least.prey * (1 + margin), least.predator * (1 + margin), *least[2:])
        if len(points := rest_points(system, raised, 400)):
            break
    else:
        return kernel.target[0]
    prey = np.linspace(points[:, 0].min(), points[:, 0].max(), 120)
    fewest = least_resting_predator(system, raised, prey)
    most = (system.prey_growth(prey, 0) - 1 - least.prey_catch / prey) / system.predation
    predator = np.linspace(fewest, np.maximum(most, fewest), 120)
    options = np.stack(np.broadcast_arrays(prey, predator), axis=-1).reshape(-1, 2)
    weights = np.clip([1 - predator_weight, predator_weight], 0.01, 0.99)
    return options[(np.log(np.maximum(system.surplus(options), 1e-9)) @ weights).argmax()]


@dataclass(frozen=True)
class Feedback:
    """Linear-quadratic control towards the stocks `target`, confined to the viable catches.

    `catches` hold the stocks at the target. `catch_cost` and `stock_cost` are the 2 × 2 weights on
    straying from those catches and from the target.
    """

    kernel: Reach
    target: Array
    catches: Array
    catch_cost: Array
    stock_cost: Array

    @classmethod
    def towards(cls, kernel: Reach, target: Array) -> "Feedback":
        """Build the control for the rest point `target`, by solving its Riccati equation."""
        system, scale = kernel.system, np.maximum(target, 1e-6 * target.max() + 1e-9)
        catches = system.surplus(target)
        catch_cost = np.diag(np.maximum(catches / scale, 0.02) ** -2)
        slopes = system.jacobian(target) * scale / scale[:, None]
        stock_cost = solve_discrete_are(slopes, -np.eye(2), STOCK_WEIGHT * np.eye(2), catch_cost)
        to_tonnes = np.outer(scale, scale)
        return cls(kernel, target, catches, catch_cost / to_tonnes, stock_cost / to_tonnes)

    def _cost(self, catches: Array, grown: Array) -> Array:
        """Return the quadratic cost of taking each row of `catches` from the stocks `grown`."""
        change, error = catches - self.catches, grown - catches - self.target
        costs = (change @ self.catch_cost) * change + (error @ self.stock_cost) * error
        return costs.sum(axis=-1)

    def quota(self, stocks: Array, into: Reach | None = None, share: float = 1.0) -> Array | None:
        """Return the best catches from `stocks`, in tonnes, or None if none are allowed.

        They must be at least `share` of the least catches, and leave stocks in `into`, which is
        the kernel by default.
        """
        goal, grown = into or self.kernel, self.kernel.system.unfished(stocks)
        least = share * np.array(self.kernel.least[2:])
        pull = self.catch_cost @ self.catches + self.stock_cost @ (grown - self.target)
        ideal = np.floor(np.linalg.solve(self.catch_cost + self.stock_cost, pull))
        if into is None and (ideal >= least).all() and goal.contains(grown - ideal):
            return ideal
        steps = np.linspace(least, np.maximum(grown - goal.least[:2], least), 48)
        grid = np.stack(np.meshgrid(*steps.T), axis=-1).reshape(-1, 2)
        for finer in (False, True):
            if finer:  # A goal too thin for the grid still holds its own corners.
                corners = goal.corners(prey_nodes(goal.system, goal.least.prey, NODES))
                grid = grown - np.vstack([corners, goal.target]) * (1 + 1e-14)
            options = np.vstack([np.maximum(np.floor(grid), least), *([grid] if finer else [])])
            allowed = options[(options >= least).all(axis=1) & goal.contains(grown - options)]
            if len(allowed):
                return allowed[self._cost(allowed, grown).argmin()]
        return None
