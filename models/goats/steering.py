"""The study's method: Algorithm 1, the hunting strain of (10), and holding by (11) and (12)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array
from models.core.stages.matrix import TOO_MANY
from models.goats.life_cycle import LifeCycle

MOST_ROUNDS = 60


@dataclass(frozen=True)
class Round:
    """One year's adjusted matrix, and the growth rate that it was built from."""

    matrix: Array
    rate: float
    converged: bool


def target_growth_rate(cycle: LifeCycle) -> float:
    return float(cycle.matrix[0] @ cycle.target / cycle.target[0])


def _hunted(cycle: LifeCycle, matrix: Array, strain: float) -> Array:
    return matrix - strain * cycle.target[:, None]


def _dominant(matrix: Array) -> float:
    return float(np.linalg.eigvals(matrix).real.max())


def rounds(cycle: LifeCycle, strain: float, tolerance: float) -> Iterator[Round]:
    """Endless. Each takes its rate from the last *hunted* matrix, as the study's figures need."""
    matrix, rate, goal = cycle.matrix, _dominant(cycle.matrix), target_growth_rate(cycle)
    while not abs(rate - goal) <= tolerance * goal:
        matrix = cycle.matrix.copy()
        np.fill_diagonal(matrix, np.append(matrix[0, 0], rate - cycle.inflows[1:]))
        yield Round(matrix, rate, False)
        rate = _dominant(_hunted(cycle, matrix, strain))
    while True:
        yield Round(matrix, rate, True)


def errors(cycle: LifeCycle, tolerance: float) -> tuple[list[float], list[float]]:
    """Table 2, from the untouched matrix on: relative in growth, Euclidean in structure."""
    adjusted = (
        adjustment.matrix
        for adjustment in islice(rounds(cycle, 0.0, tolerance), MOST_ROUNDS)
        if not adjustment.converged
    )
    growth, structure, goal = [], [], max(target_growth_rate(cycle), 1e-12)
    for matrix in (cycle.matrix, *adjusted):
        values, vectors = np.linalg.eig(matrix)
        stable = np.abs(vectors[:, values.real.argmax()])
        growth.append(float(abs(values.real.max() - goal) / goal))
        structure.append(float(np.linalg.norm(stable / stable.sum() - cycle.target)))
    return growth, structure


def steered(cycle: LifeCycle, strain: float, tolerance: float, years: int) -> Array:
    """Equation (10) alone, by [year, class]."""
    states = [cycle.start]
    for adjustment in islice(rounds(cycle, strain, tolerance), years):
        states.append(
            np.clip(_hunted(cycle, adjustment.matrix, strain) @ states[-1], -TOO_MANY, TOO_MANY)
        )
    return np.array(states)


def strain_for(cycle: LifeCycle, tolerance: float, capacity: float, year: int) -> float | None:
    """The least strain that gives `capacity` in `year`; None if there is none."""

    def excess(strain: float) -> float:
        return float(steered(cycle, strain, tolerance, year)[-1].sum()) - capacity

    enough = next((strain for strain in np.arange(21) / 20 if excess(strain) <= 0), None)
    return brentq(excess, enough - 0.05, enough, xtol=1e-7) if enough else None


@dataclass(frozen=True)
class StudyPlan:
    """`states` stops short where a class would turn negative."""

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
