"""The viability kernel on a grid, by a semi-Lagrangian sweep of its margin.

The margin at x is the most room that can be kept from the bounds for ever:
V(x) = min(room(x), max over controls of V(next x)). The kernel is where V ≥ 0.
"""

from collections.abc import Generator, Sequence
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Indices
from models.core.compiled import compiled
from models.core.pacing import pause_if_needed
from models.core.viability.dynamics import Dynamics, Move, distance, take_step
from models.core.viability.grid import Axis, Field, interpolate, nodes_of, packed, padded, room, row

# Margins are held between these, so that cells far from the kernel's edge cost almost nothing.
LOWEST, HIGHEST = -0.5, 0.2
TOLERANCE = 2e-5
MOST_SWEEPS = 3000


@dataclass(frozen=True, eq=False)
class GridKernel:
    margin: Field
    dynamics: Dynamics
    converged: bool

    @property
    def empty(self) -> bool:
        return bool(self.margin.values.max() < 0)


@compiled
def _initial_margin(nodes: Array, grid: Array) -> Array:
    return np.array([min(room(row(nodes, i), grid), HIGHEST) for i in range(len(nodes))])


@compiled
def _simulated_margins(
    move: Move, parameters: Array, years: float, grid: Array, nodes: Array, anchor: Array
) -> Array:
    """The room that the anchor's control keeps from each node, for ever."""
    rest, control = row(anchor, 0), row(anchor, 1)
    margins = np.full(len(nodes), LOWEST)
    for i in range(len(nodes)):
        point, least = row(nodes, i), min(room(rest, grid), HIGHEST)
        for _ in range(2000):
            least = min(least, room(point, grid))
            if least < 0 or distance(point, rest, grid) < 0.002:
                margins[i] = least if least >= 0 else LOWEST
                break
            point = move(point, control, parameters, years)
    return margins


def _proven_margins(dynamics: Dynamics, grid: Array, nodes: Array) -> Array:
    """Lower bounds around the anchor. Without them, interpolation slowly erodes a thin kernel."""
    proven = np.full(len(nodes), LOWEST)
    if dynamics.anchor is not None:
        anchor = np.vstack([padded(part) for part in dynamics.anchor])
        near = (np.abs(nodes - anchor[0]) * grid[:, 1] * grid[:, 2]).max(axis=1) <= 2
        move, parameters, _, years, _ = dynamics.arguments
        proven[near] = _simulated_margins(move, parameters, years, grid, nodes[near], anchor)
    return proven


@compiled
def _sweep(
    move: Move,
    parameters: Array,
    controls: Array,
    years: float,
    stride: float,
    grid: Array,
    nodes: Array,
    cells: Indices,
    margin: Array,
    proven: Array,
    successors: Array,
    hopes: Array,
    choices: Indices,
) -> float:
    """Update `cells` in place, and return the largest fall.

    Margins only fall, so what a control gave last time (`hopes`) bounds what it can give now.
    The control chosen last is tried first, and another only while it could still do better.
    """
    largest = 0.0
    for cell in cells:
        before = margin[cell]
        if before <= proven[cell]:
            continue
        best = -np.inf
        if choices[cell] >= 0:
            best = interpolate(row(successors, cell), margin, grid)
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
            reached, _ = take_step(move, point, row(controls, k), parameters, years, stride, grid)
            value = interpolate(reached, margin, grid)
            hopes[cell, k] = value
            if value > best:
                best, choices[cell] = value, k
                for axis in range(4):
                    successors[cell, axis] = reached[axis]
        margin[cell] = max(min(before, best), proven[cell])
        largest = max(largest, before - margin[cell])
    return largest


def solving(dynamics: Dynamics, axes: Sequence[Axis]) -> Generator[float, None, GridKernel]:
    """Yields a rough share of the work done after each sweep, so a caller can report or give up."""
    grid, nodes = packed(axes), padded(nodes_of(axes))
    margin, successors = _initial_margin(nodes, grid), np.empty_like(nodes)
    hopes = np.ones((len(nodes), len(dynamics.controls)), dtype=np.float32)
    proven = _proven_margins(dynamics, grid, nodes)
    choices, cells = np.full(len(nodes), -1), np.arange(len(nodes))
    orders, done, largest = (cells, cells[::-1].copy()), 0.0, np.inf
    for sweep in range(MOST_SWEEPS):
        state = nodes, orders[sweep % 2], margin, proven, successors, hopes, choices
        largest = _sweep(*dynamics.arguments, grid, *state)  # type: ignore[arg-type]
        if margin.max() < 0:  # Nothing is viable, and margins only fall.
            largest = 0.0
        if largest < TOLERANCE:
            break
        done = max(done, float(np.log(largest) / np.log(TOLERANCE)))
        yield done
    return GridKernel(Field(tuple(axes), margin), dynamics, bool(largest < TOLERANCE))


def solve(dynamics: Dynamics, axes: Sequence[Axis]) -> GridKernel:
    work = solving(dynamics, axes)
    while True:
        pause_if_needed()
        try:
            next(work)
        except StopIteration as finished:
            return finished.value
