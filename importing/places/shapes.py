"""From a layer's shapes to outlines in longitude and latitude, their areas and their neighbours.

The process of `worker.py` imports this module, so it imports nothing from the package.
"""

import pickle
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
import shapely

METRES_A_DEGREE, DECIMALS = 111_195, 5
GAP = 0.01  # The widest gap between neighbours, as a share of the smaller one's width.
# A reach, and the shortest border that counts within it, as shares of that width. Across a gap it
# must be longer, since winding borders near a corner can pass for a short one.
BORDERS = (GAP / 5, 0.02), (GAP, 0.15)
OVERLAP = 0.1  # The share of a place that another may cover before the user is told.
Shapes = Any  # An array of Shapely polygons, any of which may have several parts.


def _whole(parts: list[Any]) -> Any:
    """Return one valid shape for a place's parts."""
    valid = [
        p if p.is_valid else shapely.make_valid(p, method="structure", keep_collapsed=False)
        for p in parts
    ]
    return valid[0] if len(valid) == 1 else shapely.union_all(valid)


def _in_degrees(shapes: Shapes, crs: str) -> Shapes | None:
    """Return the shapes in longitude and latitude, or None if `crs` cannot be theirs."""
    pyproj.network.set_network_enabled(False)
    try:
        source = pyproj.CRS(crs)
        # A GeoPackage with no projection may still claim an "Undefined geographic" one.
        if not (source.is_geographic or source.is_projected) or "undefined" in source.name.lower():
            return None
        change = pyproj.Transformer.from_crs(source, "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError:
        return None
    points = np.column_stack(change.transform(*shapely.get_coordinates(shapes).T))
    if not (np.abs(points) <= [360, 90]).all():
        return None
    if np.ptp(points[:, 0] % 360) < np.ptp(points[:, 0]) - 180:  # They straddle the date line.
        points[:, 0] %= 360
    return shapely.set_coordinates(shapes.copy(), points)


def _km2(shape: Any) -> float:
    """Return a shape's area on the ellipsoid. Its holes wind the other way, so they subtract."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    area = pyproj.Geod(ellps="WGS84").polygon_area_perimeter
    return abs(sum(area(*shapely.get_coordinates(ring).T)[0] for ring in rings)) / 1e6


def _near_pairs(shapes: Shapes, gaps: Any) -> Iterator[tuple[int, int]]:
    """Yield each pair that comes within the smaller one's gap, the smaller first."""
    near = shapely.STRtree(shapes).query(shapes, "dwithin", distance=gaps)
    return ((int(a), int(b)) for a, b in near.T if (gaps[a], a) < (gaps[b], b))


def _border(edge: Any, narrow: Any, wide: Any) -> float:
    """Return the length of an edge that runs along a shape, grown by one reach and by two.

    At a corner the length within reach grows in step with the reach, however sharp the corner.
    So it is measured at two reaches and carried back to none, which leaves a corner nothing.
    """
    return 2 * (edge & narrow).length - (edge & wide).length


def _contacts(shapes: Shapes) -> tuple[list[list[int]], list[list[int]]]:
    """Return the pairs that share a border, and those that overlap by more than a sliver."""
    widths = np.sqrt(shapely.area(shapes))
    gaps = GAP * widths
    plain = shapely.simplify(shapes, gaps / 20)

    def grown(reach: Any) -> Shapes:
        return shapely.buffer(shapely.simplify(plain, reach / 8), reach, quad_segs=3)

    tests = [(grown(reach * widths), grown(2 * reach * widths), least) for reach, least in BORDERS]
    neighbours, overlaps = [], []
    for small, large in _near_pairs(plain, gaps):
        edge, width = plain[large].boundary, widths[small]
        shares = any(_border(edge, a[small], b[small]) > least * width for a, b, least in tests)
        if covers := (plain[small] & plain[large]).area > OVERLAP * plain[small].area:
            overlaps.append(sorted([small, large]))
        if covers or shares:
            neighbours.append(sorted([small, large]))
    return sorted(neighbours), sorted(overlaps)


def answer(folder: str, groups: list[list[int]], crs: str, points: int) -> dict[str, Any]:
    """Make one place of each group of the features that `layers.py` saved in `folder`.

    The reply has each one's `areas` in km², and `outlines` as well-known text with at most `points`
    in all; pairs of indexes for `neighbours` and `overlaps`; and the map's `middle`. Or else its
    `fault` is "projection", or "flat" with the indexes of the `places` that enclose nothing.
    """
    features = pickle.loads(Path(folder, "shapes").read_bytes())
    shapes = np.array([_whole([features[i] for i in group]) for group in groups])
    if (flat := shapely.is_empty(shapes)).any():
        return {"fault": "flat", "places": np.flatnonzero(flat).tolist()}
    if (degrees := _in_degrees(shapes, crs)) is None:
        return {"fault": "projection"}
    middle = shapely.total_bounds(degrees).reshape(2, 2).mean(axis=0)
    scale = METRES_A_DEGREE * np.array([np.cos(np.radians(middle[1])), 1])
    simplifying = import_module("simplifying")
    metres = simplifying.thinned(shapely.transform(degrees, lambda at: (at - middle) * scale))
    neighbours, overlaps = _contacts(metres)
    simple = shapely.transform(
        simplifying.simplified(metres, points), lambda at: at / scale + middle
    )
    rounded = shapely.set_precision(simplifying.mended(simple), 10**-DECIMALS)
    if (flat := shapely.is_empty(rounded)).any():
        return {"fault": "flat", "places": np.flatnonzero(flat).tolist()}
    return {
        "outlines": shapely.to_wkt(rounded, rounding_precision=DECIMALS).tolist(),
        "areas": [_km2(shape) for shape in degrees],
        "neighbours": neighbours,
        "overlaps": overlaps,
        "middle": middle.tolist(),
    }
