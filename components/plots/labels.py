"""Places labels beside a figure's lines, points and limits, for the page, its sketch and print.

Each label hangs by a corner from a point of its line, and is placed for a plot of a known size. On
any larger plot it covers only a part of the same ground, so labels that are apart stay apart. A
line for whose label there is no clear place is left to the legend.
"""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from components.plots import theme
from components.plots.series import unbroken
from components.plots.traces import Caption, Figure, Trace
from models.core.arrays import Array

# The least width and height between the axes, in pixels: on a computer, and on a phone.
WIDE, NARROW = (370, 215), (240, 200)
COLOUR_BAR = 70
FONT_SIZE, HEIGHT, GAP = 11, 16, 2
SPACING = 7  # Pixels between the points that stand for a line.
MOST_ANCHORS = 20
EDGE = 0.502  # How far from its middle a plot reaches, as a share, with a little to spare.
CROWDING = 10  # A label this near to another line might be taken for that line's.
FAINT = 0.01  # The harm of covering a bar, where covering a line does 1.
# Where a label may lie from a point. From a line it lies in one of the last four directions.
AROUND = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (-1, -1), (1, -1), (-1, 1), (1, 1)])


@lru_cache(maxsize=512)
def text_width(text: str) -> float:
    """Return a label's width in pixels, a little over what the page's font needs."""

    def ems(letter: str) -> float:
        if letter in "mwMW%@æœÆŒ—…" or unicodedata.east_asian_width(letter) in "WF":
            return 1.02
        if letter in "iíîïjlI.,:;!'’ \u00a0\u202f":
            return 0.3
        return 0.4 if letter in "frt()" else 0.74 if letter.isupper() else 0.62

    return FONT_SIZE * sum(map(ems, text)) + 4


def _half(text: str) -> Array:
    return np.array([text_width(text) / 2, HEIGHT / 2])


def _along(curve: Array) -> Array:
    """Return evenly spaced points of the part of a curve that is on the plot, from 0 to 1."""
    found = [np.empty((0, 2))]
    for run in unbroken(curve):
        parts = [run]
        if abs(run - 0.5).max() > EDGE:
            line = shapely.linestrings(np.vstack([run, run[-1:]]))
            seen = shapely.clip_by_rect(line, 0.5 - EDGE, 0.5 - EDGE, 0.5 + EDGE, 0.5 + EDGE)
            parts = [shapely.get_coordinates(part) for part in getattr(seen, "geoms", [seen])]
        for part in filter(len, parts):
            travelled = np.zeros(len(part))
            np.hypot(*((part[1:] - part[:-1]) * WIDE).T).cumsum(out=travelled[1:])
            steps = min(int(travelled[-1] / SPACING) + 1, 300)
            stops = np.arange(steps + 1) * (travelled[-1] / steps)
            found.append(np.array([np.interp(stops, travelled, each) for each in part.T]).T)
    return np.concatenate(found)


def _is_line(trace: Trace) -> bool:
    """Tell whether a trace is a stroke, and not just the edge of an area."""
    return "lines" in trace.get("mode", "") and ("fill" not in trace or trace["line"]["width"] >= 2)


def _outline(trace: Trace) -> Array:
    """Return the curve that a line follows, steps included; or one that runs up each bar."""
    x, y = trace.exact[:2]
    if trace["type"] == "bar":
        return np.column_stack([x.repeat(3), np.column_stack([0 * y, y, 0 * y]).ravel()])
    if trace.get("line", {}).get("shape") == "hv":
        return np.column_stack([x.repeat(2)[1:], y.repeat(2)[:-1]])
    return np.column_stack([x, y])


def _own_caption(trace: Trace) -> Caption | None:
    """Return the label that names a single line or point. Other traces need the legend."""
    if trace["type"] != "scatter" or not trace.name or trace.get("showlegend") is False:
        return None
    points = _outline(trace)
    if _is_line(trace) and len(unbroken(points)) == 1:
        return Caption(trace.name, points, trace["line"]["color"])
    if trace["mode"] == "markers" and len(points) == 1 and not trace.captions:
        marker = trace["marker"]
        return Caption(trace.name, points, marker["color"], clearance=marker["size"] / 2)
    return None


class _Ink:
    """The points that a figure's traces cover, as shares of the plot's width and height.

    Each of `points` has an `owner` (a trace's index), a `radius` in pixels, and the `harm` of
    covering it. `curves` has each trace's own points.
    """

    def __init__(self, figure: Figure) -> None:
        ranges = np.array([figure["layout"][name]["range"] for name in ("xaxis", "yaxis")])
        self.origin, self.extent = ranges[:, 0], ranges[:, 1] - ranges[:, 0]
        self.curves, looks = {-1: np.empty((0, 2))}, [(-1, 0.0, 0.0)]
        for i, trace in enumerate(figure.traces):
            if trace.get("marker", {}).get("symbol") == "arrow" or "orientation" in trace:
                continue
            if trace.get("mode") == "markers":
                points = self.shares(_outline(trace))
                self.curves[i] = points[(abs(points - 0.5) <= EDGE).all(axis=1)]
                looks.append((i, np.max(trace["marker"]["size"]) / 2, 1))
            elif _is_line(trace) or trace["type"] == "bar":
                self.curves[i] = _along(self.shares(_outline(trace)))
                looks.append((i, 1, FAINT if trace["type"] == "bar" else 1))
        each = np.repeat(np.array(looks, np.float32), [*map(len, self.curves.values())], axis=0)
        self.owner, self.radius, self.harm = each.T.copy()
        self.points = np.concatenate([*self.curves.values()])

    def shares(self, points: Array) -> Array:
        """Convert points from the axes' units to shares of the plot, from its bottom left."""
        return np.asarray((points - self.origin) / self.extent)


@dataclass(frozen=True)
class _Choices:
    """The places that one caption could take, one to a row.

    A place is an `anchor` on the plot, the `direction` in which the label lies from there, and a
    `shift` in pixels. `liking` is a cost for being on the wrong side, or the wrong end of a line.
    """

    caption: Caption
    owner: int
    required: bool
    anchor: Array
    direction: Array
    shift: Array
    liking: Array

    @classmethod
    def of(cls, caption: Caption, curve: Array, owner: int, required: bool) -> "_Choices":
        """List the places along `curve`. A `required` caption may cover a line."""
        if caption.clearance:
            anchor = curve[:1].repeat(len(AROUND), axis=0)
            direction = AROUND[: len(anchor)]
            shift, late = direction * (caption.clearance + 1), np.arange(len(anchor)) / 30
        else:
            anchor = curve[::-1][:: len(curve) // MOST_ANCHORS + 1][::-1].repeat(4, axis=0)
            direction = AROUND[4 + np.arange(len(anchor)) % 4]
            # Lines are labelled towards their ends, which leaves the start to the limits.
            late = 2 * np.arange(len(anchor))[:: 1 if required else -1] / max(len(anchor), 1)
            shift = direction * (1, GAP)
        liking = late + 3 * (direction @ caption.side < 0)
        return cls(caption, owner, required, anchor, direction, shift, liking)


class _Sheet:
    """A plot of one size, on which labels are placed one after another."""

    def __init__(self, figure: Figure, ink: _Ink, size: Sequence[float]) -> None:
        narrowed = COLOUR_BAR * any("colorbar" in trace for trace in figure.traces)
        self.ink, self.size = ink, np.array(size, dtype=float) - (narrowed, 0)
        self.x, self.y = (ink.points * self.size).T.astype(np.float32, order="C")
        self.taken = [  # The centre and half the size of each label.
            (ink.shares(np.array([note["x"], note["y"]])) * self.size, _half(note["text"]))
            for note in figure.notes
        ]

    def place(self, choices: _Choices) -> dict[str, Any] | None:
        """Return the annotation at a caption's best place, or None if it has no clear one."""
        ink, half = self.ink, _half(choices.caption.text)
        middles = choices.anchor * self.size + choices.direction * half + choices.shift
        # The ground that is kept reaches back to the anchor, so that it holds at any size.
        centres, halves = middles - choices.shift / 2, half + abs(choices.shift) / 2
        fits = abs(centres - self.size / 2) + halves <= EDGE * self.size
        clear = fits[:, 0] & fits[:, 1]
        for centre, other in self.taken:
            apart = abs(centres - centre) >= halves + other
            clear &= apart[:, 0] | apart[:, 1]
        if not (free := clear.nonzero()[0]).size:
            return None
        x, y = middles[free].T.astype(np.float32)[..., None]
        distance = np.maximum(abs(self.x - x) - float(half[0]), abs(self.y - y) - float(half[1]))
        covered = (distance < ink.radius) @ ink.harm
        crowded = (distance < CROWDING) @ (ink.harm * (ink.owner != choices.owner))
        cost = 20 * covered + 0.5 * crowded + choices.liking[free]
        if not choices.required:
            if covered.min() >= 1:
                return None
            cost[covered >= 1] = np.inf
        best = free[cost.argmin()]
        self.taken.append((centres[best], halves[best]))
        return self._annotation(choices, best)

    def _annotation(self, choices: _Choices, row: int) -> dict[str, Any]:
        point = self.ink.origin + self.ink.extent * choices.anchor[row].clip(1e-5, 1 - 1e-5)
        (x, y), (across, up) = point.tolist(), choices.direction[row].tolist()
        return {
            "text": choices.caption.text,
            "x": float(f"{x:.10g}"),
            "y": float(f"{y:.10g}"),
            "xanchor": ("right", "center", "left")[across + 1],
            "yanchor": ("top", "middle", "bottom")[up + 1],
            **dict(zip(("xshift", "yshift"), choices.shift[row].tolist(), strict=True)),
            "showarrow": False,
            "borderpad": 0,
            "bgcolor": theme.LABEL_GROUND,
            "font": {"size": FONT_SIZE, "color": theme.legible(choices.caption.colour)},
            "name": "limit" if choices.required else "trace",
        }


def _ranges_of(line: Trace, traces: Sequence[Trace]) -> Iterator[int]:
    """Yield the index of each range of futures that is shaded in a line's colour."""
    for i, trace in enumerate(traces if _is_line(line) else ()):
        if (
            trace.role == "futures"
            and theme.untinted(trace.get("fillcolor", "")) == line["line"]["color"]
        ):
            yield i


def _placing(
    figure: Figure, sheet: _Sheet, wanted: Sequence[_Choices]
) -> tuple[list[dict[str, Any]], list[int]]:
    """Return the annotations on one sheet, and the indices of the traces that need no legend."""
    notes, named = list(figure.notes), set()
    for choices in wanted:
        if note := sheet.place(choices):
            trace = figure.traces[choices.owner]
            notes.append(note)
            if not choices.required:
                named |= {choices.owner, *_ranges_of(trace, figure.traces)}
            elif trace.captions_suffice:
                named.add(choices.owner)
    return notes, sorted(named)


def _with_ranges(figure: Figure) -> bool:
    """Fix the range of each axis that would fit its data. Return False if one cannot be known."""
    for i, name in enumerate(("xaxis", "yaxis")):
        axis = figure["layout"].get(name, {"type": "none"})
        if "type" in axis or "scaleanchor" in axis:
            return False
        if "range" not in axis:
            if any(trace["type"] != "scatter" for trace in figure.traces):
                return False
            values = np.concatenate([trace.exact[i] for trace in figure.traces])
            zero = [0.0] * (axis.get("rangemode") == "tozero" or not np.isfinite(values).any())
            values = np.append(values[np.isfinite(values)], zero)
            low, high, pad = values.min(), values.max(), 0.06 * np.ptp(values) or 1
            axis["range"] = [float(low - pad if low else 0), float(high + pad)]
        if axis["range"][0] == axis["range"][1]:
            return False
    return True


def labelled(figure: Figure) -> Figure:
    """Label a figure's limits, lines and single points where they are, and return the figure.

    The layout's `annotations` are for a `WIDE` plot or a larger one. Its `meta` lists the traces
    that are `named` there, and has the same for a `NARROW` plot; assets/plots.js picks one.
    """
    names = {i: own for i, trace in enumerate(figure.traces) if (own := _own_caption(trace))}
    if (names or any(trace.captions for trace in figure.traces)) and _with_ranges(figure):
        ink = _Ink(figure)
        wanted = [
            _Choices.of(caption, _along(ink.shares(caption.points)), i, True)
            for i, trace in enumerate(figure.traces)
            for caption in trace.captions
        ]
        # What is drawn last matters most, and chooses first.
        wanted += [
            _Choices.of(names[i], ink.curves[i], i, False)
            for i in reversed(names)
            if i in ink.curves
        ]
        (notes, named), (fewer, briefly) = (
            _placing(figure, _Sheet(figure, ink, size), wanted) for size in (WIDE, NARROW)
        )
        narrow = {"size": NARROW, "named": briefly, "annotations": fewer}
        meta = {"size": WIDE, "named": named, "narrow": narrow}
        figure["layout"] |= {"annotations": notes, "meta": meta}
    return figure
