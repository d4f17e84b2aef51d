"""Capture basins of a user's own dynamics, with the least time to the target."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from models.core.arrays import Array, Mask
from models.core.inputs import InputError
from models.core.viability.grid import padded
from wildbounds.least_time import LeastTime, Target
from wildbounds.own_dynamics import ROUNDING, OwnProblem, sample_states
from wildbounds.own_functions import Conditions, compile_conditions
from wildbounds.stepping import rooms
from wildbounds.trajectories import Disturbance, simulate

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

MOST_BASIN_TRIALS = 10_000_000  # Cells times controls times disturbances, of 49 bytes each.
MOST_HORIZON_STEPS = 2000


class CaptureBasin:
    """The states from which some controls reach a target in time, keeping the constraints.

    `capture_basin` and `Kernel.capture_basin` build one. Its methods take `states` in the units
    of the dynamics: one state, or an array of shape (..., states), which gives a result of shape
    (...). A system of one state also takes a number, or a flat list of them.
    """

    def __init__(self, problem: OwnProblem, target: Target, horizon: float, points: int) -> None:
        horizon = problem.read_time(horizon, "horizon")
        if horizon > (longest := MOST_HORIZON_STEPS * problem.grid_dynamics(points).years):
            raise InputError({"horizon": f"On this grid it can be {longest:g} at most."})
        self._problem, self._fine = problem, LeastTime(problem, target, horizon, points)
        if not self._fine.sees_target:
            raise InputError(
                {
                    "target": "No node of the grid is in the target and within the constraints."
                    " Widen the target, or give more `points`."
                }
            )

    @cached_property
    def _coarse(self) -> LeastTime:
        fine = self._fine
        return LeastTime(self._problem, fine.target, fine.horizon, fine.points // 2 + 1)

    @property
    def converged(self) -> bool:
        """Whether the solver's sweeps settled. If not, the true basin may be larger."""
        return self._fine.converged

    def least_time(self, states: ArrayLike) -> Array:
        """Return the time from each state to the target: 0 in it, and inf outside the basin.

        The unit is that of the dynamics, or steps in discrete time. Each time is that of a
        simulated trajectory, so the true least time can be a little shorter. Under disturbances
        the trajectory meets, at each step, the one that the grid finds worst.
        """
        return self._fine.times(self._problem.read_states(states))

    def contains(self, states: ArrayLike) -> Mask:
        """Return whether each state can reach the target within the horizon."""
        return np.isfinite(self.least_time(states))

    def borderline(self, states: ArrayLike) -> Mask:
        """Return whether `contains` changes on a coarser grid, or one cell from each state."""
        given, (low, high) = self._problem.read_states(states), self._problem.bounds.T
        cell = np.diag((high - low) / (self._fine.points - 1))
        around = self.contains((given[..., None, :] + np.vstack([cell, -cell])).clip(low, high))
        inside, in_bounds = self.contains(given), ((low <= given) & (given <= high)).all(axis=-1)
        differs = (around != inside[..., None]).any(axis=-1)
        return in_bounds & (differs | (np.isfinite(self._coarse.times(given)) != inside))

    def trajectory(self, state: ArrayLike, *, disturbance: Disturbance = None) -> pd.DataFrame:
        """Simulate the quickest way found from one state, as far as the target.

        `disturbance` and the table returned are as for `Kernel.trajectory`.

        Raises:
            InputError: The state is outside the basin, or the trajectory fails to arrive.
        """
        start, fine = self._problem.read_state(state), self._fine
        if not np.isfinite(fine.times(start)):
            raise InputError(
                {
                    "state": f"{start.tolist()} is not in the capture basin: no way was found to"
                    f" the target that keeps the limits and arrives by time {fine.horizon:g}."
                }
            )

        def feedback(point: Array) -> tuple[int, int, float] | None:
            if fine.target.holds(point[None])[0]:
                return None
            k, d, hold, _ = fine.choose(point[None])
            return k[0], d[0], hold[0]

        frame = simulate(self._problem, fine.system, feedback, start, fine.horizon, disturbance)
        if not fine.target.holds(padded(frame[list(self._problem.names)].iloc[-1]))[0]:
            name = "state" if disturbance is None else "disturbance"
            raise InputError({name: "The trajectory does not reach the target within the horizon."})
        return frame

    def to_frame(self) -> pd.DataFrame:
        """Tabulate the grid: a row for each node, with a column for each state and `least_time`."""
        nodes = self._problem.nodes(self._fine.points)
        frame = pd.DataFrame(nodes, columns=list(self._problem.names))
        return frame.assign(least_time=self._fine.times(nodes))

    def figure(
        self, trajectory: pd.DataFrame | None = None, *, at: Mapping[str, float] | None = None
    ) -> "Figure":
        """Draw the least time and the target with Plotly. The arguments are `Kernel.figure`'s."""
        from wildbounds.kernel_figures import basin_figure  # Here, since Plotly is slow to load.

        return basin_figure(self._problem, self._fine.times, trajectory, at)


def capture_basin(
    dynamics: Callable[..., Any],
    bounds: Sequence[tuple[float, float]],
    controls: ArrayLike,
    target: Conditions,
    *,
    horizon: float,
    discrete: bool = False,
    points: int = 41,
    constraints: Conditions | None = None,
    disturbances: ArrayLike | None = None,
    names: Sequence[str] | None = None,
) -> CaptureBasin:
    """Find the states that can reach a target within the bounds, and how soon.

    Args:
        target: A function `g(state)` that is ≥ 0 in the target, or a list of functions that all
            are. The target must be at least a cell wide. Reaching it is enough: to be able to
            stay there too, use `Kernel.capture_basin`.
        horizon: The longest time allowed, in the unit of the dynamics, or in steps.

    The other arguments are those of `viability_kernel`. The bounds and constraints hold on the
    whole way. Cells times controls times disturbances can be 10 million at most.

    Raises:
        InputError: An argument is unusable, or a function draws random numbers.
    """
    rest = constraints, disturbances, names
    problem = OwnProblem.of(dynamics, bounds, controls, discrete, points, *rest, MOST_BASIN_TRIALS)
    distance = compile_conditions("target", target, problem.bounds, sample_states(problem.bounds))
    inside = replace(problem, constraint=distance).grid_dynamics(points).on(problem.axes(points))

    def in_target(states: Array) -> Mask:
        return rooms(inside, states) >= -ROUNDING

    return CaptureBasin(problem, Target(in_target, in_target), horizon, points)
