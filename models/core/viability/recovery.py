"""The shortest time to a grid kernel, by dynamic programming on a wider grid."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.compiled import compiled
from models.core.viability.dynamics import Dynamics, GridSystem, distance, take_step
from models.core.viability.grid import Axis, Field, interpolate, nodes_of, packed, padded, room, row
from models.core.viability.kernel import GridKernel
from models.core.viability.system import Schedule

LONGEST_YEARS = 60.0
STEPS_IN_A_LEG = 8


@compiled
def _legs(
    system: GridSystem, margin: Array, wide: Array, points: Array, most_steps: int, length: float
) -> Array:
    """Hold each control from each point, until it has crossed `length` of an axis of `wide`.

    Returns shape (points, controls, 6): the end point, the years, and 1 if it is in the kernel.
    """
    grid, controls, parameters, years, stride, _, move, _ = system
    legs, yearly = np.zeros((len(points), len(controls), 6)), stride == np.inf
    for i in range(len(points)):
        for k in range(len(controls)):
            point, elapsed = row(points, i), 0.0
            value = interpolate(point, margin, grid)
            for _step in range(most_steps):
                if value >= 0 or distance(row(points, i), point, wide) >= length:
                    break
                allowed = max(stride, -room(point, grid))  # Never over the band in one step.
                point, taken = take_step(
                    move, point, row(controls, k), parameters[0], years, allowed, grid
                )
                before, value = value, interpolate(point, margin, grid)
                elapsed += taken if yearly or value < 0 else taken * before / (before - value)
            for axis in range(4):
                legs[i, k, axis] = point[axis]
            legs[i, k, 4], legs[i, k, 5] = elapsed, value >= 0
    return legs


@compiled
def _shortest(legs: Array, wide: Array) -> Array:
    """Return the least years to the kernel from each node of `wide`, at most LONGEST_YEARS."""
    times = np.full(len(legs), LONGEST_YEARS)
    for sweep in range(600):
        largest = 0.0
        for n in range(len(legs)):
            cell = len(legs) - 1 - n if sweep % 2 else n
            best = times[cell]
            for k in range(legs.shape[1]):
                end = legs[cell, k, 0], legs[cell, k, 1], legs[cell, k, 2], legs[cell, k, 3]
                onward = 0.0 if legs[cell, k, 5] else interpolate(end, times, wide)
                best = min(best, legs[cell, k, 4] + onward)
            largest, times[cell] = max(largest, times[cell] - best), best
        if largest < 2e-3:
            break
    return times


@dataclass(frozen=True)
class Recovery:
    """The least years to a kernel from each node of a wider grid, as `times`."""

    kernel: GridKernel
    dynamics: Dynamics
    times: Field

    def _legs(self, points: ArrayLike, most_steps: int, length: float) -> Array:
        return _legs_of(self.kernel, self.dynamics, self.times.axes, points, most_steps, length)

    def _options(self, legs: Array) -> Array:
        """Return the years to the kernel by way of each leg."""
        return legs[..., 4] + np.where(legs[..., 5], 0, self.times.at(legs[..., :4]))

    def years_from(self, points: ArrayLike) -> Array:
        """Estimate the years to the kernel from points of shape (..., axes); NaN if no way back.

        The first leg is simulated, which sharpens the grid's estimate.
        """
        length = 2 * _leg_length(self.times.axes, self.dynamics)
        legs = self._legs(points, 3 * STEPS_IN_A_LEG, length)
        years = self._options(legs).min(axis=1).reshape(np.shape(points)[:-1])
        return np.where(years < 0.9 * LONGEST_YEARS, years, np.nan)

    def way_back(self, point: ArrayLike) -> tuple[float, Schedule] | None:
        """Simulate a way from `point` to the kernel. Return its years and efforts, or None.

        The way follows the grid, and keeps to one effort from wherever that is quicker.
        """
        starts: list[float] = []
        chosen: list[int] = []
        best, elapsed = None, 0.0
        length = _leg_length(self.times.axes, self.dynamics) / 2
        while elapsed < (best[0] if best else LONGEST_YEARS) and len(starts) < 400:
            steady = self._legs(point, 40 if best else 600, np.inf)[0]
            years = np.where(steady[:, 5], elapsed + steady[:, 4], np.inf)
            if years.min() < 0.99 * (best[0] if best else np.inf):
                efforts = self.dynamics.controls[[*chosen, int(years.argmin())]]
                best = float(years.min()), Schedule(np.array([*starts, elapsed]), efforts)
            legs = self._legs(point, STEPS_IN_A_LEG // 2, length)[0]
            k = int(self._options(legs).argmin())
            if legs[k, 5]:
                break
            starts.append(elapsed)
            chosen.append(k)
            point, elapsed = legs[k, :4], elapsed + legs[k, 4]
        return best


def _leg_length(axes: Sequence[Axis], dynamics: Dynamics) -> float:
    """Return a leg's length: about a cell, since less blurs the times, or one yearly step."""
    return 1e-12 if dynamics.stride == np.inf else 1.5 / max(axis.points for axis in axes)


def _legs_of(
    kernel: GridKernel,
    dynamics: Dynamics,
    axes: Sequence[Axis],
    points: ArrayLike,
    most_steps: int,
    length: float,
) -> Array:
    system = dynamics.on(kernel.margin.axes)
    return _legs(system, kernel.margin.values, packed(axes), padded(points), most_steps, length)


def recovery(kernel: GridKernel, dynamics: Dynamics, axes: Sequence[Axis]) -> Recovery:
    """Solve the least years to `kernel`, for dynamics with no disturbance and no constraint.

    `axes` have no bounds, and cover the states that a way back passes through.
    """
    legs = _legs_of(
        kernel, dynamics, axes, nodes_of(axes), STEPS_IN_A_LEG, _leg_length(axes, dynamics)
    )
    return Recovery(kernel, dynamics, Field(tuple(axes), _shortest(legs, packed(axes))))
