"""Compile a user's dynamics and constraints for the grid solver, and refuse unsuitable ones."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, reduce
from typing import Any

import numba
import numpy as np
from numba.core.errors import NumbaError

from models.core.arrays import Array
from models.core.inputs import InputError
from models.core.viability.dynamics import Constraint, Move
from models.core.viability.grid import Point

Condition = Callable[[Any], float]
Conditions = Condition | Sequence[Condition]

MOST_CONDITIONS = 10
FAR = 1e30
NUDGE = 1e-6  # The share of an axis over which a constraint's slope is measured.
REPEATED_CALLS = 2000
ORIGIN = (0.0, 0.0, 0.0, 0.0)
RANDOM = (
    "It draws random numbers, so the solver would pick the lucky draws and call too many states"
    " viable. List what chance can do in `disturbances`, and take one as the third argument of"
    " the dynamics."
)


@contextmanager
def _blamed_on(name: str, form: str) -> Iterator[None]:
    """Turn a failure to compile or call a user's function into an error for the input `name`."""
    try:
        yield
    except InputError:
        raise
    except (NumbaError, TypeError) as error:
        # numba cannot compile a random generator that is a global, or one made on the spot.
        if re.search(
            r"\.random\.|\brandom\.Random|RandomGenerator|default_rng|\.rvs\(", str(error)
        ):
            raise InputError({name: RANDOM}) from None
        raise InputError({name: f"numba cannot compile it as {form}: {error}"}) from None
    except Exception as error:
        raise InputError({name: f"It raises {error!r} within the bounds."}) from error


def _jitted(function: Any) -> Any:
    if numba.extending.is_jitted(function):
        return function
    return numba.njit(function, error_model="numpy")


def _refuse_random(
    name: str, wrapper: Any, function: Any, calls: Sequence[tuple[Any, ...]]
) -> None:
    """Raise if `function`, which the compiled `wrapper` calls, draws random numbers.

    The machine code shows a draw in any branch or helper, however rare. Repeating the calls
    shows a source that numba does not own, such as a C library.
    """
    if any(re.search("numba_get_(np|py)_random_state", c) for c in wrapper.inspect_llvm().values()):
        raise InputError({name: RANDOM})
    first = [function(*call) for call in calls]
    for _ in range(math.ceil(REPEATED_CALLS / len(calls))):
        if not np.array_equal(first, [function(*call) for call in calls], equal_nan=True):
            raise InputError({name: RANDOM})


@numba.njit
def _finite(value: float) -> float:
    """Clip a number, and count one that is not a number as far out of bounds."""
    return min(max(float(value), -FAR), FAR) if not math.isnan(value) else FAR


@numba.njit
def _shifted(x: Point, slope: Point, time: float) -> Point:
    return (
        x[0] + time * slope[0],
        x[1] + time * slope[1],
        x[2] + time * slope[2],
        x[3] + time * slope[3],
    )


@lru_cache(maxsize=16)
def _move(function: Any, discrete: bool, states: int, controls: int, disturbances: int = 0) -> Any:
    """Wrap compiled dynamics as a `Move`, given how many numbers each argument holds."""
    second, third, fourth = (min(i, states - 1) for i in (1, 2, 3))  # numba checks every index.

    def undisturbed(point: Point, control: Point, _: Array) -> Any:
        return function(point[:states], control[:controls])

    def disturbed(point: Point, control: Point, d: Array) -> Any:
        return function(point[:states], control[:controls], (d[0], d[1], d[2], d[3])[:disturbances])

    call = numba.njit(disturbed if disturbances else undisturbed)

    @numba.njit
    def padded(point: Point, control: Point, disturbance: Array) -> Point:
        values = call(point, control, disturbance)
        return (
            _finite(values[0]),
            _finite(values[second]) if states > 1 else 0.0,
            _finite(values[third]) if states > 2 else 0.0,
            _finite(values[fourth]) if states > 3 else 0.0,
        )

    def jump(point: Point, control: Point, disturbance: Array, time: float) -> Point:
        return padded(point, control, disturbance)

    def flow(point: Point, control: Point, disturbance: Array, time: float) -> Point:
        """Take one classical Runge-Kutta step."""
        k1 = padded(point, control, disturbance)
        k2 = padded(_shifted(point, k1, time / 2), control, disturbance)
        k3 = padded(_shifted(point, k2, time / 2), control, disturbance)
        k4 = padded(_shifted(point, k3, time), control, disturbance)
        point = _shifted(_shifted(point, k1, time / 6), k2, time / 3)
        return _shifted(_shifted(point, k3, time / 3), k4, time / 6)

    return numba.njit(nogil=True)(jump if discrete else flow)


def compile_dynamics(
    dynamics: Any, discrete: bool, calls: Sequence[tuple[Any, ...]]
) -> tuple[Any, Move, Array]:
    """Compile and check a user's dynamics, trying them on each tuple of arguments in `calls`.

    Returns the compiled function, its `Move`, and the values found, shape (calls, states).
    """
    widths = [len(argument) for argument in calls[0]]
    form = "f(state, control)" if len(widths) == 2 else "f(state, control, disturbance)"
    with _blamed_on("dynamics", form):
        function = _jitted(dynamics)
        if np.shape(function(*calls[0])) != (widths[0],):
            raise InputError(
                {"dynamics": f"It must return one number for each state: a tuple of {widths[0]}."}
            )
        move = _move(function, discrete, *widths)
        move(
            (*calls[0][0], *ORIGIN)[:4],
            (*calls[0][1], *ORIGIN)[:4],
            np.resize(calls[0][-1], 4),
            0.0,
        )
        _refuse_random("dynamics", move, function, calls)
        values = np.array([function(*call) for call in calls], dtype=float)
    if not np.isfinite(values).all():
        raise InputError({"dynamics": "It gives NaN or infinity within the bounds."})
    return function, move, values


@lru_cache(maxsize=16)
def _distance(function: Any, bounds: tuple[tuple[float, float], ...]) -> Any:
    """Wrap a compiled condition as a `Constraint`, whatever the units of its value.

    The value over its slope is about the distance to the edge, in shares of the axes.
    """
    states, box = len(bounds), np.array(bounds)
    middle, nudges = box.mean(axis=1), NUDGE * np.ptp(box, axis=1)

    @numba.njit(nogil=True, error_model="numpy")
    def distance(point: Point) -> float:
        value, squares = float(function(point[:states])), 0.0
        for i in range(states):
            along = (1.0 * (i == 0), 1.0 * (i == 1), 1.0 * (i == 2), 1.0 * (i == 3))
            nudged = _shifted(point, along, math.copysign(nudges[i], middle[i] - point[i]))
            squares += ((function(nudged[:states]) - value) / NUDGE) ** 2
        if abs(value) < math.sqrt(squares) < math.inf:
            return value / math.sqrt(squares)
        return 1.0 if value >= 0 else -1.0

    return distance


@lru_cache(maxsize=16)
def _both(first: Any, second: Any) -> Any:
    return numba.njit(nogil=True)(lambda point: min(first(point), second(point)))


def compile_conditions(name: str, given: Conditions, bounds: Array, states: Array) -> Constraint:
    """Compile one or more functions that are ≥ 0 on a set, as the distance to the set's edge.

    Each is tried on the rows of `states`. `name` is the input that an error blames.
    """
    functions = list(given) if isinstance(given, list | tuple) else [given]
    if not (0 < len(functions) <= MOST_CONDITIONS and all(map(callable, functions))):
        raise InputError(
            {name: f"Give a function of the state, or a list of 1 to {MOST_CONDITIONS} of them."}
        )
    calls, distances = [(tuple(state),) for state in states], []
    for each in functions:
        with _blamed_on(name, "g(state)"):
            function = _jitted(each)
            value = function(*calls[0])
            if isinstance(value, bool):  # False would count as 0, which is inside.
                raise InputError(
                    {name: "It must return a number, not True or False: for a >= b, return a - b."}
                )
            if not isinstance(value, int | float):
                raise InputError(
                    {name: "It must return one number. For several, give a list of functions."}
                )
            distances.append(_distance(function, tuple(map(tuple, bounds.tolist()))))
            distances[-1]((*calls[0][0], *ORIGIN)[:4])
            _refuse_random(name, distances[-1], function, calls)
            if np.isnan([function(*call) for call in calls]).any():
                raise InputError({name: "It gives NaN within the bounds."})
    return reduce(_both, distances)
