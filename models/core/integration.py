"""Integration of a declared flow, for many futures at once."""

from collections.abc import Callable

import numpy as np

from models.core.arrays import Array

TOLERANCE = 2e-4  # The estimated error of a stride, as a share of the largest state.
MOST_STRIDES = 64


def _runge_kutta(
    flow: Callable[[Array], Array], states: Array, years: float, strides: int
) -> tuple[Array, Array]:
    """Return the states after `years`, and each row's largest estimated error."""
    stride, errors, k1 = years / strides, np.zeros(len(states)), flow(states)
    for _ in range(strides):
        k2 = flow((states + stride / 2 * k1).clip(0))
        k3 = flow((states + stride / 2 * k2).clip(0))
        k4 = flow((states + stride * k3).clip(0))
        before, states = states, (states + stride / 6 * (k1 + 2 * k2 + 2 * k3 + k4)).clip(0)
        k1 = flow(states)
        # The gap to the third-order method that ends on the new slope.
        gaps = stride / 6 * np.abs(k4 - k1).max(axis=1)
        errors = np.maximum(errors, gaps / np.maximum(before + states, 1e-300).max(axis=1))
    return states, errors


def integrate(flow: Callable[[Array], Array], states: Array, years: float) -> Array:
    """Follow `flow` for `years` from `states`, by [future, state], which never fall under zero.

    The method is classical Runge-Kutta. All rows are done again in shorter strides until their
    errors are small; a row whose error stays large becomes NaN.
    """
    strides = 1
    while True:
        reached, errors = _runge_kutta(flow, states, years, strides)
        if not (errors > TOLERANCE).any() or strides >= MOST_STRIDES:
            return np.where((errors <= 100 * TOLERANCE)[:, None], reached, np.nan)
        strides *= 2
