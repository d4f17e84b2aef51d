"""Places' outlines made ready to draw: their rings, and where a name and badges fit inside."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from components.plots import figures, labels
from models.core.arrays import Array
from models.core.places.outlines import Outlines, Shape, flat_shapes

FINEST, INSET = 1 / 2000, 1 / 90  # Shares of the map's extent.
MOST_BADGES = 3
LINE_HEIGHT = 1.3  # In ems.
TRIED = 11  # Points across a place, and up it, at which its name is tried.


@dataclass(frozen=True, eq=False)
class Drawn:
    """One place's outline, in kilometres. Each ring is followed by a row of NaN.

    Attributes:
        rings: The outline. Holes wind against their shells, so any rule of filling leaves them out.
        inset: The rings of a line just inside the outline.
        lettering: The name, on one line or two.
        middle: The point at which the name can be largest.
        em: The size of type, in kilometres, at which the name just fits there.
        corners: Points inside that are clear of the name and of each other, for badges.
    """

    rings: Array
    inset: Array
    lettering: str
    middle: Array
    em: float
    corners: Array


def _rings(shape: Shape) -> Array:
    parts = [orient(part) for part in shapely.get_parts(shape) if not part.is_empty]
    return figures.joined(shapely.get_coordinates(ring) for ring in shapely.get_rings(parts))


def _shortened(names: Collection[str]) -> dict[str, str]:
    """Drop the words that all the names share: "Paris 5e Arrondissement" becomes "5e"."""
    shared = set.intersection(*({*name.split()} for name in names)) if len(names) > 2 else set()
    return {n: " ".join(word for word in n.split() if word not in shared) or n for n in names}


def _letterings(name: str) -> list[str]:
    """List a name on one line, and on two if it has a space or a hyphen to break at."""
    breaks = [at + 1 for at, letter in enumerate(name[:-1]) if letter in " -"]
    if not breaks:
        return [name]
    at = min(breaks, key=lambda at: abs(2 * at - len(name)))
    return [name, f"{name[:at].rstrip()}\n{name[at:]}"]


def _half_size(lettering: str) -> Array:
    """Return half the width and height of a text, in ems."""
    lines = lettering.split("\n")
    width = max(map(labels.text_width, lines)) / labels.FONT_SIZE
    return np.array([0.9 * width, LINE_HEIGHT * len(lines) - 0.4]) / 2


def _drawn(name: str, shape: Shape, extent: float) -> Drawn:
    shape = shapely.simplify(shape, FINEST * extent)
    main = max(shapely.get_parts(shape), key=lambda part: part.area)
    west, south, east, north = main.bounds
    grid = np.meshgrid(np.linspace(west, east, TRIED), np.linspace(south, north, TRIED))
    tried = np.column_stack([axis.ravel() for axis in grid])
    tried = np.vstack([shapely.get_coordinates(main.centroid), tried])
    inside = shapely.get_coordinates(main.representative_point())
    tried = np.vstack([tried[shapely.contains_xy(main, *tried.T)], inside])
    edge = shapely.get_coordinates(shapely.segmentize(main, main.length / 120))
    gaps = abs(tried[:, None] - edge)
    ems = {text: (gaps / _half_size(text)).max(axis=2).min(axis=1) for text in _letterings(name)}
    lettering = max(ems, key=lambda text: ems[text].max())
    middle, em = tried[ems[lettering].argmax()], float(ems[lettering].max())
    # Type is never drawn much larger than this share of the map.
    from_name = (abs(tried - middle) - min(em, extent / 25) * _half_size(lettering)).max(axis=1)
    room, corners = np.minimum(from_name, gaps.max(axis=2).min(axis=1)), []
    for _badge in range(MOST_BADGES):
        corners.append(tried[room.argmax()])
        room = np.minimum(room, np.hypot(*(tried - corners[-1]).T) / 2)
    inset = shape.buffer(-min(INSET * extent, main.area / main.length / 2), join_style="mitre")
    return Drawn(_rings(shape), _rings(inset), lettering, middle, em, np.array(corners))


@lru_cache(maxsize=16)
def drawn_shapes(outlines: Outlines) -> Mapping[str, Drawn]:
    """Return each outline ready to draw, by its place's name."""
    if not (shapes := flat_shapes(outlines)):
        return {}
    west, south, east, north = shapely.total_bounds(list(shapes.values()))
    extent = max(east - west, north - south)
    return {name: _drawn(short, shapes[name], extent) for name, short in _shortened(shapes).items()}
