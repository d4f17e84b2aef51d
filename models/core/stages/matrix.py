"""Building a stage matrix, and projecting it."""

import numpy as np

from models.core.arrays import Array

TOO_MANY = 1e30  # Growth is cut off here, short of overflow.


def stay_and_grow(survival: float, years: int) -> tuple[float, float]:
    """Return the yearly chances of surviving within a class that lasts `years`, and out of it."""
    grow = survival**years / sum(survival**age for age in range(years))
    return survival - grow, grow


def project(matrix: Array, start: Array, years: int) -> Array:
    """Apply `matrix` to `start` again and again. Return the states by [year from 0, class]."""
    states = [np.asarray(start, dtype=float)]
    for _ in range(years):
        states.append(np.minimum(matrix @ states[-1], TOO_MANY))
    return np.array(states)
