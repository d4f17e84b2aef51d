"""How a model hands its dynamics to the grid solvers."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numba

from models.core.arrays import Array
from models.core.compiled import compiled
from models.core.viability.grid import Point

# A compiled function of (point, control, parameters, years) that returns the point reached.
Move = Callable[[Point, Point, Array, float], Point]

_POINT = numba.types.UniTuple(numba.float64, 4)
_SIGNATURE = _POINT(_POINT, _POINT, numba.float64[::1], numba.float64)


@cache
def _pointer(move: Any) -> Any:
    """As an address, `move` lets one cached compilation of a solver serve every model."""
    move.compile(_SIGNATURE)
    return numba.types.CompileResultWAP(move.overloads[_SIGNATURE.args])


@dataclass(frozen=True)
class Dynamics:
    """`controls` has four columns, cheapest row first.

    A step of continuous dynamics lasts `years`, or less if it would cross more than `stride` of
    an axis. Yearly dynamics leave `stride` infinite.

    `anchor` is a rest point inside the bounds and the control that holds it, where one is known.
    """

    move: Move
    parameters: Array
    controls: Array
    years: float = 1.0
    stride: float = float("inf")
    anchor: tuple[Array, Array] | None = None

    @property
    def arguments(self) -> tuple[Any, Array, Array, float, float]:
        return _pointer(self.move), self.parameters, self.controls, self.years, self.stride


@compiled
def distance(start: Point, end: Point, grid: Array) -> float:
    """The largest move along any axis, as a share of that axis."""
    return max(
        abs(end[0] - start[0]) * grid[0, 1],
        abs(end[1] - start[1]) * grid[1, 1],
        abs(end[2] - start[2]) * grid[2, 1],
        abs(end[3] - start[3]) * grid[3, 1],
    )


@compiled
def take_step(
    move: Move,
    point: Point,
    control: Point,
    parameters: Array,
    years: float,
    stride: float,
    grid: Array,
) -> tuple[Point, float]:
    """The point reached, and the years taken."""
    reached = move(point, control, parameters, years)
    crossed = distance(point, reached, grid)
    if crossed <= stride:
        return reached, years
    years *= stride / crossed
    return move(point, control, parameters, years), years
