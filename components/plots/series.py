"""A figure's series as the screen shows them, for exports.

A figure may paint one region over another, break a line, or join points by steps. A table has none
of those means, so here they become part of the data.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from components.plots.traces import Figure, Trace
from models.core.arrays import Array

# Both are shares of a region's extent. Two edges that should meet can differ by under a pixel,
# and the sliver between them is no part of any region.
SNAP, THINNEST = 1e-10, 1e-3


@dataclass(frozen=True)
class Series:
    """A trace's rows of x, y and any z, in `pieces` that are not joined to each other."""

    name: str
    pieces: Sequence[Sequence[Sequence[Any]]]


def unbroken(points: Array) -> list[Array]:
    """Split a curve at its gaps, and return the runs of points between them."""
    known = np.isfinite(points).all(axis=1)
    if known.all():
        return [points] if len(points) else []
    cuts = np.flatnonzero(np.diff(known)) + 1
    return [run for run in np.split(points, cuts) if len(run) and np.isfinite(run[0]).all()]


def _with_steps(points: Array, shape: str) -> Array:
    """Add the corners that Plotly draws between the points of a line of this `shape`."""
    (x, y), (next_x, next_y) = points[:-1].T, points[1:].T
    middle_x, middle_y = (x + next_x) / 2, (y + next_y) / 2
    corners = {
        "hv": [next_x, y],
        "vh": [x, next_y],
        "hvh": [middle_x, y, middle_x, next_y],
        "vhv": [x, middle_y, next_x, middle_y],
    }[shape]
    steps = np.vstack([np.column_stack([x, y, *corners]).reshape(-1, 2), points[-1:]])
    return steps[np.r_[True, np.diff(steps, axis=0).any(axis=1)]]


def _polygons(shape: Any) -> list[Any]:
    """List the parts of a Shapely geometry that have an area."""
    return [part for part in shapely.get_parts(shapely.get_parts(shape)) if part.area > 0]


def _region(trace: Trace) -> Any:
    """Return the area that a trace fills, as a Shapely shape. A ring inside another is a hole."""
    region = shapely.Polygon()
    for ring in unbroken(np.column_stack(trace.exact)):
        if len(ring) > 2:
            filled = shapely.union_all(_polygons(shapely.make_valid(shapely.Polygon(ring))))
            region = region.symmetric_difference(filled)
    return region


def _without_holes(region: Any) -> Iterator[Any]:
    """Cut a region through each hole, so that each piece is filled by its one outline."""
    for polygon in _polygons(region):
        if not polygon.interiors:
            yield polygon
            continue
        left, low, right, high = polygon.bounds
        cut = shapely.Polygon(polygon.interiors[0]).centroid.x
        for start, end in ((left, cut), (cut, right)):
            yield from _without_holes(polygon.intersection(shapely.box(start, low, end, high)))


def _is_opaque(trace: Trace) -> bool:
    """Tell whether a trace is a region that hides what was drawn before it."""
    return "fill" in trace and not trace.get("fillcolor", "").startswith("rgba")


def _outlines(trace: Trace, later: Sequence[Trace]) -> list[Array]:
    """A region's outlines, without what `later` regions hide of it.

    Opaque regions give each point one status. A see-through one, such as the limits or a range,
    still holds beneath the others, and stays whole.
    """
    rings, region = unbroken(np.column_stack(trace.exact)), _region(trace)
    covers = filter(_is_opaque, later if _is_opaque(trace) else ())
    hidden = shapely.union_all([_region(cover) for cover in covers])
    if not (region.intersection(hidden).area or any(p.interiors for p in _polygons(region))):
        return rings
    extent = np.ptp(np.vstack(rings), axis=0)
    grid = SNAP * 10 ** np.floor(np.log10(extent.min()))
    outlines = []
    for polygon in _polygons(shapely.difference(region, hidden, grid_size=grid)):
        scaled = shapely.transform(polygon, lambda points: points / extent)
        if not scaled.buffer(-THINNEST / 2).is_empty:
            outlines += [np.array(piece.exterior.coords) for piece in _without_holes(polygon)]
    return outlines


def _pieces(trace: Trace, later: Sequence[Trace]) -> list[Any]:
    if trace["type"] == "mesh3d":
        corners = np.array([trace[corner] for corner in "ijk"], dtype=int).T
        return np.column_stack(trace.exact)[corners].tolist()
    if "fill" in trace:
        return [outline.tolist() for outline in _outlines(trace, later)]
    if trace.labels or "lines" not in trace.get("mode", ""):
        return [rows] if (rows := list(trace.rows())) else []
    runs, shape = unbroken(np.column_stack(trace.exact)), trace.get("line", {}).get("shape")
    stepped = shape in ("hv", "vh", "hvh", "vhv")
    return [(_with_steps(run, shape) if stepped else run).tolist() for run in runs]


def shown_series(figure: Figure) -> list[Series]:
    """List a figure's visible traces in the order of drawing, each under a unique name."""
    found: dict[str, Series] = {}
    for i, trace in enumerate(figure.traces):
        name, number = trace.name, 1
        while name in found:
            name = f"{trace.name} ({(number := number + 1)})"
        if pieces := _pieces(trace, figure.traces[i + 1 :]):
            found[name] = Series(name, pieces)
    return list(found.values())
