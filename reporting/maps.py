"""The parts of a figure of places that print lays out for itself: a map's names, and long bars."""

import math
from typing import Any

from matplotlib.figure import Figure as Canvas

from components.plots.traces import Figure

SMALLEST_NAME, LARGEST_NAME = 5.5, 10  # Points.
ROWS_A_PANEL, MOST_PANELS = 50, 4
ROW_INCHES, TALLEST_MAP = 0.135, 6.4  # Inches.


def rows_of(figure: Figure) -> int:
    """Count the places that a figure draws as bars; 0 for a map or any other figure."""
    meta = figure["layout"].get("meta", {})
    return 0 if "names" in meta else len(meta.get("places", ()))


def panels_of(figure: Figure) -> list[tuple[float, float]]:
    """Split many places' bars among panels side by side. Return each one's range of rows."""
    if not (rows := rows_of(figure)):
        return []
    panels = min(math.ceil(rows / ROWS_A_PANEL), MOST_PANELS)
    each = math.ceil(rows / panels)
    return [(first + each - 0.5, first - 0.5) for first in range(0, rows, each)]


def height_of(figure: Figure, usual: float) -> float:
    """Return the inches that a tall map or many bars need, or the `usual` if that is more."""
    if "names" in (layout := figure["layout"]).get("meta", {}):
        (west, east), (south, north) = layout["xaxis"]["range"], layout["yaxis"]["range"]
        return max(usual, min(7 * (north - south) / (east - west), TALLEST_MAP))
    return max([usual, *(1.2 + ROW_INCHES * (last - first) for last, first in panels_of(figure))])


def write_names(canvas: Canvas, axes: Any, figure: Figure) -> None:
    """Write each place's name on a map, in type that fits its outline, unless that is too small."""
    if not (names := figure["layout"].get("meta", {}).get("names")):
        return
    engine: Any = canvas.get_layout_engine()
    engine.execute(canvas)
    west, east = axes.get_xlim()
    points_a_km = 72 * axes.get_position().width * canvas.get_figwidth() / (east - west)
    for name in names:
        if (size := min(name["em"] * points_a_km, LARGEST_NAME)) >= SMALLEST_NAME:
            look = {"ha": "center", "va": "center", "color": name["ink"], "fontsize": size}
            axes.text(name["x"], name["y"], name["lettering"], zorder=50, in_layout=False, **look)
