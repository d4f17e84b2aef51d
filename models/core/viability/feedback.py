"""Viable controls from a grid kernel, and margins sharpened by following them."""

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.compiled import compiled
from models.core.viability.dynamics import GridSystem, constraint_along, take_step
from models.core.viability.grid import Point, interpolate, padded, room, row
from models.core.viability.kernel import HIGHEST, LOWEST, GridKernel

COMFORTABLE = HIGHEST / 2  # A margin so large that the grid's error cannot change its sign.
MOST_STEPS = 150


@compiled
def choose(system: GridSystem, margin: Array, point: Point) -> tuple[int, int, float]:
    """Pick the cheapest control that leads to a comfortable margin, or else the safest.

    Returns its index, the index of the worst disturbance for it, and the years to hold it.
    """
    grid, controls, parameters, years, stride, checks, move, _ = system
    best, choice = -np.inf, (0, 0, years)
    for k in range(len(controls)):
        control, worst, met, hold = row(controls, k), np.inf, 0, np.inf
        for d in range(len(parameters)):
            reached, taken = take_step(move, point, control, parameters[d], years, stride, grid)
            value = interpolate(reached, margin, grid)
            if checks:
                value = min(value, constraint_along(system, point, k, d, taken))
            if stride < np.inf:  # A flow is reviewed halfway, and must be safe there.
                taken /= 2
                if value > best:
                    halfway = move(point, control, parameters[d], taken)
                    value = min(value, room(halfway, grid) + COMFORTABLE)
            hold = min(hold, taken)
            if value < worst:
                worst, met = value, d
        if worst > best:
            best, choice = worst, (k, met, hold)
        if best >= COMFORTABLE:
            break
    return choice


@compiled
def _room_at(system: GridSystem, point: Point) -> float:
    return min(room(point, system.grid), system.constraint(point))


@compiled
def _followed(system: GridSystem, margin: Array, points: Array) -> Array:
    margins, move, grid = np.empty(len(points)), system.move, system.grid
    for i in range(len(points)):
        point = row(points, i)
        least, value = _room_at(system, point), interpolate(point, margin, grid)
        for _ in range(MOST_STEPS):
            if value >= COMFORTABLE or value <= LOWEST or least < -COMFORTABLE:
                break
            k, d, hold = choose(system, margin, point)
            control, parameters = row(system.controls, k), system.parameters[d]
            if system.stride < np.inf:
                least = min(least, _room_at(system, move(point, control, parameters, hold / 2)))
            point = move(point, control, parameters, hold)
            least, value = min(least, _room_at(system, point)), interpolate(point, margin, grid)
        margins[i] = min(least, value)
    return margins


def feedback(kernel: GridKernel, points: ArrayLike) -> tuple[Array, Array]:
    """Return each point's advised control, shape (points, 4), and the years to hold it."""
    system, margin = kernel.system, kernel.margin.values
    chosen, _, years = np.transpose([choose(system, margin, tuple(x)) for x in padded(points)])
    return system.controls[chosen.astype(int)], years


def followed_margin(kernel: GridKernel, points: ArrayLike) -> Array:
    """Return the least room that the feedback keeps from each point, until it is well inside.

    `points` has shape (..., axes), and the result (...). Near the kernel's edge this margin is
    far sharper than the grid's own, which is blurred by every interpolation along the way.
    """
    margins = _followed(kernel.system, kernel.margin.values, padded(points))
    return margins.reshape(np.shape(points)[:-1])


def viable_controls(kernel: GridKernel, point: ArrayLike) -> Array:
    """Return the controls, shape (controls, 4), whose every step from `point` is in the kernel."""
    system, start = kernel.system, tuple(padded(point)[0])
    grid, controls, parameters, years, stride, _, move, _ = system
    margins = np.empty((len(controls), len(parameters)))
    for k, d in np.ndindex(margins.shape):
        end, taken = take_step(move, start, row(controls, k), parameters[d], years, stride, grid)
        on_the_way = constraint_along(system, start, k, d, taken)
        margins[k, d] = min(on_the_way, _followed(system, kernel.margin.values, padded(end))[0])
    return controls[margins.min(axis=1) >= 0]
