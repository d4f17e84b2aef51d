"""The least time to a target, by dynamic programming on a grid and then by simulation.

The grid holds each node's worth, exp(-time / scale), which is 0 where the target is out of reach
(Kruzhkov's transform). The worth only steers: every time that is reported is simulated.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from models.core.arrays import Array, Indices, Mask
from models.core.inputs import InputError
from models.core.viability.grid import Field, padded
from wildbounds import stepping
from wildbounds.own_dynamics import ROUNDING, OwnProblem

PARTS = 6  # A step of a flow looks for the target and the constraints this many times,
PARTS_HELD = 2  # and its control is reviewed after this many.
TRIALS_AT_ONCE = 100_000
TOLERANCE = 1e-4
MOST_SWEEPS, MOST_STEPS = 5000, 50_000
SCALES_IN_HORIZON = 4
# A state is given up once its worth is this share of what arriving at the horizon is worth.
HOPELESS = 1e-4


class Target(NamedTuple):
    """Two tests of which points, of shape (points, 4), are in a target.

    `holds` decides arrival. `guide` steers, and may be a quicker test of a slightly smaller set.
    """

    holds: Callable[[Array], Mask]
    guide: Callable[[Array], Mask]


class Legs(NamedTuple):
    """Steps by [point, control, disturbance], cut short at the target or before a constraint.

    A `discount` is exp(-time / scale), or 0 if the step breaks a constraint at once. A `hold` is
    the time after which the control is reviewed.
    """

    ends: Array
    discounts: Array
    arrived: Mask
    holds: Array


class LeastTime:
    """The quickest feedback to `target` within `horizon`, solved on `points` nodes an axis."""

    def __init__(self, problem: OwnProblem, target: Target, horizon: float, points: int) -> None:
        self.problem, self.target, self.horizon, self.points = problem, target, horizon, points
        axes = tuple(problem.axes(points))
        self.system = problem.grid_dynamics(points).on(axes)
        self.scale = horizon / SCALES_IN_HORIZON
        nodes = padded(problem.nodes(points))
        allowed = self._allowed(nodes)
        self.worth = Field(axes, (allowed & target.guide(nodes)).astype(float))
        self.sees_target = bool(self.worth.values.any())
        cells = np.flatnonzero(allowed & (self.worth.values == 0))
        self.converged = self._solve(
            [(some, self._legs(nodes[some])) for some in self._split(cells)]
        )

    def _allowed(self, points: Array) -> Mask:
        return stepping.rooms(self.system, points) >= -ROUNDING

    def _split(self, indices: Indices) -> list[Indices]:
        """Split points into batches whose paths fit in some tens of megabytes."""
        size = TRIALS_AT_ONCE // (len(self.system.controls) * len(self.system.parameters))
        return [indices[start : start + size] for start in range(0, len(indices), size)]

    def _legs(self, points: Array) -> Legs:
        parts = 1 if self.problem.discrete else PARTS
        path, part_time, kept = stepping.paths(self.system, points, parts)
        inside = np.arange(parts) < kept[..., None]
        inside[inside] = self.target.guide(path[inside])
        arrived = np.asarray(inside.any(axis=-1))
        used = np.where(arrived, inside.argmax(axis=-1) + 1, kept)
        ends = np.take_along_axis(path, used[..., None, None] - 1, axis=3)[..., 0, :]
        discounts = np.exp(-used * part_time / self.scale) * (used > 0)
        return Legs(ends, discounts, arrived, used.clip(1, PARTS_HELD) * part_time)

    def _solve(self, batches: list[tuple[Indices, Legs]]) -> bool:
        """Sweep the grid, back and forth, and return whether the worth settled."""
        worth, grid = self.worth.values, self.system.grid
        for sweep in range(MOST_SWEEPS):
            order, largest = slice(None, None, -1 if sweep % 2 else 1), 0.0
            for cells, legs in batches[order]:
                steps = legs.ends[order], legs.discounts[order], legs.arrived[order]
                largest = max(largest, stepping.raise_worth(worth, cells[order], grid, *steps))
            if largest < TOLERANCE:
                return True
        return False

    def choose(self, points: Array) -> tuple[Indices, Indices, Array, Array]:
        """Pick the quickest control at each of the points, shape (points, 4).

        Returns its index, its worst disturbance's index, the time to hold it, and its worth.
        """
        legs, each = self._legs(points), np.arange(len(points))
        worths = legs.discounts * np.where(legs.arrived, 1, self.worth.at(legs.ends))
        k = worths.min(axis=2).argmax(axis=1)
        met = worths[each, k]
        return k, met.argmin(axis=1), legs.holds[each, k].min(axis=1), met.min(axis=1)

    def times(self, states: Array) -> Array:
        """Simulate the feedback from states of shape (..., states). Return its times, or inf."""
        points = padded(states)
        times = np.empty(len(points))
        for some in self._split(np.arange(len(points))):
            times[some] = self._followed(points[some])
        return times.reshape(states.shape[:-1])

    def _followed(self, points: Array) -> Array:
        times, going = np.full(len(points), np.inf), np.arange(len(points))
        elapsed, hopeful = np.zeros(len(points)), np.ones(len(points), dtype=bool)
        for _ in range(MOST_STEPS):
            hopeful &= self._allowed(points) & (elapsed <= self.horizon)
            arrived = hopeful & self.target.holds(points)
            times[going[arrived]] = elapsed[arrived]
            on = hopeful & ~arrived
            going, points, elapsed = going[on], points[on], elapsed[on]
            if not len(going):
                return times
            k, d, holds, worth = self.choose(points)
            hopeful = worth > HOPELESS * np.exp((elapsed - self.horizon) / self.scale)
            points, elapsed = stepping.moved(self.system, points, k, d, holds), elapsed + holds
        raise InputError({"horizon": f"It takes over {MOST_STEPS:,} steps. Give a shorter one."})
