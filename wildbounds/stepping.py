"""Compiled loops over many states, for trajectories and capture basins.

They share one file, since numba's cache notices a change only in a function's own file.
"""

import numpy as np

from models.core.arrays import Array, Indices, Mask
from models.core.compiled import compiled
from models.core.viability.dynamics import GridSystem, take_step
from models.core.viability.grid import Point, interpolate, room, row
from wildbounds.own_dynamics import ROUNDING


@compiled
def _room(system: GridSystem, point: Point) -> float:
    return min(room(point, system.grid), system.constraint(point))


@compiled
def rooms(system: GridSystem, points: Array) -> Array:
    """Return each point's distance to the nearest bound or constraint; negative beyond one."""
    return np.array([_room(system, row(points, i)) for i in range(len(points))])


@compiled
def moved(system: GridSystem, points: Array, k: Indices, d: Indices, times: Array) -> Array:
    """Move each point for its own time, under its own control `k` and disturbance `d`."""
    ends = np.empty_like(points)
    for i in range(len(points)):
        end = system.move(
            row(points, i), row(system.controls, k[i]), system.parameters[d[i]], times[i]
        )
        ends[i, 0], ends[i, 1], ends[i, 2], ends[i, 3] = end
    return ends


@compiled
def paths(system: GridSystem, points: Array, parts: int) -> tuple[Array, Array, Indices]:
    """Take one step, in equal `parts`, from each point under each control and disturbance.

    Returns three arrays by [point, control, disturbance]: the end of each part, shape (parts, 4);
    the time that a part takes; and how many parts pass before a bound or constraint is broken.
    """
    grid, controls, parameters, years, stride, _, move, _ = system
    shape = len(points), len(controls), len(parameters)
    ends, times = np.zeros((*shape, parts, 4)), np.empty(shape)
    kept = np.zeros(shape, dtype=np.int64)
    for i, k, d in np.ndindex(shape):
        start, control, disturbance = row(points, i), row(controls, k), parameters[d]
        _end, taken = take_step(move, start, control, disturbance, years, stride, grid)
        times[i, k, d] = taken / parts
        for part in range(parts):
            end = move(start, control, disturbance, taken * (part + 1) / parts)
            if _room(system, end) < -ROUNDING:
                break
            for axis in range(4):
                ends[i, k, d, part, axis] = end[axis]
            kept[i, k, d] += 1
    return ends, times, kept


@compiled
def raise_worth(
    worth: Array, cells: Indices, grid: Array, ends: Array, discounts: Array, arrived: Mask
) -> float:
    """Raise each cell's worth to its best control's, against the worst disturbance, in place.

    The last three arrays describe the steps from each of `cells`, by [cell, control, disturbance].
    Returns the largest rise, as a share of the new worth.
    """
    largest = 0.0
    for i in range(len(cells)):
        best = before = worth[cells[i]]
        for k in range(ends.shape[1]):
            worst = np.inf
            for d in range(ends.shape[2]):
                end = ends[i, k, d, 0], ends[i, k, d, 1], ends[i, k, d, 2], ends[i, k, d, 3]
                onward = 1.0 if arrived[i, k, d] else interpolate(end, worth, grid)
                worst = min(worst, discounts[i, k, d] * onward)
                if worst <= best:
                    break
            best = max(best, worst)
        worth[cells[i]] = best
        largest = max(largest, (best - before) / (best + 1e-6))
    return largest
