"""A user's dynamics, bounds, controls and disturbances, checked and set out for the grid solver."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.inputs import InputError
from models.core.viability.dynamics import Constraint, Dynamics, Move
from models.core.viability.grid import MOST_CELLS, Axis, nodes_of, padded
from wildbounds.own_functions import Conditions, compile_conditions, compile_dynamics

FEWEST_POINTS, MOST_CONTROLS, MOST_DISTURBANCES = 5, 200, 50
MOST_TRIALS = 200_000_000  # Cells times controls times disturbances.
MOST_SUCCESSORS = 12_000_000  # Cells times disturbances, of 32 bytes each.
# The cells that a typical step crosses. Fewer would blur the edge; more would coarsen control.
STEP_CELLS = 2.5
ROUNDING = 1e-9  # A state this share of an axis beyond an edge still counts as on it.
OTHER_COLUMNS = r"time|margin|viable|least_time|[ud]\d"


def _table(name: str, values: Any, most_rows: int, form: str) -> Array:
    """Read 1 to `most_rows` rows of 1 to 4 finite numbers, or raise `form` for the input `name`."""
    try:
        table = np.array(values, dtype=float)
        table = table[:, None] if table.ndim == 1 else table
        fits = table.ndim == 2 and len(table) <= most_rows and table.shape[1] <= 4
        if fits and table.size and np.isfinite(table).all():
            return table
    except (TypeError, ValueError):
        pass
    raise InputError({name: form})


def _options(name: str, values: Any, most: int) -> Array:
    return _table(name, values, most, f"Give 1 to {most} {name}, each a number or up to 4 numbers.")


def _box(bounds: ArrayLike) -> Array:
    form = "Give 1 to 4 pairs of finite numbers, each as (lowest, highest)."
    box = _table("bounds", bounds, 4, form)
    if box.shape[1] != 2 or (box[:, 0] >= box[:, 1]).any():
        raise InputError({"bounds": form})
    return box


def _names(names: Sequence[str] | None, states: int) -> tuple[str, ...]:
    if names is None:
        return tuple(f"x{i}" for i in range(states))
    listed = tuple(names) if isinstance(names, list | tuple) else ()
    usable = {name for name in listed if isinstance(name, str) and name}
    if not len(listed) == len(usable) == states:
        raise InputError({"names": f"Give a list of {states} different names, one for each state."})
    if taken := [name for name in listed if re.fullmatch(OTHER_COLUMNS, name)]:
        raise InputError({"names": f"{taken[0]!r} is the name of another column of the results."})
    return listed


def sample_states(bounds: Array) -> Array:
    """Return the states on which a user's functions are tried, shape (5 ** states, states)."""
    return nodes_of([Axis(low, high, 5) for low, high in bounds]).reshape(-1, len(bounds))


@dataclass(frozen=True, eq=False)
class OwnProblem:
    """A user's control problem, compiled.

    Attributes:
        move: One step of the dynamics, whose parameters are the disturbance.
        bounds: Each state's lowest and highest value, shape (states, 2).
        controls: The allowed controls, one in each row.
        pace: The typical share of an axis crossed in unit time, or None in discrete time.
        disturbances: The possible disturbances, one in each row, or None.
        constraint: The distance to the edge of the constraints, or None.
        names: The name of each state.
        function: The user's dynamics, compiled.
    """

    move: Move
    bounds: Array
    controls: Array
    pace: float | None
    disturbances: Array | None = None
    constraint: Constraint | None = None
    names: tuple[str, ...] = ()
    function: Any = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "names", _names(self.names or None, len(self.bounds)))

    @classmethod
    def of(
        cls,
        function: Callable[..., Any],
        bounds: ArrayLike,
        controls: ArrayLike,
        discrete: bool,
        points: int,
        constraints: Conditions | None = None,
        disturbances: ArrayLike | None = None,
        names: Sequence[str] | None = None,
        most_trials: int = MOST_TRIALS,
    ) -> "OwnProblem":
        """Check and compile the arguments of `viability_kernel`, or raise an `InputError`.

        `most_trials` limits the cells times the controls times the disturbances.
        """
        box, allowed = _box(bounds), _options("controls", controls, MOST_CONTROLS)
        labels, states = _names(names, len(box)), sample_states(box)
        tried, possible, cases = [states, allowed[:: 1 + len(allowed) // 20]], None, 1
        if disturbances is not None:
            possible = _options("disturbances", disturbances, MOST_DISTURBANCES)
            tried.append(possible)
            cases = len(possible)
        cells = min(MOST_CELLS, MOST_SUCCESSORS / cases, most_trials / len(allowed) / cases)
        most = int(cells ** (1 / len(box)))
        if not (isinstance(points, int | np.integer) and FEWEST_POINTS <= points <= most):
            raise InputError(
                {"points": f"It must be a whole number from {FEWEST_POINTS} to {most}."}
            )
        calls = list(product(*([tuple(row) for row in table.tolist()] for table in tried)))
        function, move, values = compile_dynamics(function, bool(discrete), calls)
        constraint = None
        if constraints is not None:
            constraint = compile_conditions("constraints", constraints, box, states)
        speeds = (np.abs(values) / np.ptp(box, axis=1)).max(axis=1)
        pace = float(np.median(speeds[speeds > 0])) if speeds.any() else 1.0
        return cls(
            move, box, allowed, None if discrete else pace, possible, constraint, labels, function
        )

    @property
    def discrete(self) -> bool:
        """Whether time moves in whole steps."""
        return self.pace is None

    def axes(self, points: int) -> Sequence[Axis]:
        """Return the grid's axes, of `points` nodes each, whose every end is a bound."""
        return [Axis(low, high, points, True, True) for low, high in self.bounds.tolist()]

    def nodes(self, points: int) -> Array:
        """Return the nodes of a grid of `points` an axis, shape (nodes, states)."""
        return nodes_of(self.axes(points)).reshape(-1, len(self.bounds))

    def grid_dynamics(self, points: int) -> Dynamics:
        """Return the dynamics, with a step that suits a grid of `points` an axis."""
        parameters = np.empty(0) if self.disturbances is None else padded(self.disturbances)
        stride = STEP_CELLS / (points - 1)
        step = (1.0, np.inf) if self.pace is None else (stride / self.pace, 2 * stride)
        return Dynamics(self.move, parameters, padded(self.controls), *step, None, self.constraint)

    def read_states(self, states: ArrayLike, name: str = "states") -> Array:
        """Read one state or many as an array of shape (..., states), or blame the input `name`."""
        size = len(self.bounds)
        try:
            given = np.asarray(states, dtype=float)
        except (TypeError, ValueError):
            given = np.array(np.nan)
        given = given[..., None] if size == 1 and given.shape[-1:] != (1,) else given
        if given.shape[-1:] != (size,) or not np.isfinite(given).all():
            raise InputError({name: f"Each state must be {size} finite numbers."})
        return given

    def read_state(self, state: ArrayLike) -> Array:
        """Read exactly one state, as an array of shape (states,)."""
        if (given := self.read_states(state, "state")).size != len(self.bounds):
            raise InputError({"state": "Give one state."})
        return given.ravel()

    def read_time(self, time: float, name: str) -> float:
        """Read a positive length of time, whole in discrete time, or blame the input `name`."""
        if not (isinstance(time, int | float | np.integer | np.floating) and 0 < time < np.inf):
            raise InputError({name: "It must be a finite number above 0."})
        if self.discrete and time % 1:
            raise InputError({name: "In discrete time it must be a whole number of steps."})
        return float(time)
