"""Building blocks for plots. They are plain dicts: `go.Figure` would cost 20 ms a plot."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from components import theme
from components.view import Figure
from models.arrays import Array

Trace = dict[str, Any]


def numbers(values: ArrayLike) -> Any:
    """Lists for JSON, to six digits of the largest value, with None for a gap."""
    array = np.asarray(values, dtype=float)
    finite = np.isfinite(array)
    largest = np.abs(array[finite]).max(initial=1e-6)
    rounded = array.round(max(5 - int(np.floor(np.log10(largest))), 1)) + 0.0
    cells = rounded.astype(object)
    cells[~finite] = None
    return cells.tolist()


def simplified(points: Array) -> Array:
    """A curve without the points that no screen or printer could show."""
    if len(points) < 8:
        return points
    extent = np.maximum(np.ptp(points, axis=0), 1e-12)
    curve = shapely.simplify(shapely.linestrings(points / extent), 1e-4, preserve_topology=False)
    thinned: Array = shapely.get_coordinates(curve) * extent
    return thinned


def joined(pieces: Iterable[ArrayLike]) -> Array:
    """Several curves as one, with gaps between them."""
    gap = np.full((1, 2), np.nan)
    return np.vstack([gap, *(part for piece in pieces for part in (piece, gap))])[1:]


def _scatter(name: str, points: ArrayLike, **style: Any) -> Trace:
    x, y = np.asarray(points, dtype=float).reshape(-1, 2).T
    return {"type": "scatter", "name": name, "x": numbers(x), "y": numbers(y), **style}


def line(
    name: str, points: ArrayLike, colour: str, dash: str = "solid", width: float = 2.2, **style: Any
) -> Trace:
    stroke = {"color": colour, "dash": dash, "width": width} | style.pop("line", {})
    return _scatter(name, points, **({"mode": "lines", "line": stroke} | style))


def area(name: str, outline: ArrayLike, fill: str, edge: str = "", **style: Any) -> Trace:
    filling = {"fill": "toself", "fillcolor": fill, "hoverinfo": "skip"}
    return line(name, outline, edge or fill, width=1.2 if edge else 0, **(filling | style))


def hatched(
    name: str, outline: ArrayLike, fill: str = theme.UNSAFE_FILL, ink: str = theme.RED
) -> Trace:
    pattern = {"shape": "/", "bgcolor": fill, "fgcolor": ink, "size": 6, "solidity": 0.15}
    return area(name, outline, fill, fillpattern=pattern)


def markers(
    name: str, points: ArrayLike, colour: str, symbol: str = "circle", size: int = 11, **style: Any
) -> Trace:
    marker = {
        "color": colour,
        "symbol": symbol,
        "size": size,
        "line": {"color": "#fff", "width": 1},
    }
    return _scatter(
        name, points, **({"mode": "markers", "marker": marker, "cliponaxis": False} | style)
    )


def bars(name: str, x: ArrayLike, y: ArrayLike, colour: str, **style: Any) -> Trace:
    return {
        "type": "bar",
        "name": name,
        "x": numbers(x),
        "y": numbers(y),
        "marker": {"color": colour},
    } | style


def today(point: ArrayLike) -> Trace:
    return markers("Today", point, theme.INK, size=13)


def arrows(name: str, tails: Array, heads: Array) -> Trace:
    marker = {
        "symbol": "arrow",
        "angleref": "previous",
        "size": [0, 7, 0] * len(tails),
        "color": "#7d8a86",
        "line": {"width": 0},
    }
    shafts = line(name, joined(np.stack([tails, heads], axis=1)), "#7d8a86", width=1)
    return shafts | {"mode": "lines+markers", "marker": marker, "hoverinfo": "skip"}


def field(kind: str, name: str, x: ArrayLike, y: ArrayLike, z: ArrayLike, **style: Any) -> Trace:
    """A heatmap or contour trace of `z[y, x]`, whose colour bar is titled `name`."""
    bar = {"title": {"text": name, "side": "right"}, "thickness": 10, "outlinewidth": 0}
    shades = [[i / 4, shade] for i, shade in enumerate(theme.SHADES[:5])]
    grid = {"x": numbers(x), "y": numbers(y), "z": numbers(z)}
    return {"type": kind, "name": name, "colorbar": bar, "colorscale": shades, **grid, **style}


def label(text: str, x: float, y: float, **style: Any) -> dict[str, Any]:
    font = {"size": 11, "color": style.pop("colour", theme.MUTED)}
    return {"text": text, "x": float(x), "y": float(y), "showarrow": False, "font": font, **style}


def axis(
    title: str, low: float | None = None, high: float | None = None, **style: Any
) -> dict[str, Any]:
    extent = (
        {"rangemode": "tozero"}
        if low is None or high is None
        else {"range": [float(low), float(high)]}
    )
    return {
        "title": {"text": title, "standoff": 8},
        "gridcolor": theme.GRID,
        "linecolor": "#aab4b1",
        "showline": True,
        "zeroline": False,
        "automargin": True,
        "fixedrange": True,
        "separatethousands": True,
        "exponentformat": "none",
        "hoverformat": ",.4~r",
        **extent,
        **style,
    }


def years_axis(first: float, last: float, title: str = "Years from now") -> dict[str, Any]:
    """With ticks on whole years only."""
    return axis(title, first, last, **({"dtick": 1} if last - first < 9 else {}))


def figure(traces: Iterable[Trace], x: dict[str, Any], y: dict[str, Any], **layout: Any) -> Figure:
    legend = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "traceorder": "normal"}
    return {
        "data": list(traces),
        "layout": {
            "font": {"family": theme.FONT, "size": 12, "color": theme.INK},
            "margin": {"l": 58, "r": 14, "t": 8, "b": 44},
            "paper_bgcolor": "#fff",
            "plot_bgcolor": "#fff",
            "hovermode": "closest",
            "showlegend": True,
            "legend": legend | {"font": {"size": 11}},
            "xaxis": x,
            "yaxis": y,
            **layout,
        },
    }
