"""The study's method: Algorithm 1, the hunting strain of (10), and holding by (11) and (12)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array
from models.core.stages.matrix import TOO_MANY
from models.core.stages.spectrum import dominant_eigenvalue, dominant_vector
from models.goats.life_cycle import LifeCycle

MOST_ROUNDS = 60


@dataclass(frozen=True)
class Round:
    """One year's adjusted matrix, and the growth rate that it was built from."""

    matrix: Array
    rate: float
    converged: bool


def target_growth_rate(cycle: LifeCycle) -> float:
    """Return the yearly growth factor of the young in a herd that has the target structure."""
    return float(cycle.matrix[0] @ cycle.target / cycle.target[0])


def _hunted(cycle: LifeCycle, matrix: Array, strain: float) -> Array:
    """Return the matrix of (10), which takes `strain` of the herd in the target's proportions."""
    return matrix - strain * cycle.target[:, None]


def rounds(cycle: LifeCycle, strain: float, tolerance: float) -> Iterator[Round]:
    """Yield Algorithm 1's adjusted matrix for each year, without end.

    Each takes its rate from the last *hunted* matrix, as the study's figures need.
    """
    matrix, rate, goal = cycle.matrix, dominant_eigenvalue(cycle.matrix), target_growth_rate(cycle)
    while not abs(rate - goal) <= tolerance * goal:
        matrix = cycle.matrix.copy()
        np.fill_diagonal(matrix, np.append(matrix[0, 0], rate - cycle.inflows[1:]))
        yield Round(matrix, rate, False)
        rate = dominant_eigenvalue(_hunted(cycle, matrix, strain))
    while True:
        yield Round(matrix, rate, True)


def errors(cycle: LifeCycle, tolerance: float) -> tuple[list[float], list[float]]:
    """List Table 2's errors by round from 0: relative in growth, and Euclidean in structure."""
    first_rounds = islice(rounds(cycle, 0.0, tolerance), MOST_ROUNDS)
    matrices = [cycle.matrix, *(each.matrix for each in first_rounds if not each.converged)]
    goal, vectors = max(target_growth_rate(cycle), 1e-12), map(dominant_vector, matrices)
    growth = [abs(dominant_eigenvalue(matrix) - goal) / goal for matrix in matrices]
    return growth, [float(np.linalg.norm(each / each.sum() - cycle.target)) for each in vectors]


def steered(cycle: LifeCycle, strain: float, tolerance: float, years: int) -> Array:
    """Project the herd by equation (10) alone. Return the states by [year from 0, class]."""
    states = [cycle.start]
    for adjustment in islice(rounds(cycle, strain, tolerance), years):
        following = _hunted(cycle, adjustment.matrix, strain) @ states[-1]
        states.append(following.clip(-TOO_MANY, TOO_MANY))
    return np.array(states)


def strain_for(cycle: LifeCycle, tolerance: float, capacity: float, year: int) -> float | None:
    """Find the least hunting strain that gives `capacity` in `year`; None if there is none."""

    def excess(strain: float) -> float:
        return float(steered(cycle, strain, tolerance, year)[-1].sum()) - capacity

    enough = next((strain for strain in np.arange(21) / 20 if excess(strain) <= 0), None)
    return brentq(excess, enough - 0.05, enough, xtol=1e-7) if enough else None


@dataclass(frozen=True)
class StudyPlan:
    """The herd under the study's method. `states` stops short where a class would turn negative.

    The herd is held at capacity from the year `holding_from`, if ever. `lowest_rate` is the least
    growth rate that any matrix in use was built from.
    """

    states: Array
    holding_from: int | None
    lowest_rate: float


def study_plan(
    cycle: LifeCycle, strain: float, tolerance: float, capacity: float, years: int
) -> StudyPlan:
    """Steer while the herd stays under `capacity`, then keep the last matrix and hunt by (12)."""
    states, target, holding_from, lowest = [cycle.start], cycle.target, None, np.inf
    kept = cycle.matrix
    for year, current in enumerate(islice(rounds(cycle, strain, tolerance), years), 1):
        following = _hunted(cycle, current.matrix, strain) @ states[-1]
        if holding_from or following.sum() > capacity * (1 + 1e-5):
            holding_from, grown = holding_from or year, kept @ states[-1]
            following = grown - target * (target @ (grown - capacity * target)) / (target @ target)
        else:
            kept = current.matrix
        if kept is current.matrix or year == 1:
            lowest = min(lowest, current.rate)
        if following.min() < 0:
            break
        states.append(following)
    return StudyPlan(np.array(states), holding_from, float(lowest))
