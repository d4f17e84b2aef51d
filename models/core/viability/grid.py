"""A regular grid of up to four axes, and a margin function on it.

Points and controls are padded to four numbers, so that compiled code keeps them in registers.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.compiled import compiled

Point = tuple[float, float, float, float]
MOST_CELLS = 3_000_000


class Axis(NamedTuple):
    """An axis of `points` evenly spaced nodes from `low` to `high`.

    An end that is a bound is a constraint. Any other must be an end that the dynamics never cross.
    """

    low: float
    high: float
    points: int
    low_is_bound: bool = False
    high_is_bound: bool = False

    @property
    def nodes(self) -> Array:
        """The position of each node, shape (points,)."""
        return np.linspace(self.low, self.high, self.points)


def padded(rows: ArrayLike) -> Array:
    """Pad rows of up to four numbers with zeros, to an array of shape (rows, 4)."""
    given = np.asarray(rows, dtype=float)
    given = given.reshape(-1, given.shape[-1])
    return np.ascontiguousarray(np.pad(given, ((0, 0), (0, 4 - given.shape[1]))))


def packed(axes: Sequence[Axis]) -> Array:
    """Describe a grid to compiled code, as an array of shape (4, 6) with a row for each axis.

    A row holds the low end, 1 / length, the last index, the stride in a flat array of values,
    and whether the low and the high end are bounds.
    """
    counts = [axis.points for axis in axes]
    if len(axes) > 4 or min(counts) < 2 or np.prod(counts) > MOST_CELLS:
        raise ValueError(
            f"A grid has 1 to 4 axes of 2 or more points, and {MOST_CELLS} cells at most."
        )
    table = np.zeros((4, 6))
    for i, (low, high, points, *bounds) in enumerate(axes):
        table[i] = [low, 1 / (high - low), points - 1, math.prod(counts[i + 1 :]), *bounds]
    return table


def nodes_of(axes: Sequence[Axis]) -> Array:
    """Return every node of a grid, shape (points of each axis..., axes)."""
    return np.stack(np.meshgrid(*(axis.nodes for axis in axes), indexing="ij"), axis=-1)


@compiled
def row(table: Array, index: int) -> Point:
    """Return one row of a table of four columns, as a tuple."""
    return (
        float(table[index, 0]),
        float(table[index, 1]),
        float(table[index, 2]),
        float(table[index, 3]),
    )


@compiled
def room(point: Point, grid: Array) -> float:
    """Return the distance to the nearest bound as a share of its axis; negative beyond it."""
    nearest = 1.0
    for i in range(4):
        position = (point[i] - grid[i, 0]) * grid[i, 1]
        if grid[i, 4]:
            nearest = min(nearest, position)
        if grid[i, 5]:
            nearest = min(nearest, 1 - position)
    return nearest


@compiled
def _locate(value: float, grid: Array, i: int) -> tuple[int, float, float]:
    """Return the offset of the node below on axis `i`, the next one's weight, and any overshoot."""
    position = (value - grid[i, 0]) * grid[i, 1]
    overshoot = max(-position * grid[i, 4], (position - 1) * grid[i, 5], 0.0)
    scaled = min(max(position, 0.0), 1.0) * grid[i, 2]
    below = max(min(int(scaled), int(grid[i, 2]) - 1), 0)
    return below * int(grid[i, 3]), scaled - below, overshoot


@compiled
def _square(values: Array, at: int, first: int, second: int, u: float, v: float) -> float:
    """Interpolate in the square at offset `at`, whose sides have strides `first` and `second`."""
    near = values[at] + v * (values[at + second] - values[at])
    far = values[at + first] + v * (values[at + first + second] - values[at + first])
    return near + u * (far - near)


@compiled
def interpolate(point: Point, values: Array, grid: Array) -> float:
    """Interpolate multilinearly. Beyond a bound, return the edge's value less the overshoot."""
    at0, w0, over0 = _locate(point[0], grid, 0)
    at1, w1, over1 = _locate(point[1], grid, 1)
    at2, w2, over2 = _locate(point[2], grid, 2)
    at3, w3, over3 = _locate(point[3], grid, 3)
    at, s0, s1 = at0 + at1 + at2 + at3, int(grid[0, 3]), int(grid[1, 3])
    s2, s3 = int(grid[2, 3]), int(grid[3, 3])
    value = _square(values, at, s0, s1, w0, w1)
    if s2:
        value += w2 * (_square(values, at + s2, s0, s1, w0, w1) - value)
    if s3:
        beyond = _square(values, at + s3, s0, s1, w0, w1)
        beyond += w2 * (_square(values, at + s2 + s3, s0, s1, w0, w1) - beyond)
        value += w3 * (beyond - value)
    return value - max(over0, over1, over2, over3)


@compiled
def _interpolate_all(points: Array, values: Array, grid: Array) -> Array:
    return np.array([interpolate(row(points, i), values, grid) for i in range(len(points))])


@dataclass(frozen=True)
class Field:
    """Values at a grid's nodes, flattened in C order."""

    axes: tuple[Axis, ...]
    values: Array

    def at(self, points: ArrayLike) -> Array:
        """Interpolate at points of shape (..., axes), giving values of shape (...)."""
        values = _interpolate_all(padded(points), self.values, packed(self.axes))
        return values.reshape(np.shape(points)[:-1])
