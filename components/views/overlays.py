"""Adding to a page's finished plots: past data, a worst case, and bands of simulated futures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from components.plots import figures, theme
from components.plots.traces import Figure, Trace
from components.text.language import _, paragraph
from components.views.view import Panel, View
from models.core.arrays import Array

SHOWN_YEARS = 25
STRAY = 1.5  # A value over this multiple of the 90th percentile does not stretch an axis.


def _stretched(axis: Mapping[str, Any], values: Array) -> dict[str, Any]:
    """Widen an axis to show `values`, except for strays that would squash the rest of the plot."""
    first, last = axis["range"]
    values = values[values <= max(last, STRAY * np.quantile(values, 0.9), values.min())]
    pad = 0.02 * np.ptp([*values, first, last])
    low = max(values.min() - pad, 0) if values.min() >= 0 else values.min() - pad
    high = values.max() + pad * (values.max() > 0)
    kept = {key: value for key, value in axis.items() if key != "dtick"}
    return kept | {"range": [float(min(low, first)), float(max(high, last))]}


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
        traces, layout, strays = list(panel.figure.traces), dict(panel.figure["layout"]), 0
        behind = sum("fill" in trace for trace in traces)
        traces[behind:behind] = self.traces
        for i, name in enumerate(("xaxis", "yaxis") if self.stretch and self.traces else ()):
            values = np.concatenate([trace.exact[i] for trace in self.traces])
            if "range" in layout[name]:
                layout[name] = _stretched(layout[name], values)
                strays = max(strays, int((values > layout[name]["range"][1]).sum()))
        off = _("Off the plot, for being far above the rest: {number}.", number=strays)
        summary = paragraph(panel.summary, self.note, off if strays else "")
        return replace(panel, figure=Figure(traces, panel.figure.labels, layout), summary=summary)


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


def past_years(history: ArrayLike, column: int) -> Overlay:
    """Overlay one `column` of the history on a plot against years from now.

    Year 0 is the last year that has a value in the first column after the year.
    """
    years, first, values = np.asarray(history).T[[0, 1, column]]
    now = years[np.isfinite(first)].max(initial=years[0])
    recent = (years > now - SHOWN_YEARS) & (years <= now)
    traces = past_markers(_("Past data"), np.column_stack([years - now, values])[recent])
    note = _("The data for {year:.0f} are drawn at year 0.", year=now)
    return Overlay(traces, note if traces else "", True)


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
