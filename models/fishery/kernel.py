"""The fishery's kernel for any thresholds, and the kernels up to year k of equation (9)."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize_scalar

from models.core.arrays import Array
from models.fishery.ecosystem import Thresholds, conditions
from models.fishery.inputs import FisheryInputs
from models.fishery.lotka_volterra import LotkaVolterra, problem_of
from models.fishery.reach import SLACK, Reach, lowest, prey_nodes

NODES = 4000
MOST_YEARS = 200


def least_resting_predator(system: LotkaVolterra, least: Thresholds, prey: Array) -> Array:
    """Return the least predator stock that bears its least catch at each `prey`, or infinity."""
    if least.predator == least.predator_catch == 0:
        return np.zeros_like(prey)
    gain = system.predator_growth(prey, 0) / SLACK**2 - 1
    needed = np.maximum(least.predator_catch / np.maximum(gain, 1e-200), least.predator)
    return np.where(gain > 0, needed, np.inf)


def rest_points(system: LotkaVolterra, least: Thresholds, count: int = NODES) -> Array:
    """Return rows of (prey, predator) that bear the least catches without falling.

    Each has the least such predator for its prey. The kernel is empty if there are none.
    """

    def spare(prey: Array) -> Array:
        """Return the growth that `prey` has to spare. Being concave, it is positive on one span."""
        predator = np.minimum(least_resting_predator(system, least, prey), 1e6 / system.predation)
        return system.prey_growth(prey, predator) / SLACK**2 - 1 - least.prey_catch / prey

    first = max(least.prey, 1e-9 * system.crowding)
    if least.predator or least.predator_catch:
        first = max(first, (1 - system.survival) / system.conversion * (1 + 1e-9))
    if first >= system.crowding:
        return np.empty((0, 2))
    bounds, options = (first, system.crowding), {"xatol": 1e-10 * system.crowding}
    best = minimize_scalar(lambda prey: -spare(np.array(prey)), bounds=bounds, options=options).x
    prey = np.append(np.geomspace(*bounds, count), best)
    resting = np.sort(prey[spare(prey) >= 0])
    for _ in range(4 if len(resting) and resting[0] > first else 0):  # Close in on the left end.
        closer = np.linspace(max(prey[prey < resting[0]]), resting[0], 200)
        prey, resting = closer, np.append(closer[spare(closer) >= 0][:1], resting)
    return np.column_stack([resting, least_resting_predator(system, least, resting)])


def growing_kernels(system: LotkaVolterra, least: Thresholds, count: int) -> Iterator[Reach]:
    """Yield the sets of stocks that reach a rest point within 1, 2, … years.

    They fill the kernel from inside. `count` is the number of prey stocks on the grid.
    """
    if all(conditions(system, least)):  # Formula (22).
        yield Reach(system, least, np.array([least[:2]]))
        return
    nodes, target = prey_nodes(system, least.prey, count), lowest(rest_points(system, least, count))
    for _ in range(MOST_YEARS):
        yield (reach := Reach(system, least, target))
        target = lowest(np.vstack([target, reach.corners(nodes)]))
        same_shape = target.shape == reach.target.shape
        if same_shape and np.allclose(target, reach.target, rtol=1e-7, atol=0):
            return


@lru_cache(maxsize=64)
def viability_kernel(system: LotkaVolterra, least: Thresholds) -> Reach:
    """Compute the stocks from which all four thresholds can be met for ever."""
    *_, kernel = growing_kernels(system, least, NODES)
    return kernel


def kernels_until(system: LotkaVolterra, least: Thresholds) -> Iterator[Reach]:
    """Yield V₁, V₂, … of equation (9): the stocks that can meet the limits until year 1, 2, …"""
    nodes, target = prey_nodes(system, least.prey, NODES), np.array([least[:2]], dtype=float)
    for _ in range(MOST_YEARS):
        yield (reach := Reach(system, least, target))
        target = reach.corners(nodes)


def years_left(system: LotkaVolterra, least: Thresholds, stocks: Array) -> int | None:
    """Return the last year that can meet both floors: -1 if not today, None past `MOST_YEARS`."""
    if (stocks < least[:2]).any():
        return -1
    lasting = enumerate(kernels_until(system, least))
    return next((years for years, kernel in lasting if not kernel.contains(stocks)), None)


def worst_case_kernel(inputs: FisheryInputs) -> Reach:
    """Compute the kernel if the prey's growth may fall by the share `bad_year` in any year.

    A better year does no harm, provided that the quota can take its surplus.
    """
    system, least, _ = problem_of(inputs)
    return viability_kernel(system._replace(growth=system.growth * (1 - inputs.bad_year)), least)
