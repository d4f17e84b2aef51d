"""Matplotlib's marks for each kind of trace, and their keys in a legend."""

import re
from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter

from components.plots import theme
from components.plots.traces import Figure, Trace
from components.text.language import digits

POINTS = 0.72  # Printer's points in one pixel.
DASHES = {
    "dash": (0, (4, 3)),
    "dot": (0, (1.2, 1.6)),
    "dashdot": (0, (4, 1.6, 1.2, 1.6)),
    "longdash": (0, (7, 3)),
    "longdashdot": (0, (7, 2, 1.2, 2)),
}
STEPS = {"hv": "steps-post", "vh": "steps-pre", "hvh": "steps-mid"}
SYMBOLS = {"diamond": "D", "x": "X", "square": "s", "star": "*", "triangle-up": "^", "arrow": ">"}
# Before Matplotlib 3.11, hatching has the colour of the outline.
HATCH_COLOUR = "hatchcolor" if hasattr(Patch, "set_hatchcolor") else "edgecolor"


def _colour(css: str) -> Any:
    if css.startswith("#"):
        return css
    red, green, blue, *opacity = map(float, re.findall(r"[\d.]+", css))
    return red / 255, green / 255, blue / 255, *opacity


def _stroke(trace: Trace) -> dict[str, Any]:
    line, marker = trace.get("line"), trace.get("marker", {"size": 6})
    look: dict[str, Any] = {"color": _colour((line or marker)["color"]), "linestyle": "none"}
    if line:
        look |= {
            "linestyle": DASHES.get(line.get("dash"), "solid"),
            "linewidth": POINTS * line["width"],
        }
        look["drawstyle"] = STEPS.get(line.get("shape"), "default")
    if "markers" in trace["mode"]:
        look |= {"marker": SYMBOLS.get(marker.get("symbol"), "o"), "markeredgewidth": 0}
        look["markersize"] = POINTS * np.max(marker["size"])
        if (halo := marker.get("line", {})).get("width", 0) > 1:  # Print leaves out a hairline.
            look |= {"markeredgecolor": halo["color"], "markeredgewidth": POINTS * halo["width"]}
    return look


def _surface(trace: Trace) -> dict[str, Any]:
    if trace["type"] != "scatter":
        marker = trace.get("marker", trace)
        shape = marker.get("pattern", {}).get("shape")
        ink = marker.get("pattern", {}).get("fgcolor", "#fff")
        hatched = {"hatch": 4 * shape, HATCH_COLOUR: ink} if shape else {}
        edge = marker.get("line", {"color": "none", "width": 0})
        outline = {"edgecolor": edge["color"], "linewidth": POINTS * edge["width"]}
        return {"facecolor": _colour(marker["color"]), **outline, **hatched}
    stroke, pattern = _stroke(trace), trace.get("fillpattern")
    look = {"facecolor": _colour(trace["fillcolor"]), "edgecolor": stroke["color"]}
    look |= {name: stroke[name] for name in ("linestyle", "linewidth")}
    return look | ({"hatch": "////", HATCH_COLOUR: pattern["fgcolor"]} if pattern else {})


def _area(axes: Any, trace: Trace, order: int) -> None:
    points = np.column_stack(trace.exact)
    pieces = np.split(points, np.flatnonzero(np.isnan(points[:, 0])))
    rings = (piece[np.isfinite(piece[:, 0])] for piece in pieces)
    paths = (Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings if len(ring))
    axes.add_patch(PathPatch(Path.make_compound_path(*paths), zorder=order, **_surface(trace)))


def _field(axes: Any, trace: Trace) -> None:
    shades = [shade for _, shade in trace["colorscale"]][:: -1 if trace.get("reversescale") else 1]
    colours, bar = LinearSegmentedColormap.from_list("", shades), trace["colorbar"]
    if contours := trace.get("contours"):
        levels = np.arange(0, contours["end"] + contours["size"] / 2, contours["size"])
        drawn = axes.contourf(*trace.exact, levels, cmap=colours, extend="max")
        lines = axes.contour(*trace.exact, levels[1:], colors="#fff", linewidths=0.6)
        axes.clabel(lines, fmt="%g", colors=theme.INK, fontsize=8)
    else:
        ends = {"vmin": trace.get("zmin"), "vmax": trace.get("zmax")}
        shading = "gouraud" if trace.get("zsmooth") else "nearest"
        drawn = axes.pcolormesh(
            *trace.exact, cmap=colours, shading=shading, rasterized=True, **ends
        )
    key = axes.figure.colorbar(drawn, label=trace.name, aspect=35, pad=0.02)
    key.outline.set_visible(False)
    key.formatter = FuncFormatter(lambda value, _: digits(round(value, 10) + 0.0, ",.10g"))
    if "tickvals" in bar:
        key.set_ticks(bar["tickvals"], labels=bar["ticktext"])


def _bars(axes: Any, traces: list[Trace], stacked: bool) -> None:
    tops: dict[bool, Any] = {True: 0, False: 0}
    for i, trace in enumerate(traces):
        lying = trace.get("orientation") == "h"
        places, lengths = trace.exact[:: -1 if lying else 1]
        width = trace.get("width", 0.8 if stacked else 0.8 / len(traces))
        offset = trace.get("offset", -0.4 if stacked else i * width - 0.4)
        rising = bool(lengths.sum() >= 0)
        (axes.barh if lying else axes.bar)(
            places + offset, lengths, width, tops[rising], align="edge", **_surface(trace)
        )
        tops[rising] += lengths if stacked else 0


def draw(axes: Any, figure: Figure) -> None:
    """Draw all of a figure's traces on Matplotlib's `axes`."""
    bars = [trace for trace in figure.traces if trace["type"] == "bar"]
    _bars(axes, bars, figure["layout"].get("barmode") == "relative")
    for order, trace in enumerate(figure.traces, 2):
        if "colorbar" in trace:
            _field(axes, trace)
        elif trace["type"] == "mesh3d":
            triangles = np.transpose([trace[corner] for corner in "ijk"])
            axes.plot_trisurf(
                *trace.exact, triangles=triangles, color=trace["color"], alpha=0.55, linewidth=0
            )
        elif "fill" in trace:
            _area(axes, trace, order)
        elif trace.get("marker", {}).get("symbol") == "arrow":
            (x, x_end), (y, y_end) = ((values[::3], values[1::3]) for values in trace.exact)
            scale = {
                "angles": "xy",
                "scale_units": "xy",
                "scale": 1,
                "width": 0.002,
                "headwidth": 5,
            }
            axes.quiver(
                x, y, x_end - x, y_end - y, color=trace["line"]["color"], zorder=order, **scale
            )
        elif trace["type"] != "bar":
            axes.plot(
                *trace.exact,
                zorder=order,
                clip_on=trace.get("cliponaxis", True) or trace.role == "history",
                **_stroke(trace),
            )


def legend(figure: Figure) -> list[tuple[str, Any]]:
    """List the name and Matplotlib handle of each trace that has no label or colour bar."""
    named = figure["layout"].get("meta", {}).get("named", ())
    keyed = (
        trace
        for i, trace in enumerate(figure.traces)
        if "colorbar" not in trace and i not in named and trace.get("showlegend") is not False
    )
    return [
        (
            trace.name,
            Line2D([], [], **_stroke(trace))
            if "mode" in trace and "fill" not in trace
            else Patch(**_surface(trace)),
        )
        for trace in sorted(keyed, key=lambda trace: trace.get("legendrank", 1000))
    ]
