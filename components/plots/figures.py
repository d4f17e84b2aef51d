"""Building blocks for plots."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from components.plots import theme
from components.plots.traces import Figure, PlotAxis, Trace
from components.text.language import _, say
from models.core.arrays import Array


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
    return Trace("scatter", name, list(np.asarray(points, dtype=float).reshape(-1, 2).T), **style)


def line(
    name: str, points: ArrayLike, colour: str, dash: str = "solid", width: float = 2.2, **style: Any
) -> Trace:
    stroke = {"color": colour, "dash": dash, "width": width} | style.pop("line", {})
    return _scatter(name, points, **({"mode": "lines", "line": stroke} | style))


def area(name: str, outline: ArrayLike, fill: str, edge: str = "", **style: Any) -> Trace:
    filling = {"fill": "toself", "fillcolor": fill, "hoverinfo": "skip"}
    return line(name, outline, edge or fill, width=1.2 if edge else 0, **(filling | style))


def ribbon(
    name: str, x: ArrayLike, low: ArrayLike, high: ArrayLike, fill: str, **style: Any
) -> Trace:
    outline = np.vstack([np.column_stack([x, low]), np.column_stack([x, high])[::-1]])
    return area(name, outline, fill, **style)


def hatched(
    name: str, outline: ArrayLike, fill: str = theme.UNSAFE_FILL, ink: str = theme.RED, **style: Any
) -> Trace:
    pattern = {"shape": "/", "bgcolor": fill, "fgcolor": ink, "size": 6, "solidity": 0.15}
    return area(name, outline, fill, fillpattern=pattern, **style)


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
    style.setdefault("marker", {"color": colour})
    return Trace("bar", name, [x, y], **style)


def today(point: ArrayLike) -> Trace:
    return markers(_("Today"), point, theme.INK, size=13, role="today")


def safe_zone(outline: ArrayLike) -> Trace:
    return area(_("Safe zone"), outline, theme.SAFE_FILL, theme.GREEN, role="safe_zone")


def band(low: float, high: float) -> Trace:
    """Where two numbers add up to between `low` and `high`. The safe zone is drawn over it."""
    corners = [(low, 0), (high, 0), (0, high), (0, low), (low, 0)]
    return hatched(_("Cannot stay"), corners, role="limits")


def arrows(name: str, tails: Array, heads: Array) -> Trace:
    marker = {
        "symbol": "arrow",
        "angleref": "previous",
        "size": [0, 7, 0] * len(tails),
        "color": "#7d8a86",
        "line": {"width": 0},
    }
    shafts = joined(np.stack([tails, heads], axis=1))
    return line(
        name, shafts, "#7d8a86", width=1, mode="lines+markers", marker=marker, hoverinfo="skip"
    )


def field(kind: str, name: str, x: ArrayLike, y: ArrayLike, z: ArrayLike, **style: Any) -> Trace:
    """A heatmap or contour trace of `z[y, x]`, whose colour bar is titled `name`."""
    bar = {"title": {"text": say(name), "side": "right"}, "thickness": 10, "outlinewidth": 0}
    shades = [[i / 4, shade] for i, shade in enumerate(theme.SHADES[:5])]
    return Trace(kind, name, [x, y, z], colorbar=bar, colorscale=shades, **style)


def label(text: str, x: float, y: float, **style: Any) -> dict[str, Any]:
    font = {"size": 11, "color": style.pop("colour", theme.MUTED)}
    return {"text": text, "x": float(x), "y": float(y), "showarrow": False, "font": font, **style}


def axis(title: str, low: float | None = None, high: float | None = None, **style: Any) -> PlotAxis:
    extent = (
        {"rangemode": "tozero"}
        if low is None or high is None
        else {"range": [float(low), float(high)]}
    )
    usual: dict[str, Any] = {
        "gridcolor": theme.GRID,
        "linecolor": "#aab4b1",
        "showline": True,
        "zeroline": False,
        "automargin": True,
        "fixedrange": True,
        "separatethousands": True,
        "exponentformat": "none",
        "hoverformat": ",.4~r",
    }
    return PlotAxis(title, **(usual | extent | style))


def years_axis(first: float, last: float, title: str = "") -> PlotAxis:
    """With ticks on whole years only."""
    return axis(
        title or _("Years from now"), first, last, **({"dtick": 1} if last - first < 9 else {})
    )


def calendar_axis(first: float, last: float) -> PlotAxis:
    whole: dict[str, Any] = {"tickformat": "d", "hoverformat": "d", "separatethousands": False}
    return axis(_("Year"), first, last, **whole, **({"dtick": 1} if last - first < 8 else {}))


def figure(traces: Iterable[Trace], x: PlotAxis, y: PlotAxis, **layout: Any) -> Figure:
    return Figure(
        list(traces), [x.label, y.label], theme.LAYOUT | {"xaxis": x, "yaxis": y} | layout
    )
