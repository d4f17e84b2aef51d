"""Simulate a feedback on a user's dynamics, and tabulate the trajectory."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.inputs import InputError
from models.core.viability.dynamics import GridSystem
from models.core.viability.grid import padded
from wildbounds.own_dynamics import ROUNDING, OwnProblem
from wildbounds.stepping import rooms

Disturbance = ArrayLike | Callable[[float, tuple[float, ...]], ArrayLike] | None
# At a point of four numbers: the index of the control and of its worst disturbance, and the time
# to hold the control. None ends the trajectory.
Feedback = Callable[[Array], tuple[int, int, float] | None]

MOST_ROWS = 100_000
SUBSTEPS = 8  # A flow is integrated and checked this many times between two rows.


def _read_disturbance(given: Any, width: int) -> Array:
    try:
        numbers = np.array(given, dtype=float).reshape(width)
        if np.isfinite(numbers).all():
            return padded(numbers)[0]
    except (TypeError, ValueError):
        pass
    raise InputError(
        {
            "disturbance": f"Give {width} finite numbers, as in a row of `disturbances`,"
            " or a function of (time, state) that returns them."
        }
    )


def _broken(time: float, disturbance: Disturbance) -> InputError:
    fault = f"The trajectory breaks a bound or constraint by time {time:g}."
    cure = "the state is too near the edge for this grid: try more `points`."
    if disturbance is None:
        return InputError({"state": f"{fault} So {cure}"})
    return InputError({"disturbance": f"{fault} This is worse than those listed, or {cure}"})


def simulate(
    problem: OwnProblem,
    system: GridSystem,
    feedback: Feedback,
    start: Array,
    duration: float,
    disturbance: Disturbance,
) -> pd.DataFrame:
    """Follow `feedback` from `start`, and return the table that `Kernel.trajectory` describes.

    Raises an `InputError` rather than return a trajectory that breaks a bound or constraint.
    """
    states, controls = len(problem.bounds), problem.controls.shape[1]
    width = 0 if problem.disturbances is None else problem.disturbances.shape[1]
    if disturbance is not None and not width:
        raise InputError({"disturbance": "These dynamics were given no `disturbances`."})
    point, time, rows = padded(start)[0], 0.0, list[list[float]]()
    substeps = 1 if problem.discrete else SUBSTEPS
    while time < duration and (choice := feedback(point)):
        if len(rows) == MOST_ROWS:
            raise InputError(
                {"duration": f"It needs over {MOST_ROWS:,} rows: give {time:g} at most."}
            )
        control, met = system.controls[choice[0]], system.parameters[choice[1]]
        if callable(disturbance):
            met = _read_disturbance(disturbance(time, tuple(point[:states].tolist())), width)
        elif disturbance is not None:
            met = _read_disturbance(disturbance, width)
        rows.append([time, *point[:states], *control[:controls], *met[:width]])
        end = duration if time + choice[2] > duration * (1 - ROUNDING) else time + choice[2]
        path: list[Any] = [tuple(point)]
        for _ in range(substeps):
            path.append(problem.move(path[-1], tuple(control), met, (end - time) / substeps))
        if rooms(system, np.array(path)).min() < -ROUNDING:
            raise _broken(end, disturbance)
        point, time = np.array(path[-1]), end
    rows.append([time, *point[:states], *[np.nan] * (controls + width)])
    inputs = [f"u{i}" for i in range(controls)] + [f"d{i}" for i in range(width)]
    return pd.DataFrame(rows, columns=["time", *problem.names, *inputs])
