"""Adding to a page's finished plots: past data, a worst case, and bands of simulated futures."""

import math
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from components.plots import figures, theme
from components.plots.labels import labelled
from components.plots.traces import Figure, PlotAxis, Trace
from components.text.language import _, paragraph
from components.views.view import Panel, View
from models.core.arrays import Array
from models.core.uncertainty.inputs import CALENDAR_YEARS

SHOWN_YEARS = 25
STRAY = 1.5  # A value over this multiple of the 90th percentile does not stretch an axis.


def _stretched(axis: PlotAxis, values: Array) -> PlotAxis:
    """Widen an axis to show `values`, except for strays that would squash the rest of the plot."""
    first, last = axis["range"]
    values = values[values <= max(last, STRAY * np.quantile(values, 0.9), values.min())]
    pad = 0.02 * np.ptp([*values, first, last])
    low = max(values.min() - pad, 0) if values.min() >= 0 else values.min() - pad
    high = values.max() + pad * (values.max() > 0)
    wider, ends = copy(axis), (float(min(low, first)), float(max(high, last)))
    wider.pop("dtick", None)
    wider |= figures.calendar_axis(*ends) if axis.today else {"range": list(ends)}
    wider["hoverformat"] = axis["hoverformat"]
    return wider


@dataclass(frozen=True)
class Overlay:
    """Traces to put behind a finished plot's lines, and a `note` to add to its summary.

    With `stretch`, the axes grow to show the traces.
    """

    traces: Sequence[Trace]
    note: str = ""
    stretch: bool = False

    def onto(self, panel: Panel) -> Panel:
        """Return the panel with this overlay added, or unchanged if it has no figure."""
        if panel.figure is None:
            return panel
        if not self.traces:
            return replace(panel, summary=paragraph(panel.summary, self.note))
        traces, strays = list(panel.figure.traces), 0
        layout = panel.figure["layout"] | {"annotations": panel.figure.notes}
        behind = sum("fill" in trace for trace in traces)
        traces[behind:behind] = self.traces
        for i, name in enumerate(("xaxis", "yaxis") if self.stretch else ()):
            values = np.concatenate([trace.exact[i] for trace in self.traces])
            if "range" in layout[name]:
                layout[name] = _stretched(layout[name], values)
                strays = max(strays, int((values > layout[name]["range"][1]).sum()))
        off = _("Off the plot, for being far above the rest: {number}.", number=strays)
        summary = paragraph(panel.summary, self.note, off if strays else "")
        figure = labelled(Figure(traces, panel.figure.labels, layout))
        return replace(panel, figure=figure, summary=summary)


def overlaid(view: View, overlays: Sequence[tuple[str, Overlay]]) -> View:
    """Return the view with each overlay added to the card that it names, if that card is there."""
    panels = dict(view.panels)
    for card, overlay in overlays:
        if card in panels:
            panels[card] = overlay.onto(panels[card])
    return replace(view, panels=panels)


def past_markers(name: str, points: Array) -> list[Trace]:
    """Mark past data at `points`, of shape (n, 2). Return no trace if no point is known."""
    known = points[np.isfinite(points).all(axis=1)]
    markers = figures.markers(name, known, theme.SKY, "square", 7, role="history")
    return [markers] if len(known) else []


@dataclass(frozen=True)
class _PastYears(Overlay):
    """Past `values` by calendar year, whose place depends on the plot's time axis."""

    years: ArrayLike = ()
    values: ArrayLike = ()
    latest: float = 0.0

    def onto(self, panel: Panel) -> Panel:
        """Return the panel with the recent data drawn, each in the season of today's count."""
        if panel.figure is None:
            return panel
        today, years = panel.figure["layout"]["xaxis"].today, np.asarray(self.years)
        # With no calendar on the plot, or none in the data, the data end at today.
        now = math.floor(today) if today and self.latest >= CALENDAR_YEARS[0] else self.latest
        recent = (years > self.latest - SHOWN_YEARS) & (years <= max(now, self.latest))
        recent &= self.latest > now - SHOWN_YEARS
        points = np.column_stack([today + years - now, self.values])
        traces, note = past_markers(_("Past data"), points[recent]), self.note
        if not traces and np.isfinite(self.values).any():
            note = _("The past data end in {year:.0f}, too long ago to be drawn.", year=self.latest)
        return Overlay(traces, note, True).onto(panel)


def past_years(history: ArrayLike, column: int) -> Overlay:
    """Overlay one `column` of the history, whose first column is the year, on a plot over time."""
    years, first, values = np.asarray(history).T[[0, 1, column]]
    latest = years[np.isfinite(first)].max(initial=years[0])
    note = _("The squares are past data.") if np.isfinite(values).any() else ""
    return _PastYears((), note, True, years, values, latest)


def past_counts(history: ArrayLike, today: Mapping[str, float]) -> Overlay:
    """Overlay past totals on a plane of the first two ages, splitting each as `today` is split."""
    ages = np.array(list(today.values()))
    mix = ages[:2] / ages.sum() if ages.any() else np.full(2, 0.5)
    note = _("Past counts are drawn at today's mix of ages, which they do not tell.")
    return Overlay(past_markers(_("Past counts"), np.asarray(history)[:, 1:2] * mix), note, True)


def worst_case(outline: Array, when: str, viable: bool) -> Overlay:
    """Overlay the outline of the zone that stays safe in the worst case.

    `when` is a clause that says what goes wrong, and `viable` whether today's state is inside.
    """
    if not len(outline):
        return Overlay([], _("If {trouble}, nothing is safe.", trouble=when))
    note = paragraph(
        _("Inside the dashed line it stays safe even if {trouble}.", trouble=when),
        _("Today is inside it.") if viable else _("Today is outside it."),
    )
    return Overlay([figures.line(_("Worst case"), outline, theme.INK, "dash", 1.3)], note)
