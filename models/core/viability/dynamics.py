"""The form in which a model hands its dynamics to the grid solver, and one step of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled
from models.core.viability.grid import Axis, Point, packed, row

# A compiled function of (point, control, parameters, years) that returns the point reached.
Move = Callable[[Point, Point, Array, float], Point]
# A compiled function of a point: the distance to a constraint's edge, in the units of `room`.
Constraint = Callable[[Point], float]

_POINT = numba.types.UniTuple(numba.float64, 4)
_MOVE = _POINT(_POINT, _POINT, numba.float64[::1], numba.float64)
_CONSTRAINT = numba.float64(_POINT)


@cache
def _pointer(function: Any, signature: Any) -> Any:
    """Wrap a compiled function as an address, so that one compiled solver serves every model."""
    function.compile(signature)
    return numba.types.CompileResultWAP(function.overloads[signature.args])


@compiled
def _free(point: Point) -> float:
    return 1.0


class GridSystem(NamedTuple):
    """`Dynamics` and a `packed` grid, as one argument for compiled code.

    `parameters` has a row for each disturbance. `checks` is how many times in a step the
    constraint is checked.
    """

    grid: Array
    controls: Array
    parameters: Array
    years: float
    stride: float
    checks: int
    move: Move
    constraint: Constraint


# Stated once, since numba would spend longer finding this type than on a small grid's sweep.
GridSystem._numba_type_ = numba.types.NamedTuple(  # type: ignore[attr-defined]
    [numba.float64[:, ::1]] * 3
    + [numba.float64, numba.float64, numba.int64]
    + [numba.types.FunctionType(_MOVE), numba.types.FunctionType(_CONSTRAINT)],
    GridSystem,
)


@dataclass(frozen=True)
class Dynamics:
    """A controlled system of up to four states, in continuous time or in yearly steps.

    Attributes:
        move: The compiled step.
        parameters: The numbers passed to `move`. Several rows are disturbances: in each step the
            worst row is met, after the control is chosen.
        controls: The allowed controls, shape (controls, 4), cheapest first.
        years: The length of a step.
        stride: The largest share of an axis that a step may cross; a longer step is cut short.
            Yearly dynamics leave it infinite.
        anchor: A rest point inside the bounds and the control that holds it, if one is known.
            Only for dynamics with no disturbance and no constraint.
        constraint: A limit on the states besides the bounds of the axes, negative where broken.
    """

    move: Move
    parameters: Array
    controls: Array
    years: float = 1.0
    stride: float = float("inf")
    anchor: tuple[Array, Array] | None = None
    constraint: Constraint | None = None

    def on(self, axes: Sequence[Axis]) -> GridSystem:
        """Pack the dynamics, with the grid of `axes`, for compiled code."""
        # A step of continuous dynamics crosses several cells, and could jump a thin obstacle.
        checks = 0 if self.constraint is None else 1 if self.stride == np.inf else 5
        tables = packed(axes), self.controls, np.atleast_2d(self.parameters)
        grid, controls, parameters = (np.array(table, float, order="C") for table in tables)
        functions = _pointer(self.move, _MOVE), _pointer(self.constraint or _free, _CONSTRAINT)
        return GridSystem(grid, controls, parameters, self.years, self.stride, checks, *functions)


@compiled
def distance(start: Point, end: Point, grid: Array) -> float:
    """Return the largest move along any axis between two points, as a share of that axis."""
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
    """Step for `years`, or less to stay near `stride`. Return the point reached and the years."""
    reached = move(point, control, parameters, years)
    crossed = distance(point, reached, grid)
    if crossed <= stride:
        return reached, years
    years *= stride / crossed
    return move(point, control, parameters, years), years


@compiled
def constraint_along(system: GridSystem, point: Point, k: int, d: int, years: float) -> float:
    """Return the constraint's least value in a step under control `k` and disturbance `d`."""
    least, control, parameters = np.inf, row(system.controls, k), system.parameters[d]
    for check in range(1, system.checks + 1):
        passed = system.move(point, control, parameters, years * check / system.checks)
        least = min(least, system.constraint(passed))
    return least
