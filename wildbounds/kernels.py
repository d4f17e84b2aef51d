"""Viability kernels of a user's own dynamics."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from models.core.arrays import Array, Mask
from models.core.inputs import InputError
from models.core.viability import feedback
from models.core.viability.grid import padded
from models.core.viability.kernel import solve
from models.core.viability.refinement import LEAST_DOUBT, KernelEstimate
from wildbounds.basins import MOST_BASIN_TRIALS, CaptureBasin
from wildbounds.least_time import Target
from wildbounds.own_dynamics import ROUNDING, OwnProblem
from wildbounds.own_functions import Conditions
from wildbounds.stepping import rooms
from wildbounds.trajectories import Disturbance, simulate

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

PROBED_NODES, PROBE_STEPS = 200, 300
WORN_AWAY = (
    "A state that the grid calls not viable keeps the limits in a long simulation. Interpolation"
    " may have worn the kernel away, so it may be far too small: try more `points`."
)


@dataclass(frozen=True, repr=False)
class Kernel:
    """The states from which some controls keep a system within its constraints for ever.

    `viability_kernel` builds one. Its methods take `states` in the units of the dynamics: one
    state, or an array of shape (..., states), which gives a result of shape (...). A system of one
    state also takes a number, or a flat list of them.
    """

    _problem: OwnProblem
    _estimate: KernelEstimate

    @property
    def converged(self) -> bool:
        """Whether the solver's sweeps settled. If not, the true kernel may be smaller."""
        return self._estimate.kernel.converged

    @cached_property
    def _worn_away(self) -> bool:
        """Whether the likeliest node that is firmly called not viable can be held for long."""
        kernel, cases = self._estimate.kernel, self._problem.disturbances
        nodes = self._problem.nodes(self._estimate.points)
        ranked = np.argsort(-kernel.margin.values)[np.count_nonzero(kernel.margin.values >= 0) :]
        nodes = nodes[ranked[:: 1 + len(ranked) // PROBED_NODES]]
        if not kernel.empty:
            nodes = nodes[[call.margin < -call.doubt for call in self._estimate.calls(nodes)]]
        if not len(nodes):
            return False
        try:
            for disturbance in [None, *([] if cases is None else cases)]:
                self._simulate(nodes[0], PROBE_STEPS * kernel.dynamics.years, disturbance)
        except InputError:
            return False
        return True

    def _simulate(self, start: Array, duration: float, disturbance: Disturbance) -> pd.DataFrame:
        system, margin = self._estimate.kernel.system, self._estimate.kernel.margin.values

        def choose(point: Array) -> tuple[int, int, float]:
            return feedback.choose(system, margin, tuple(point))

        return simulate(self._problem, system, choose, start, duration, disturbance)

    def _allowed(self, states: Array) -> Mask:
        """Return whether each state is within the bounds and constraints now."""
        room = rooms(self._estimate.kernel.system, padded(states))
        return room.reshape(states.shape[:-1]) >= -ROUNDING

    def margin(self, states: ArrayLike) -> Array:
        """Return the room that can be kept from every bound and constraint; negative if none.

        The unit is a share of the range of the bounds. Only the sign, and values near zero, are
        accurate: the solver stops looking at 0.1.
        """
        return feedback.followed_margin(self._estimate.kernel, self._problem.read_states(states))

    def contains(self, states: ArrayLike) -> Mask:
        """Return whether each state is viable."""
        return self.margin(states) >= -ROUNDING

    def borderline(self, states: ArrayLike) -> Mask:
        """Return whether each state is so near the edge that a coarser grid casts doubt on it."""
        given = self._problem.read_states(states)
        calls = self._estimate.calls(given.reshape(-1, given.shape[-1]))
        doubted = np.array([call.borderline for call in calls], bool).reshape(given.shape[:-1])
        plain = self._problem.constraint is None and self._problem.disturbances is None
        if self._worn_away and not plain:  # A plain problem keeps its released answers.
            doubted |= self._allowed(given) & ~self.contains(given)
        return doubted

    def viable_controls(self, state: ArrayLike) -> Array:
        """List the controls whose step from one state stays in the kernel, in every disturbance.

        Returns a control in each row, and no rows if the state is not viable.
        """
        one = self._problem.read_state(state)
        allowed = feedback.viable_controls(self._estimate.kernel, one)
        return allowed[: None if self.contains(one).all() else 0, : self._problem.controls.shape[1]]

    def trajectory(
        self, state: ArrayLike, duration: float, *, disturbance: Disturbance = None
    ) -> pd.DataFrame:
        """Simulate a viable trajectory from one state.

        Each step takes the first listed control that stays well inside the kernel, or else the
        safest control.

        Args:
            state: The state at time 0.
            duration: The time to simulate, in the unit of the dynamics, or in steps.
            disturbance: What the trajectory meets, if the kernel has `disturbances`. By default
                each step meets the listed one that leaves the least margin. Or give one
                disturbance to meet throughout, or a plain function of `(time, state)` that
                returns one. That function may draw random numbers.

        Returns:
            A row for each choice of control, 100,000 at most, with the columns `time`, each
            state's name, the control `u0`, `u1`, … and any disturbance `d0`, `d1`, …. A row's
            control and disturbance hold until the next row's time, and are NaN in the last row.

        Raises:
            InputError: The state is not viable, or the trajectory breaks a bound or constraint.
        """
        start = self._problem.read_state(state)
        duration = self._problem.read_time(duration, "duration")
        if not self.contains(start):
            cause = "no controls were found that keep the bounds and constraints from there"
            if not self._allowed(start):
                cause = "it already breaks a bound or constraint"
            cure = "`capture_basin` looks for a way into the kernel."
            raise InputError({"state": f"{start.tolist()} is not viable: {cause}. {cure}"})
        return self._simulate(start, duration, disturbance)

    def capture_basin(
        self,
        bounds: Sequence[tuple[float, float]],
        *,
        horizon: float,
        constraints: Conditions | None = None,
        points: int | None = None,
    ) -> CaptureBasin:
        """Find the states from which the kernel can be reached, and how soon.

        The dynamics, controls and disturbances are the kernel's own.

        Args:
            bounds: Each state's (lowest, highest) value on the way. Give wider bounds than the
                kernel's, since no state can reach a kernel while it keeps the kernel's limits.
            horizon: The longest time allowed, in the unit of the dynamics, or in steps.
            constraints: Any further limits on the way, in the form that `viability_kernel` takes.
                The kernel's own constraints do not apply on the way.
            points: The nodes on each axis of the wider grid; by default as many as the kernel's.
                Cells times controls times disturbances can be 10 million at most.

        Raises:
            InputError: An argument is unusable, or the kernel is empty.
        """
        own, size = self._problem, len(self._problem.bounds)
        if self._estimate.kernel.empty:
            raise InputError({"target": "The kernel is empty, so nothing can reach it."})
        if not isinstance(bounds, Sequence | np.ndarray) or len(bounds) != size:
            raise InputError({"bounds": f"Give {size} pairs of (lowest, highest), one a state."})
        points = self._estimate.points if points is None else points
        rest = constraints, own.disturbances, own.names, MOST_BASIN_TRIALS
        problem = OwnProblem.of(own.function, bounds, own.controls, own.discrete, points, *rest)
        return CaptureBasin(problem, self._as_target(), horizon, points)

    def _as_target(self) -> Target:
        """Guide a flow by the grid's own margin, since simulating every point tried is slow."""
        field = self._estimate.kernel.margin
        depth = min(LEAST_DOUBT, field.values.max() / 2)

        def holds(points: Array) -> Mask:
            inside = self._allowed(points)
            inside[inside] = self.contains(points[inside, : len(field.axes)])
            return inside

        return Target(holds, holds if self._problem.discrete else lambda x: field.at(x) >= depth)

    def to_frame(self) -> pd.DataFrame:
        """Tabulate the grid: a row for each node, with its states, `margin` and `viable`."""
        nodes = self._problem.nodes(self._estimate.points)
        frame = pd.DataFrame(nodes, columns=list(self._problem.names))
        frame["margin"] = self.margin(nodes)
        return frame.assign(viable=frame["margin"] >= -ROUNDING)

    def figure(
        self, trajectory: pd.DataFrame | None = None, *, at: Mapping[str, float] | None = None
    ) -> "Figure":
        """Draw the kernel, or a slice of it, as a Plotly figure.

        Two states give a map. One state gives its margin, or with a trajectory, the state over
        time against the kernel.

        Args:
            trajectory: A table from `trajectory` to draw on top. A slice shows its projection.
            at: The value of each state to hold fixed, by name, such as `{"x2": 0.5}`. It must
                leave one or two states to draw. By default any third and fourth states are held
                at the middle of their bounds.
        """
        from wildbounds.kernel_figures import kernel_figure  # Here, since Plotly is slow to load.

        return kernel_figure(self._problem, self.margin, trajectory, at)


def viability_kernel(
    dynamics: Callable[..., Any],
    bounds: Sequence[tuple[float, float]],
    controls: ArrayLike,
    *,
    discrete: bool = False,
    points: int = 41,
    constraints: Conditions | None = None,
    disturbances: ArrayLike | None = None,
    names: Sequence[str] | None = None,
) -> Kernel:
    """Find the states from which a controlled system can be kept within its limits for ever.

    Args:
        dynamics: A function `f(state, control)`, or `f(state, control, disturbance)` if there are
            `disturbances`. It takes tuples, and returns a number for each state: the rates of
            change, or if `discrete`, the next state. numba compiles it, so keep to arithmetic,
            `math` and NumPy. It must not draw random numbers.
        bounds: The (lowest, highest) value of each of 1 to 4 states. Every bound is a constraint.
        controls: The allowed controls, preferred first: up to 200, each of 1 to 4 numbers.
        discrete: Whether time moves in whole steps.
        points: The nodes on each axis of the grid, 5 or more. There can be 3 million cells, 12
            million cells times disturbances, and 200 million of those times controls.
        constraints: A function `g(state)` whose value, in any unit, is ≥ 0 where the state is
            allowed; or a list of up to 10 such functions. numba compiles them too.
        disturbances: What chance can do: up to 50 cases, each of 1 to 4 numbers. The kernel is
            then robust. At each step the control is chosen first, knowing only the state, and
            must do for whichever case follows.
        names: The name of each state, for tables and figures. The default is `x0`, `x1`, ….

    Raises:
        InputError: An argument is unusable, or a function draws random numbers.

    Warns:
        UserWarning: A simulation suggests that the grid has made the kernel far too small.

    A herd that grows by half each year can be held by a cull of 200 only up to 400 animals:

    >>> def herd(state, control):
    ...     return (1.5 * state[0] - control[0],)
    >>> kernel = viability_kernel(herd, [(100, 600)], range(0, 201, 25), discrete=True, points=101)
    >>> kernel.contains([390, 410]).tolist()
    [True, False]
    >>> kernel.viable_controls(340).ravel().tolist()
    [125.0, 150.0, 175.0, 200.0]
    """
    rest = constraints, disturbances, names
    problem = OwnProblem.of(dynamics, bounds, controls, discrete, points, *rest)
    fine, coarse = (
        solve(problem.grid_dynamics(n), problem.axes(n)) for n in (points, points // 2 + 1)
    )
    kernel = Kernel(problem, KernelEstimate(points, fine, coarse))
    if kernel._worn_away:
        warnings.warn(WORN_AWAY, stacklevel=2)
    return kernel
