"""Simplifying a map's shapes to a number of points, so that neighbours keep one border.

The process of `worker.py` imports this module, so it imports nothing from the package.
"""

from typing import Any

import numpy as np
import shapely

MANY_POINTS = 50_000  # Past this, detail that no map would show is dropped before any other work.
# Shares of a place's width: such detail, and the widest sliver between places that is closed.
DETAIL, SLIVER = 2e-4, 5e-3
MOST_CHANGE = 0.05  # The share of a place's area that closing slivers may change.
POINTS_A_RING, GROWTH, MOST_ROUNDS = 12, 1.25, 80
Shapes = Any  # An array of Shapely polygons in metres, any of which may have several parts.


def _points(shapes: Shapes) -> int:
    return int(shapely.get_num_coordinates(shapes).sum())


def mended(shapes: Shapes) -> Shapes:
    """Return the shapes, with any that arithmetic has left invalid made valid again."""
    shapes, broken = shapes.copy(), ~shapely.is_valid(shapes)
    shapes[broken] = shapely.make_valid(shapes[broken], method="structure", keep_collapsed=False)
    return shapes


def thinned(shapes: Shapes) -> Shapes:
    """Return valid shapes without their finest detail, if they have very many points."""
    if _points(shapes) > MANY_POINTS:
        tolerance = DETAIL * np.sqrt(shapely.area(shapes))
        shapes = shapely.simplify(shapes, tolerance, preserve_topology=False)
    return mended(shapes)


def _without_specks(shapes: Shapes, rings: int) -> Shapes:
    """Drop the smallest islands and holes, past this many `rings`. Each main part stays."""
    sizes = shapely.area(shapely.polygons(shapely.get_rings(shapely.get_parts(shapes))))
    if len(sizes) <= rings:
        return shapes
    least = np.sort(sizes)[-rings - 1]

    def kept(shape: Any) -> Any:
        main, *others = sorted(shapely.get_parts(shape), key=lambda part: -part.area)
        return shapely.MultiPolygon(
            [
                (p.exterior, [hole for hole in p.interiors if shapely.Polygon(hole).area > least])
                for p in (main, *(part for part in others if part.area > least))
            ]
        )

    return mended(np.array([kept(shape) for shape in shapes]))


def _coverage(shapes: Shapes, width: float) -> Shapes | None:
    """Return the shapes with exactly matching borders, or None if they truly overlap."""
    if shapely.coverage_is_valid(shapes, gap_width=SLIVER * width):
        return shapes
    try:
        clean = shapely.coverage_clean(shapes, gap_width=SLIVER * width)
    except shapely.errors.GEOSException:
        return None
    change = np.abs(shapely.area(clean) / shapely.area(shapes) - 1)
    return clean if (change < MOST_CHANGE).all() else None


def simplified(shapes: Shapes, points: int) -> Shapes:
    """Return the shapes with at most about this many `points` in all."""
    if _points(shapes) <= points:
        return shapes
    width, rings = float(np.sqrt(np.median(shapely.area(shapes)))), points // POINTS_A_RING
    shapes = _without_specks(shapes, rings)
    coverage = _coverage(shapes, width)
    shapes = shapes if coverage is None else _without_specks(coverage, rings)
    # Each round starts from the last one's result, so only the first is slow.
    for tolerance in DETAIL * width * GROWTH ** np.arange(MOST_ROUNDS):
        if _points(shapes) <= points:
            break
        if coverage is None:
            shapes = shapely.simplify(shapes, tolerance)
        else:
            shapes = shapely.coverage_simplify(shapes, tolerance)
    return shapes
