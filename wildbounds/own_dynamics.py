"""A plain Python function and a box of bounds, as a problem for the grid solver."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numba
import numpy as np
from numba.core.errors import NumbaError
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.inputs import InputError
from models.core.viability.dynamics import Dynamics, Move
from models.core.viability.grid import MOST_CELLS, Axis, Point, nodes_of, padded

FEWEST_POINTS, MOST_CONTROLS = 5, 200
MOST_TRIALS = 200_000_000  # Cells times controls, of four bytes each.
# The cells that a typical step crosses. Fewer would blur the edge; more would coarsen control.
STEP_CELLS = 2.5
FAR = 1e30


def _padded_function(function: Any, states: int, controls: int) -> Any:
    """From and to tuples of four. What is not a number counts as far out of bounds."""
    inner = (
        function
        if numba.extending.is_jitted(function)
        else numba.njit(function, error_model="numpy")
    )

    second, third, fourth = (min(i, states - 1) for i in (1, 2, 3))  # numba checks every index.

    @numba.njit
    def finite(value: float) -> float:
        return min(max(float(value), -FAR), FAR) if not math.isnan(value) else FAR

    @numba.njit
    def outer(point: Point, control: Point) -> Point:
        values = inner(point[:states], control[:controls])
        return (
            finite(values[0]),
            finite(values[second]) if states > 1 else 0.0,
            finite(values[third]) if states > 2 else 0.0,
            finite(values[fourth]) if states > 3 else 0.0,
        )

    return inner, outer


def _move(function: Any, discrete: bool) -> Move:
    @numba.njit
    def shifted(x: Point, slope: Point, time: float) -> Point:
        return (
            x[0] + time * slope[0],
            x[1] + time * slope[1],
            x[2] + time * slope[2],
            x[3] + time * slope[3],
        )

    def jump(point: Point, control: Point, _: Array, time: float) -> Point:
        return function(point, control)

    def flow(point: Point, control: Point, _: Array, time: float) -> Point:
        """One classical Runge-Kutta step."""
        k1 = function(point, control)
        k2 = function(shifted(point, k1, time / 2), control)
        k3 = function(shifted(point, k2, time / 2), control)
        k4 = function(shifted(point, k3, time), control)
        point = shifted(shifted(point, k1, time / 6), k2, time / 3)
        return shifted(shifted(point, k3, time / 3), k4, time / 6)

    return numba.njit(nogil=True)(jump if discrete else flow)


def _table(name: str, values: Any, form: str) -> Array:
    try:
        table = np.array(values, dtype=float)
        table = table[:, None] if table.ndim == 1 else table
        if table.ndim == 2 and table.size and np.isfinite(table).all():
            return table
    except (TypeError, ValueError):
        pass
    raise InputError({name: form})


@dataclass(frozen=True, eq=False)
class OwnProblem:
    """`pace` is the typical share of an axis crossed in unit time; None if time is discrete."""

    move: Move
    bounds: Array
    controls: Array
    pace: float | None

    @classmethod
    def of(
        cls,
        function: Callable[..., Any],
        bounds: ArrayLike,
        controls: ArrayLike,
        discrete: bool,
        points: int,
    ) -> "OwnProblem":
        box_form = "Give 1 to 4 pairs of finite numbers, each as (lowest, highest)."
        list_form = f"Give 1 to {MOST_CONTROLS} controls, each a number or up to 4 numbers."
        box, allowed = _table("bounds", bounds, box_form), _table("controls", controls, list_form)
        if box.shape[1] != 2 or len(box) > 4 or (box[:, 0] >= box[:, 1]).any():
            raise InputError({"bounds": box_form})
        if allowed.shape[1] > 4 or len(allowed) > MOST_CONTROLS:
            raise InputError({"controls": list_form})
        most = int(min(MOST_CELLS, MOST_TRIALS / len(allowed)) ** (1 / len(box)))
        if not (isinstance(points, int | np.integer) and FEWEST_POINTS <= points <= most):
            raise InputError(
                {"points": f"It must be a whole number from {FEWEST_POINTS} to {most}."}
            )
        states = nodes_of([Axis(low, high, 5) for low, high in box]).reshape(-1, len(box))
        try:
            inner, outer = _padded_function(function, len(box), allowed.shape[1])
            samples = [
                inner(tuple(x), tuple(u))
                for x in states
                for u in allowed[:: 1 + len(allowed) // 20]
            ]
        except (NumbaError, TypeError) as error:
            raise InputError(
                {"dynamics": f"numba cannot compile it as f(state, control): {error}"}
            ) from None
        if np.shape(samples[0]) != (len(box),):
            raise InputError(
                {"dynamics": f"It must return one number for each state: a tuple of {len(box)}."}
            )
        if not np.isfinite(samples).all():
            raise InputError({"dynamics": "It gives NaN or infinity within the bounds."})
        speeds = (np.abs(samples) / np.ptp(box, axis=1)).max(axis=1)
        pace = float(np.median(speeds[speeds > 0])) if speeds.any() else 1.0
        return cls(_move(outer, discrete), box, allowed, None if discrete else pace)

    def axes(self, points: int) -> Sequence[Axis]:
        return [Axis(low, high, points, True, True) for low, high in self.bounds.tolist()]

    def grid_dynamics(self, points: int) -> Dynamics:
        if self.pace is None:
            return Dynamics(self.move, np.empty(0), padded(self.controls))
        stride = STEP_CELLS / (points - 1)
        return Dynamics(
            self.move, np.empty(0), padded(self.controls), stride / self.pace, 2 * stride
        )
