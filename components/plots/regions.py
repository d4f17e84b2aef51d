"""Regions and solids where a sampled margin is zero or more."""

from typing import Any

import contourpy
import numpy as np

from components.plots import figures, theme
from components.plots.traces import Figure, Trace
from models.core.arrays import Array


def outline(x: Array, y: Array, values: Array, low: float = -1e-9, high: float = np.inf) -> Array:
    """Trace closed curves, with gaps between, around where `values[y, x]` is `low` to `high`."""
    generator = contourpy.contour_generator(x, y, values, fill_type="OuterOffset")
    polygons = zip(*generator.filled(low, high), strict=True)
    rings = (ring for points, ends in polygons for ring in np.split(points, ends[1:-1]))
    return figures.joined(map(figures.simplified, rings))


def between(x: Array, low: Array, high: Array) -> Array:
    """Trace a closed curve around each run of `x` in which `low` is no more than `high`."""
    filled = np.flatnonzero(low <= high)
    runs = (run for run in np.split(filled, np.flatnonzero(np.diff(filled) > 1) + 1) if len(run))
    rings = (
        np.column_stack(
            [np.r_[x[run], x[run[::-1]], x[run[0]]], np.r_[low[run], high[run[::-1]], low[run[0]]]]
        )
        for run in runs
    )
    return figures.joined(map(figures.simplified, rings))


def _ring(margins: Array, columns: int) -> Array | None:
    """Outline one layer as fractional (row, column) indices: up one side, then down the other."""
    filled = np.flatnonzero((margins >= 0).any(axis=0))
    if len(filled) < 2:
        return None
    lows, highs = [], []
    for column in margins.T[filled]:
        first, last = np.flatnonzero(column >= 0)[[0, -1]]
        lows.append(first - (column[first] / (column[first] - column[first - 1]) if first else 0))
        ended = last < len(column) - 1
        highs.append(last + (column[last] / (column[last] - column[last + 1]) if ended else 0))
    across = np.linspace(filled[0], filled[-1], columns)
    sides = [np.column_stack([np.interp(across, filled, side), across]) for side in (lows, highs)]
    return np.vstack([sides[0], sides[1][::-1]])


def hull(margins: Array, columns: int = 30) -> tuple[Array, Array]:
    """Build a surface around the region where `margins[layer, row, column]` is zero or more.

    Return its vertices, as shares of each axis, and its triangles, as indices of vertices. Both
    have three columns. The surface spans each column from its first row inside to its last, so it
    would fill a hollow.
    """
    rings = {
        layer: ring
        for layer, sheet in enumerate(margins)
        if (ring := _ring(sheet, columns)) is not None
    }
    if not rings:
        return np.empty((0, 3)), np.empty((0, 3))
    size, around = 2 * columns, np.arange(2 * columns)
    vertices = np.vstack(
        [np.column_stack([np.full(size, layer), ring]) for layer, ring in rings.items()]
    )
    wall = np.column_stack([around, (around + 1) % size, (around + 1) % size + size, around + size])
    near = np.arange(columns - 1)
    cap = np.column_stack([near, near + 1, size - 2 - near, size - 1 - near])
    walls = [wall + size * i for i in range(len(rings) - 1)]
    quads = np.vstack([cap[:, ::-1], *walls, cap + size * (len(rings) - 1)])
    return vertices / (np.array(margins.shape) - 1), np.vstack([quads[:, :3], quads[:, [0, 2, 3]]])


def _in_space(kind: str, name: str, points: Array, **style: Any) -> Trace:
    return Trace(kind, name, list(points.T), **style)


def solid(name: str, vertices: Array, triangles: Array) -> Trace:
    """Draw a see-through safe zone in three dimensions, from the result of `hull`."""
    corners = dict(zip("ijk", triangles.T.tolist(), strict=True))
    light = {"ambient": 0.8, "diffuse": 0.45, "specular": 0.05}
    style = {"color": "#6cc5a6", "opacity": 0.6, "flatshading": True, "lighting": light}
    return _in_space(
        "mesh3d",
        name,
        vertices,
        role="safe_zone",
        showlegend=True,
        hoverinfo="skip",
        **corners,
        **style,
    )


def curve(name: str, points: Array, colour: str) -> Trace:
    """Draw a line in three dimensions through `points`, of shape (n, 3)."""
    return _in_space("scatter3d", name, points, mode="lines", line={"color": colour, "width": 5})


def point(name: str, position: Array) -> Trace:
    """Mark today's state in three dimensions."""
    return _in_space(
        "scatter3d",
        name,
        position[None],
        role="today",
        mode="markers",
        marker={"color": theme.INK, "size": 6},
    )


def scene(traces: list[Trace], titles: tuple[str, str, str]) -> Figure:
    """Assemble three-dimensional traces into a figure that can be turned."""
    axes = {
        f"{name}axis": {
            "title": {"text": title},
            "gridcolor": "#c3ccc9",
            "nticks": 5,
            "showspikes": False,
        }
        for name, title in zip("xyz", titles, strict=True)
    }
    camera = {"eye": {"x": 2.2, "y": 0.35, "z": 1.25}, "center": {"x": 0, "y": 0, "z": -0.15}}
    space = axes | {"camera": camera, "aspectmode": "cube", "dragmode": "turntable"}
    return Figure(
        traces, titles, theme.LAYOUT | {"scene": space, "margin": dict.fromkeys("lrtb", 0)}
    )
