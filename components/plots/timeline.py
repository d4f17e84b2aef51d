"""A population over time under several policies, against its limits."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from components.plots import figures, theme
from components.plots.traces import Figure, Trace
from components.text.dates import Calendar, Clock
from components.text.language import _
from components.text.numbers import count
from models.core.arrays import Array
from models.core.assessment import Quantity
from models.core.messages import N_
from models.core.model import AnyModel
from models.core.uncertainty.futures import ADVISED
from models.core.viability.system import Trajectory

# Growth past this multiple of the start or the ceiling runs off the top of the plot.
RUNAWAY = 1.8
RIVAL_STROKES = ((theme.ORANGE, "dot"), (theme.RED, "dashdot"), (theme.PURPLE, "longdash"))


@dataclass(frozen=True)
class Style:
    """The legend name, colour and dash of one policy's line."""

    name: str
    colour: str
    dash: str

    def line(self, points: Array) -> Trace:
        """Draw a policy's path through `points`, of shape (n, 2), in this style."""
        thinned = figures.simplified(points)
        return figures.line(self.name, thinned, self.colour, self.dash, role="policy")


ADVISED_STYLE = Style(N_("Advised plan"), theme.BLUE, "solid")


def policy_styles(model: AnyModel) -> dict[str, Style]:
    """Return each policy's style, in drawing order: no action, the alternatives, the advice."""
    *rivals, (idle, label) = model.alternatives.items()
    styles = {idle: Style(label, theme.MUTED, "dash")}
    for i, (name, label) in enumerate(rivals):
        styles[name] = Style(label, *RIVAL_STROKES[i % len(RIVAL_STROKES)])
    return styles | {ADVISED: ADVISED_STYLE}


def limits(quantity: Quantity, first: float, last: float, upright: bool = False) -> Trace:
    """Shade a quantity's limits from time `first` to `last`; `upright` swaps the axes.

    A quantity with no ceiling gets the area below its floor hatched instead.
    """
    open_ended = quantity.ceiling == math.inf
    low, high = (0, quantity.floor) if open_ended else (quantity.floor, quantity.ceiling)
    corners = [(first, low), (last, low), (last, high), (first, high), (first, low)]
    corners = [(y, x) for x, y in corners] if upright else corners
    if open_ended:
        return figures.hatched(_("Too low"), corners, role="limits")
    return figures.area(_("Limits"), corners, theme.BAND_FILL, role="limits")


def height(quantity: Quantity, paths: Iterable[Array]) -> tuple[float, float]:
    """Choose the low and high ends of an axis that shows `paths` and keeps the limits readable."""
    totals, open_ended = list(paths), quantity.ceiling == math.inf
    upper = quantity.floor if open_ended else quantity.ceiling
    typical = [np.median(path) if open_ended else path[0] for path in totals]
    low = 0 if open_ended else min(quantity.floor, *(path.min() for path in totals))
    cut = RUNAWAY * max(upper, *typical, *(path[0] for path in totals))
    high = max(min(max(path.max() for path in totals), cut), upper, low + 1)
    return max(low - 0.1 * (high - low), 0), high + 0.1 * (high - low)


def _exits(
    paths: Iterable[Trajectory], quantity: Quantity, dates: Calendar, last: float
) -> tuple[list[Trace], list[dict[str, Any]]]:
    """Return the crosses that mark where paths leave the limits, and labels with their months."""
    leaving = (path.leaves for path in paths if path.leaves)
    exits = {(dates.nearest(crossing.years), crossing.edge): crossing.years for crossing in leaving}
    points, notes = [], []
    for row, ((month, edge), years) in enumerate(exits.items()):
        points.append((years, getattr(quantity, edge)))
        side, shift = ("left", 9) if years < 0.7 * last else ("right", -9)
        rise = (11 + 13 * row) * (1 if edge == "ceiling" else -1)
        place: dict[str, Any] = {"xanchor": side, "xshift": shift, "yshift": rise}
        notes.append(figures.label(month, *points[-1], colour=theme.RED, bgcolor="#fff", **place))
    return [figures.markers(_("Leaves limits"), points, theme.RED, "x")] if points else [], notes


def timeline(paths: Mapping[Style, Trajectory], quantity: Quantity, dates: Clock) -> Figure:
    """Plot each policy's path against the limits. A path's states are totals of `quantity`."""
    first = min(float(path.times[0]) for path in paths.values())
    last = max(first + 1, *(float(path.times[-1]) for path in paths.values()))
    traces, notes = [limits(quantity, first, last)], []
    for style, path in paths.items():
        points = np.column_stack([path.times, path.states.clip(None, 1e13)])
        every = 1 if len(points) < 300 else 4 if last <= 20 else 8
        traces.append(
            figures.line(style.name, points[::every], style.colour, style.dash, role="policy")
        )
    low, high = height(quantity, (path.states for path in paths.values()))
    if quantity.ceiling < math.inf:
        text = _("Ceiling {number}", number=count(quantity.ceiling))
        notes.append(figures.label(text, last, quantity.ceiling, xanchor="right", yanchor="bottom"))
        if quantity.floor > low + 0.05 * (high - low):
            text = _("Floor {number}", number=count(quantity.floor))
            notes.append(figures.label(text, last, quantity.floor, xanchor="right", yanchor="top"))
    if isinstance(dates, Calendar):
        crosses, months = _exits(paths.values(), quantity, dates, last)
        traces, notes = traces + crosses, notes + months
    across = figures.years_axis(first, last, dates.axis_title())
    up = figures.axis(quantity.label, low, high, **({"tickformat": "~s"} if high > 2e5 else {}))
    return figures.figure(traces, across, up, annotations=notes)
