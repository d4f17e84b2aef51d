"""Viable controls from a grid kernel, and margins sharpened by following them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.compiled import compiled
from models.core.viability.dynamics import Move, take_step
from models.core.viability.grid import Point, interpolate, packed, padded, room, row
from models.core.viability.kernel import HIGHEST, LOWEST, GridKernel

COMFORTABLE = HIGHEST / 2
MOST_STEPS = 150


@compiled
def _choose(
    move: Move,
    parameters: Array,
    controls: Array,
    years: float,
    stride: float,
    grid: Array,
    margin: Array,
    point: Point,
) -> tuple[int, float]:
    """The cheapest control that leads to a comfortable margin, or the safest; and its years."""
    best, chosen, hold = -np.inf, 0, years
    for k in range(len(controls)):
        reached, taken = take_step(move, point, row(controls, k), parameters, years, stride, grid)
        value = interpolate(reached, margin, grid)
        if stride < np.inf:  # Continuous dynamics are reviewed halfway, and must be safe there.
            taken /= 2
            if value > best:
                value = min(
                    value,
                    room(move(point, row(controls, k), parameters, taken), grid) + COMFORTABLE,
                )
        if value > best:
            best, chosen, hold = value, k, taken
        if best >= COMFORTABLE:
            break
    return chosen, hold


@compiled
def _advice(
    move: Move,
    parameters: Array,
    controls: Array,
    years: float,
    stride: float,
    grid: Array,
    margin: Array,
    points: Array,
) -> Array:
    advice = np.empty((len(points), 2))
    for i in range(len(points)):
        advice[i, 0], advice[i, 1] = _choose(
            move, parameters, controls, years, stride, grid, margin, row(points, i)
        )
    return advice


@compiled
def _followed(
    move: Move,
    parameters: Array,
    controls: Array,
    years: float,
    stride: float,
    grid: Array,
    margin: Array,
    points: Array,
) -> Array:
    margins = np.empty(len(points))
    for i in range(len(points)):
        point = row(points, i)
        least, value = room(point, grid), interpolate(point, margin, grid)
        for _ in range(MOST_STEPS):
            if value >= COMFORTABLE or value <= LOWEST or least < -COMFORTABLE:
                break
            k, hold = _choose(move, parameters, controls, years, stride, grid, margin, point)
            if stride < np.inf:
                least = min(least, room(move(point, row(controls, k), parameters, hold / 2), grid))
            point = move(point, row(controls, k), parameters, hold)
            least, value = min(least, room(point, grid)), interpolate(point, margin, grid)
        margins[i] = min(least, value)
    return margins


def _arguments(kernel: GridKernel, points: ArrayLike) -> tuple[Any, ...]:
    grid = packed(kernel.margin.axes)
    return *kernel.dynamics.arguments, grid, kernel.margin.values, padded(points)


def feedback(kernel: GridKernel, points: ArrayLike) -> tuple[Array, Array]:
    """For each point: the advised control, and the years until it must be reviewed."""
    chosen, years = _advice(*_arguments(kernel, points)).T
    return kernel.dynamics.controls[chosen.astype(int)], years


def followed_margin(kernel: GridKernel, points: ArrayLike) -> Array:
    """The room that the feedback keeps until it is comfortably inside the kernel.

    Near the kernel's edge this is far sharper than the grid's own value, which is blurred by
    every interpolation along the way.
    """
    return _followed(*_arguments(kernel, points)).reshape(np.shape(points)[:-1])


def viable_controls(kernel: GridKernel, point: ArrayLike) -> Array:
    """The controls after one step of which `point` is in the kernel."""
    dynamics, grid, start = kernel.dynamics, packed(kernel.margin.axes), tuple(padded(point)[0])
    move, parameters, controls, years, stride = dynamics.arguments
    reached = [
        take_step(move, start, tuple(control), parameters, years, stride, grid)[0]
        for control in controls
    ]
    return controls[followed_margin(kernel, reached) >= 0]
