"""The grid solver, for a user's own dynamics."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from models.core.arrays import Array, Mask
from models.core.inputs import InputError
from models.core.viability import feedback
from models.core.viability.grid import nodes_of
from models.core.viability.kernel import solve
from models.core.viability.refinement import KernelEstimate
from wildbounds.own_dynamics import OwnProblem


@dataclass(frozen=True, repr=False)
class Kernel:
    """The states from which some controls keep a system within its bounds for ever.

    `states` are one state, or an array with one in each row.
    """

    _problem: OwnProblem
    _estimate: KernelEstimate

    def _states(self, states: ArrayLike) -> Array:
        given, size = np.asarray(states, dtype=float), len(self._problem.bounds)
        given = given[..., None] if size == 1 and given.shape[-1:] != (1,) else given
        if given.shape[-1:] != (size,) or not np.isfinite(given).all():
            raise InputError({"states": f"Each state must be {size} finite numbers."})
        return given

    @property
    def converged(self) -> bool:
        """If not, the true kernel may be smaller."""
        return self._estimate.kernel.converged

    def margin(self, states: ArrayLike) -> Array:
        """The room that can be kept from the bounds, as a share of their range. Negative: none.

        Only its sign, and values near zero, are exact: the solver stops at 0.1.
        """
        return feedback.followed_margin(self._estimate.kernel, self._states(states))

    def contains(self, states: ArrayLike) -> Mask:
        """Whether a state is viable."""
        return self.margin(states) >= -1e-9

    def borderline(self, states: ArrayLike) -> Mask:
        """Whether a state is so near the edge that a coarser grid casts doubt on it."""
        given = self._states(states)
        calls = self._estimate.calls(given.reshape(-1, given.shape[-1]))
        return np.reshape([call.borderline for call in calls], given.shape[:-1])

    def viable_controls(self, state: ArrayLike) -> Array:
        """The controls, one in each row, after a step of which `state` is still in the kernel."""
        if (one := self._states(state)).size != len(self._problem.bounds):
            raise InputError({"state": "Give one state."})
        allowed = feedback.viable_controls(self._estimate.kernel, one)
        return allowed[: None if self.contains(one).all() else 0, : self._problem.controls.shape[1]]

    def to_frame(self) -> pd.DataFrame:
        """A row for each node of the grid: its state `x0`, `x1`, …, `margin`, and `viable`."""
        nodes = nodes_of(self._estimate.kernel.margin.axes).reshape(-1, len(self._problem.bounds))
        frame = pd.DataFrame(nodes).add_prefix("x").assign(margin=self.margin(nodes))
        return frame.assign(viable=frame["margin"] >= -1e-9)


def viability_kernel(
    dynamics: Callable[[Any, Any], tuple[float, ...]],
    bounds: Sequence[tuple[float, float]],
    controls: ArrayLike,
    *,
    discrete: bool = False,
    points: int = 41,
) -> Kernel:
    """The kernel of up to four states and four controls, on a grid of `points` an axis.

    `dynamics(state, control)` takes two tuples, and returns a tuple: the rates of change, or if
    `discrete`, the next state. numba compiles it, so keep to arithmetic, `math` and NumPy.
    `bounds` has each state's lowest and highest value, and `controls` lists those allowed.

    A herd that grows by half each year can be held by a cull of 200 only up to 400 animals:

    >>> def herd(state, control):
    ...     return (1.5 * state[0] - control[0],)
    >>> kernel = viability_kernel(herd, [(100, 600)], range(0, 201, 25), discrete=True, points=101)
    >>> kernel.contains([390, 410]).tolist()
    [True, False]
    >>> kernel.viable_controls(340).ravel().tolist()
    [125.0, 150.0, 175.0, 200.0]
    """
    problem = OwnProblem.of(dynamics, bounds, controls, discrete, points)
    fine, coarse = (
        solve(problem.grid_dynamics(n), problem.axes(n)) for n in (points, points // 2 + 1)
    )
    return Kernel(problem, KernelEstimate(points, fine, coarse))
