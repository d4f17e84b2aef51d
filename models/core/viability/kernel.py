"""The viability kernel on a grid, by a semi-Lagrangian sweep of its margin.

The margin at x is the most room that can be kept from the bounds and the constraint for ever:
V(x) = min(room(x), max over controls of min over disturbances of V(next x)).
The kernel is where V ≥ 0.
"""

from collections.abc import Generator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from models.core.arrays import Array, Indices
from models.core.compiled import compiled
from models.core.pacing import pause_if_needed
from models.core.viability.dynamics import (
    Dynamics,
    GridSystem,
    constraint_along,
    distance,
    take_step,
)
from models.core.viability.grid import Axis, Field, interpolate, nodes_of, padded, room, row

# Margins are held between these, so that cells far from the kernel's edge cost almost nothing.
LOWEST, HIGHEST = -0.5, 0.2
TOLERANCE = 2e-5
MOST_SWEEPS = 3000


@dataclass(frozen=True, eq=False)
class GridKernel:
    """A solved kernel: the margin at each node, and whether the sweeps settled."""

    margin: Field
    dynamics: Dynamics
    converged: bool

    @property
    def empty(self) -> bool:
        """Whether no node of the grid is viable."""
        return bool(self.margin.values.max() < 0)

    @property
    def system(self) -> GridSystem:
        """The kernel's dynamics and grid, packed for compiled code."""
        return self.dynamics.on(self.margin.axes)


@compiled
def _initial_margin(system: GridSystem, nodes: Array) -> Array:
    margin = np.empty(len(nodes))
    for i in range(len(nodes)):
        point = row(nodes, i)
        margin[i] = min(room(point, system.grid), system.constraint(point), HIGHEST)
    return np.maximum(margin, LOWEST)


@compiled
def _simulated_margins(system: GridSystem, nodes: Array, anchor: Array) -> Array:
    """Return the room kept from each node as the anchor's control brings it to rest, or LOWEST."""
    rest, control, grid = row(anchor, 0), row(anchor, 1), system.grid
    margins, parameters = np.full(len(nodes), LOWEST), system.parameters[0]
    for i in range(len(nodes)):
        point, least = row(nodes, i), min(room(rest, grid), HIGHEST)
        for _ in range(2000):
            least = min(least, room(point, grid))
            if least < 0 or distance(point, rest, grid) < 0.002:
                margins[i] = least if least >= 0 else LOWEST
                break
            point = system.move(point, control, parameters, system.years)
    return margins


def _proven_margins(dynamics: Dynamics, system: GridSystem, nodes: Array) -> Array:
    """Bound the margins near the anchor from below, or interpolation would erode a thin kernel."""
    proven, grid = np.full(len(nodes), LOWEST), system.grid
    if dynamics.anchor is not None:
        anchor = np.vstack([padded(part) for part in dynamics.anchor])
        near = (np.abs(nodes - anchor[0]) * grid[:, 1] * grid[:, 2]).max(axis=1) <= 2
        proven[near] = _simulated_margins(system, nodes[near], anchor)
    return proven


@compiled
def _sweep(
    system: GridSystem,
    nodes: Array,
    cells: Indices,
    margin: Array,
    proven: Array,
    successors: Array,
    hopes: NDArray[np.float32],
    choices: Indices,
) -> float:
    """Lower the margin of each of `cells` in place, and return the largest fall.

    Margins only fall, so what a control gave last time (`hopes`) bounds what it can give now.
    The control chosen last is tried first, and another only while it could still do better.
    `successors` holds where the chosen control leads: a row for each cell and disturbance.
    """
    grid, controls, parameters, years, stride, checks, move, _ = system
    disturbances, largest = len(parameters), 0.0
    reached = np.empty((disturbances, 4))
    for cell in cells:
        before = margin[cell]
        if before <= proven[cell]:
            continue
        best, first = -np.inf, cell * disturbances
        if choices[cell] >= 0:
            best = interpolate(row(successors, first), margin, grid)
            for d in range(1, disturbances):
                best = min(best, interpolate(row(successors, first + d), margin, grid))
            if best >= before - TOLERANCE / 4:
                continue
            hopes[cell, choices[cell]] = best
        point = row(nodes, cell)
        while best < before:
            k = 0
            for other in range(1, len(controls)):
                if hopes[cell, other] > hopes[cell, k]:
                    k = other
            if hopes[cell, k] <= max(best, proven[cell]) + TOLERANCE / 4:
                break
            value, control = np.inf, row(controls, k)
            for d in range(disturbances):
                end, taken = take_step(move, point, control, parameters[d], years, stride, grid)
                value = min(value, interpolate(end, margin, grid))
                if checks:
                    value = min(value, constraint_along(system, point, k, d, taken))
                reached[d, 0], reached[d, 1], reached[d, 2], reached[d, 3] = end
            hopes[cell, k] = value
            if value > best:
                best, choices[cell] = value, k
                for d, axis in np.ndindex(disturbances, 4):
                    successors[first + d, axis] = reached[d, axis]
        margin[cell] = max(min(before, best), proven[cell])
        largest = max(largest, before - margin[cell])
    return largest


def solving(dynamics: Dynamics, axes: Sequence[Axis]) -> Generator[float, None, GridKernel]:
    """Solve a kernel sweep by sweep, yielding a rough share of the work done after each."""
    system, nodes = dynamics.on(axes), padded(nodes_of(axes))
    margin = _initial_margin(system, nodes)
    successors = np.empty((len(nodes) * len(system.parameters), 4))
    hopes = np.ones((len(nodes), len(dynamics.controls)), dtype=np.float32)
    proven = _proven_margins(dynamics, system, nodes)
    choices, cells = np.full(len(nodes), -1), np.arange(len(nodes))
    orders, done, largest = (cells, cells[::-1].copy()), 0.0, np.inf
    for sweep in range(MOST_SWEEPS):
        order = orders[sweep % 2]
        largest = _sweep(system, nodes, order, margin, proven, successors, hopes, choices)
        if margin.max() < 0:  # Nothing is viable, and margins only fall.
            largest = 0.0
        if largest < TOLERANCE:
            break
        done = max(done, float(np.log(largest) / np.log(TOLERANCE)))
        yield done
    return GridKernel(Field(tuple(axes), margin), dynamics, bool(largest < TOLERANCE))


def solve(dynamics: Dynamics, axes: Sequence[Axis]) -> GridKernel:
    """Solve the kernel of `dynamics` on the grid of `axes`, pausing for more urgent work."""
    work = solving(dynamics, axes)
    while True:
        pause_if_needed()
        try:
            next(work)
        except StopIteration as finished:
            return finished.value
