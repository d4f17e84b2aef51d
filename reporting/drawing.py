"""A figure for print, drawn by Matplotlib: Plotly cannot draw without a browser."""

import io
import math
import threading
import warnings
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib import font_manager, ticker
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure as Canvas

from components.plots import labels, theme
from components.plots.traces import Figure
from components.text.language import current, digits
from reporting import maps, marks, pdf

SETTINGS: Any = {
    "font.family": ["Inter", "sans-serif"],
    "font.sans-serif": ["Helvetica", "Arial", "DejaVu Sans"],
    "font.size": 10,
    "text.parse_math": False,  # Names come from users.
    "svg.fonttype": "none",
    "svg.hashsalt": "wildbounds",
    "hatch.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#aab4b1",
    "axes.axisbelow": True,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
} | dict.fromkeys(("text.color", "axes.labelcolor", "xtick.color", "ytick.color"), theme.INK)
LARGEST_LABEL = 9.5  # Points.
_settings_lock = threading.Lock()  # Matplotlib's are global.


@cache
def _load_fonts() -> None:
    for path in (Path(__file__).parents[1] / "assets" / "fonts").glob("*.otf"):
        font_manager.fontManager.addfont(path)


def _scale(axes: Any, name: str, style: Mapping[str, Any]) -> None:
    axis = getattr(axes, f"{name}axis")
    if style.get("type") == "log":
        axes.set(**{f"{name}scale": "log"})
        axis.set(
            major_locator=ticker.LogLocator(subs=(1, 2, 5)), minor_locator=ticker.NullLocator()
        )
    elif "dtick" in style:
        axis.set_major_locator(ticker.MultipleLocator(style["dtick"]))
    else:
        axis.set_major_locator(
            ticker.MaxNLocator(7, steps=[1, 2, 5, 10], integer=style.get("tickformat") == "d")
        )
    spec = "g" if style.get("tickformat") == "d" else ",.10g"
    axis.set_major_formatter(lambda value, _: digits(round(value, 10) + 0.0, spec))
    if style.get("tickformat") == "~s" or style.get("exponentformat") == "B":
        short = ticker.EngFormatter(sep="")
        axis.set_major_formatter(lambda value, _: short(value).translate(current.get().marks))
    if "tickvals" in style:
        axis.set_ticks(style["tickvals"], style["ticktext"])
    low, high = axis.get_view_interval()
    if style.get("rangemode") == "tozero" and style.get("type") != "log":
        low = 0 if axis.get_data_interval()[0] >= 0 else low
    axes.set(**{f"{name}lim": style.get("range", (low, high))})
    if style.get("zeroline"):
        (axes.axvline if name == "x" else axes.axhline)(0, color=theme.MUTED, linewidth=0.7)
    if style.get("showgrid", True):
        axis.grid(color=theme.GRID)


def _flat(canvas: Canvas, figure: Figure) -> Any:
    axes, layout = canvas.add_subplot(), figure["layout"]
    marks.draw(axes, figure)
    for name in "xy":
        _scale(axes, name, layout[f"{name}axis"])
    if "scaleanchor" in layout["yaxis"] and not layout["yaxis"].get("visible", True):
        axes.set_aspect("equal")
        axes.set_axis_off()
    return axes


def _side_by_side(canvas: Canvas, figure: Figure, panels: list[tuple[float, float]]) -> Any:
    """Draw many places' bars in `panels`, each a range of rows. Return the first panel's axes."""
    for axes, rows in zip(canvas.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        marks.draw(axes, figure)
        for name in "xy":
            _scale(axes, name, figure["layout"][f"{name}axis"])
        axes.set_ylim(rows)
        axes.tick_params(labelsize=10 if maps.rows_of(figure) <= 20 else 7.5)
        if len(panels) > 1:
            axes.locator_params("x", nbins=2)
        for line in axes.lines:
            line.set_clip_on(True)
    return canvas.axes[0]


def _annotate(axes: Any, figure: Figure) -> None:
    """Write the labels, in type small enough for the room that each was given."""
    if not (notes := figure["layout"].get("annotations")):
        return
    axes.figure.get_layout_engine().execute(axes.figure)
    inches = axes.get_position().size * axes.figure.get_size_inches()
    room = 72 * inches / labels.WIDE * (1, 1.2)  # Printed labels have less padding above and below.
    points = min(*room, LARGEST_LABEL / labels.FONT_SIZE)  # To a pixel.
    for note in notes:
        across, up = note.get("xanchor", "center"), note.get("yanchor", "middle")
        inset = {"left": 1, "right": -1}.get(across, 0), {"bottom": 1, "top": -1}.get(up, 0)
        axes.annotate(
            note["text"],
            (note["x"], note["y"]),
            points * (np.array([note.get("xshift", 0), note.get("yshift", 0)]) + inset),
            textcoords="offset points",
            ha=across,
            va=up.replace("middle", "center"),
            color=note["font"]["color"],
            fontsize=points * labels.FONT_SIZE,
            bbox={"facecolor": "#fff", "alpha": 0.7, "linewidth": 0, "pad": 0.5},
            annotation_clip=False,
            in_layout=False,
            zorder=50,
        )


def _solid(canvas: Canvas, figure: Figure, eye: Mapping[str, float] | None) -> Any:
    axes: Any = canvas.add_subplot(projection="3d", computed_zorder=False)
    marks.draw(axes, figure)
    x, y, z = ((eye or figure["layout"]["scene"]["camera"]["eye"])[name] for name in "xyz")
    axes.view_init(math.degrees(math.atan2(z, math.hypot(x, y))), math.degrees(math.atan2(y, x)))
    axes.set_box_aspect((1, 1, 1), zoom=0.9)
    axes.locator_params(nbins=4)
    return axes


def svg(
    figure: Figure,
    title: str = "",
    eye: Mapping[str, float] | None = None,
    size: tuple[float, float] | None = None,
) -> str:
    """Draw a figure as SVG text, eight inches wide unless `size` gives a width and height.

    `eye` is the x, y and z of the point from which a three-dimensional figure is seen.
    """
    with _settings_lock, matplotlib.rc_context(SETTINGS), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Inter lacks some glyphs that the reader's fonts have.
        _load_fonts()
        height = maps.height_of(figure, 5.6 if title else 4.6)
        canvas = Canvas(size or (8, height), layout="constrained")
        FigureCanvasSVG(canvas)
        if "scene" in figure["layout"]:
            axes = _solid(canvas, figure, eye)
        elif panels := maps.panels_of(figure):
            axes = _side_by_side(canvas, figure, panels)
        else:
            axes = _flat(canvas, figure)
        axes.set(
            **{f"{name}label": label for name, label in zip("xyz", figure.labels, strict=False)}
        )
        if keys := marks.legend(figure):
            columns = max(1, 96 // (7 + max(len(name) for name, _ in keys)))
            names, handles = zip(*keys, strict=True)
            place: Any = {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderaxespad": 0.2}
            owner = axes
            if figure.listing:  # A map, or one of several panels, may be narrower than its legend.
                owner, place = canvas, {"loc": "outside lower center"}
            owner.legend(handles, names, ncols=columns, frameon=False, fontsize=9, **place)
        if title:
            canvas.suptitle(title, x=0.01, ha="left", fontsize=14)
        _annotate(axes, figure)
        maps.write_names(canvas, axes, figure)
        canvas.savefig(text := io.StringIO(), format="svg", dpi=200, metadata={"Date": None})
    return text.getvalue()


def plot_file(
    figure: Figure,
    title: str,
    kind: Literal["svg", "png", "pdf"],
    eye: Mapping[str, float] | None = None,
) -> bytes:
    """Draw a figure under its title, and return the bytes of an SVG, PNG or PDF file."""
    drawn = svg(figure, title, eye)
    return drawn.encode() if kind == "svg" else pdf.plot_file(drawn, kind)
