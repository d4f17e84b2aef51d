"""Plotly figures of the kernels and capture basins of a user's own dynamics."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from components.plots import theme
from models.core.arrays import Array
from models.core.inputs import InputError
from models.core.viability.grid import Axis, nodes_of, padded
from wildbounds.own_dynamics import FEWEST_POINTS, ROUNDING, OwnProblem
from wildbounds.stepping import rooms

SAMPLES = {1: 1001, 2: 121}  # On each axis, by the number of states drawn.
FORBIDDEN_FILL = "#c9cfcd"


def _fixed_states(problem: OwnProblem, at: Mapping[str, float] | None) -> dict[str, float]:
    """Check the values at which a slice is cut, or choose them."""
    bounds = dict(zip(problem.names, problem.bounds.tolist(), strict=True))
    if at is None:
        return {name: sum(bounds[name]) / 2 for name in problem.names[2:]}
    if not (
        isinstance(at, Mapping) and set(at) <= set(bounds) and len(bounds) - len(at) in SAMPLES
    ):
        raise InputError({"at": f"Give values by name for all but one or two of {list(bounds)}."})
    for name, value in at.items():
        low, high = bounds[name]
        if not (isinstance(value, int | float | np.number) and low <= value <= high):
            raise InputError({"at": f"{name} must be a number from {low:g} to {high:g}."})
    return dict(at)


class SliceDrawing:
    """A figure of the one or two states that `at` leaves free.

    Attributes:
        names: The names of the free states.
        ticks: The values sampled along each free state.
        states: The whole state at each sample, shape (samples..., states).
        room: Each sample's distance to the constraints; negative where one is broken.
    """

    def __init__(
        self, problem: OwnProblem, trajectory: pd.DataFrame | None, at: Mapping[str, float] | None
    ) -> None:
        fixed = _fixed_states(problem, at)
        self.names = [name for name in problem.names if name not in fixed]
        needed = {"time", *self.names}
        if trajectory is not None and not needed <= set(getattr(trajectory, "columns", ())):
            raise InputError({"trajectory": f"Give a table with the columns {sorted(needed)}."})
        axes = [
            Axis(fixed[name], fixed[name], 1)
            if name in fixed
            else Axis(low, high, SAMPLES[len(self.names)])
            for name, (low, high) in zip(problem.names, problem.bounds, strict=True)
        ]
        self.ticks = [axis.nodes for axis in axes if axis.points > 1]
        self.states = nodes_of(axes).reshape(*map(len, self.ticks), len(axes))
        system = problem.grid_dynamics(FEWEST_POINTS).on(problem.axes(FEWEST_POINTS))
        self.room = rooms(system, padded(self.states)).reshape(self.states.shape[:-1])
        self.trajectory, self.projected = trajectory, bool(fixed)
        self.time_unit = " (steps)" if problem.discrete else ""
        self.mode = "lines+markers" if problem.discrete else "lines"
        cut = ", ".join(f"{name} = {value:g}" for name, value in fixed.items())
        self.figure = go.Figure(
            layout=theme.LAYOUT | {"template": "simple_white", "dragmode": "zoom"}
        )
        self.figure.update_layout(
            title=f"Slice at {cut}" if cut else None, margin_t=100 if cut else 60
        )

    def shade(self, name: str, depth: Array, colour: str) -> None:
        """Fill the part of the slice where `depth` is ≥ 0, if there is any."""
        if not (depth >= 0).any():
            return
        style = {"name": name, "fillcolor": colour, "hoverinfo": "skip", "showlegend": True}
        if len(self.names) == 2:
            # Plotly fills the side of a constraint contour that fails the constraint.
            edge = {"type": "constraint", "operation": "<", "value": 0}
            line = {"color": theme.MUTED, "width": 1}
            x, y = self.ticks
            self.figure.add_contour(x=x, y=y, z=depth.T, contours=edge, line=line, **style)
            return
        changes = np.flatnonzero(np.diff(depth >= 0, prepend=False, append=False))
        along: list[float | None] = []
        for first, last in self.ticks[0][
            np.column_stack([changes[::2], changes[1::2] - 1])
        ].tolist():
            along += [first, last, last, first, first, None]
        # A hidden axis from 0 to 1 lets each band span the plot.
        across, full = (
            [0, 0, 1, 1, 0, None] * (len(along) // 6),
            {"range": [0, 1], "visible": False},
        )
        band: dict[str, Any] = {"x": along, "y": across, "yaxis": "y2"}
        if self.trajectory is not None:
            band = {"x": across, "y": along, "xaxis": "x2"}
        self.figure.add_scatter(mode="none", fill="toself", **band, **style)
        if self.trajectory is None:
            self.figure.update_layout(yaxis2=full, yaxis={"overlaying": "y2", "tickmode": "auto"})
        else:
            self.figure.update_layout(xaxis2=full, xaxis={"overlaying": "x2", "tickmode": "auto"})

    def finish(self, label: str, values: Array) -> go.Figure:
        """Add the constraints, axes and any trajectory. A lone state gets a curve of `values`."""
        self.shade("Breaks a constraint", -self.room - ROUNDING, FORBIDDEN_FILL)
        figure, line = self.figure, {"color": theme.INK, "width": 2}
        axes = [
            {"title": name, "range": ticks[[0, -1]].tolist(), "mirror": True}
            for name, ticks in zip(self.names, self.ticks, strict=True)
        ]
        if self.trajectory is not None:
            x, y = (self.trajectory[name].to_numpy() for name in ["time", *self.names][-2:])
            name = "Trajectory (projected)" if self.projected else "Trajectory"
            figure.add_scatter(x=x, y=y, name=name, mode=self.mode, line=line)
            start = {"color": theme.RED, "size": 11, "symbol": "diamond"}
            figure.add_scatter(x=x[:1], y=y[:1], name="Start", mode="markers", marker=start)
            axes = [{"title": f"Time{self.time_unit}"}, *axes][-2:]
        elif len(axes) == 1:
            figure.add_scatter(x=self.ticks[0], y=values, name=label, mode="lines", line=line)
            axes.append({"title": label, "zeroline": True})
        return figure.update_layout(xaxis=axes[0], yaxis=axes[1])


def kernel_figure(
    problem: OwnProblem,
    margin: Callable[[Array], Array],
    trajectory: pd.DataFrame | None,
    at: Mapping[str, float] | None,
) -> go.Figure:
    """Draw the states whose `margin` is ≥ 0, as `Kernel.figure` describes."""
    drawing = SliceDrawing(problem, trajectory, at)
    margins = margin(drawing.states)
    drawing.shade("Not viable", -margins - ROUNDING, theme.UNSAFE_FILL)
    drawing.shade("Viability kernel", margins + ROUNDING, theme.SAFE_FILL)
    return drawing.finish("Margin (share of the range)", margins.clip(-0.1, 0.1))


def basin_figure(
    problem: OwnProblem,
    least_time: Callable[[Array], Array],
    trajectory: pd.DataFrame | None,
    at: Mapping[str, float] | None,
) -> go.Figure:
    """Draw the `least_time` to a target, which is 0 in the target and inf where out of reach."""
    drawing = SliceDrawing(problem, trajectory, at)
    times, label = least_time(drawing.states), f"Least time{drawing.time_unit}"
    reached = np.isfinite(times)
    shown = np.where(reached, times, np.nan)
    if len(drawing.names) == 2:
        x, y = drawing.ticks
        scale = {"colorscale": list(theme.SHADES), "colorbar_title": label, "zmin": 0}
        drawing.figure.add_heatmap(x=x, y=y, z=shown.T, name=label, hoverongaps=False, **scale)
    else:
        drawing.shade("Capture basin", reached - 0.5, theme.SHADES[1])
    drawing.shade("Out of reach", 0.5 - reached, theme.UNSAFE_FILL)
    drawing.shade("Target", (times == 0) - 0.5, theme.SAFE_FILL)
    return drawing.finish(label, shown)
