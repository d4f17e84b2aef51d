"""Adding to a page's finished plots: past data, a worst case, and bands of simulated futures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from components import figures, theme
from components.view import Panel, View
from models.arrays import Array

SHOWN_YEARS = 25
STRAY = 1.5  # Times the 90th percentile.


def _stretched(axis: Mapping[str, Any], values: Array) -> dict[str, Any]:
    """One stray count must not squash the rest of the plot."""
    first, last = axis["range"]
    values = values[values <= max(last, STRAY * np.quantile(values, 0.9), values.min())]
    pad = 0.02 * np.ptp([*values, first, last])
    low = max(values.min() - pad, 0) if values.min() >= 0 else values.min() - pad
    high = values.max() + pad * (values.max() > 0)
    kept = {key: value for key, value in axis.items() if key != "dtick"}
    return kept | {"range": [float(min(low, first)), float(max(high, last))]}


@dataclass(frozen=True)
class Overlay:
    """With `stretch`, the axes grow to show it. Filled traces go behind the plot's lines."""

    traces: Sequence[figures.Trace]
    note: str = ""
    stretch: bool = False

    def onto(self, panel: Panel) -> Panel:
        if panel.figure is None:
            return panel
        data, layout = list(panel.figure["data"]), dict(panel.figure["layout"])
        behind = sum("fill" in trace for trace in data)
        data[behind:behind] = [{"legendrank": 1001} | trace for trace in self.traces]
        strays = 0
        for name in "xy" * self.stretch:
            values = [value for trace in self.traces for value in trace[name] if value is not None]
            if "range" in layout[f"{name}axis"] and values:
                axis = layout[f"{name}axis"] = _stretched(layout[f"{name}axis"], np.array(values))
                strays = max(strays, sum(value > axis["range"][1] for value in values))
        note = self.note + f" Off the plot, for being far above the rest: {strays}." * bool(strays)
        return replace(
            panel,
            figure={"data": data, "layout": layout},
            summary=f"{panel.summary} {note}".strip(),
        )


def overlaid(view: View, overlays: Sequence[tuple[str, Overlay]]) -> View:
    panels = dict(view.panels)
    for card, overlay in overlays:
        if card in panels:
            panels[card] = overlay.onto(panels[card])
    return replace(view, panels=panels)


def past_markers(name: str, points: Array) -> list[figures.Trace]:
    known = points[np.isfinite(points).all(axis=1)]
    return [figures.markers(name, known, theme.SKY, "square", 7)] if len(known) else []


def past_years(history: Array, column: int) -> Overlay:
    """On a plot against years from now. The last year with a first value counts as now."""
    now = history[np.isfinite(history[:, 1]), 0].max(initial=history[0, 0])
    recent = history[(history[:, 0] > now - SHOWN_YEARS) & (history[:, 0] <= now)]
    traces = past_markers("Your data", np.column_stack([recent[:, 0] - now, recent[:, column]]))
    return Overlay(traces, f"Your data for {now:.0f} are drawn at year 0." * bool(traces), True)


def past_counts(history: Array, today: Mapping[str, float]) -> Overlay:
    """On a plane of the first two of today's ages."""
    ages = np.array(list(today.values()))
    mix = ages[:2] / ages.sum() if ages.any() else np.full(2, 0.5)
    note = "Past counts are drawn at today's mix of ages, which they do not tell."
    return Overlay(past_markers("Past counts", history[:, 1:2] * mix), note, True)


def worst_case(outline: Array, when: str, viable: bool) -> Overlay:
    """`when` says what goes wrong."""
    if not len(outline):
        return Overlay([], f"If {when}, nothing is safe.")
    trace = figures.line("Worst case", outline, theme.INK, "dash", 1.3)
    return Overlay(
        [trace],
        f"Inside the dashed line it stays safe even if {when}; today is "
        f"{'inside' if viable else 'outside'} it.",
    )
