"""Released signatures for figures, which may be any dicts that Plotly takes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from compat.text import Table, count, percent
from components.plots import theme
from components.plots.timeline import Style, timeline
from components.plots.traces import Figure, Trace
from components.text.dates import Calendar, YearlyCounts
from components.text.fate import fate
from components.text.language import sentence
from components.views import export, overlays
from components.views.plan import steps_figure
from models.core.arrays import Array
from models.core.assessment import Projection, Quantity
from models.core.frames import Column
from models.core.messages import Nn_
from models.core.viability.system import Schedule, System, Trajectory

DO_NOTHING = Style("Do nothing", theme.MUTED, "dash")
FIXED_EFFORT = Style("Fixed effort", theme.ORANGE, "dot")


def _trace(given: Mapping[str, Any]) -> Trace:
    if isinstance(given, Trace):
        return given
    labels = given["y"] if any(isinstance(y, str) for y in given["y"]) else ()
    values = [range(len(labels)) if n == "y" and labels else given[n] for n in "xyz" if n in given]
    trace = Trace(given["type"], given["name"], values, labels=labels)
    trace.update(given)
    return trace


def as_figure(given: Any) -> Figure:
    """Convert a Plotly figure dict into a `Figure`, whose data can be exported."""
    axes = given["layout"].get("scene", given["layout"])
    labels = [axes[f"{n}axis"]["title"]["text"] for n in "xyz" if f"{n}axis" in axes]
    return Figure(list(map(_trace, given["data"])), labels, given["layout"])


def figure(traces: Iterable[Any], x: Any, y: Any, **layout: Any) -> Figure:
    """Build a figure from traces and two axes, which may be plain Plotly dicts."""
    return as_figure({"data": traces, "layout": theme.LAYOUT | {"xaxis": x, "yaxis": y} | layout})


def figure_table(figure: Any) -> Any:
    """Return the data of a Plotly figure dict, as a header and rows."""
    return export.figure_table(as_figure(figure))


def figure_csv(figure: Any) -> str:
    """Return the data of a Plotly figure dict, as CSV text."""
    return export.figure_csv(as_figure(figure))


class OverlayOfDicts(overlays.Overlay):
    """Extra traces for a panel's figure, given as plain Plotly dicts."""

    def onto(self, panel: Any) -> Any:
        """Return the panel with these traces added to its figure."""
        own = overlays.Overlay(list(map(_trace, self.traces)), self.note, self.stretch)
        return own.onto(replace(panel, figure=panel.figure and as_figure(panel.figure)))


@dataclass(frozen=True)
class Policy:
    """One policy's line style, its trajectory, and the total animals at each time of it."""

    style: Style
    future: Trajectory
    totals: Array

    @classmethod
    def of(cls, style: Style, system: System, path: Trajectory, scale: float) -> "Policy":
        """Judge a trajectory against a system's limits. `scale` converts its states to animals."""
        judged = Trajectory.judged(system, path.times, path.states)
        return cls(style, judged, scale * path.states @ system.counted[0])


def _quantity(floor: float, ceiling: float, label: str = "") -> Quantity:
    return Quantity(label, Nn_("{n}", "{n}"), 0, floor, ceiling)


def outcomes(policies: Sequence[Policy], dates: Calendar, unit: str) -> Any:
    """Return a table of what happens under each policy, and of its final total in `unit`."""
    rows = [[p.style.name, sentence(fate(p.future, dates)), count(p.totals[-1])] for p in policies]
    end = dates.month(policies[0].future.times[-1])
    return Table(["Policy", "What happens", f"{sentence(unit)} in {end[-4:]}"], rows)


def over_time(
    policies: Sequence[Policy], floor: float, ceiling: float, dates: Calendar, y_title: str
) -> Figure:
    """Plot each policy's total over time, between the floor and the ceiling."""
    paths = {policy.style: replace(policy.future, states=policy.totals) for policy in policies}
    return timeline(paths, _quantity(floor, ceiling, y_title), dates)


def yearly_fate(totals: Array, floor: float, ceiling: float) -> str:
    """Return a phrase that says whether and when yearly totals leave the limits."""
    return fate(Projection.yearly(totals).against(_quantity(floor, ceiling)), YearlyCounts())


def yearly_totals(
    series: Mapping[Style, Array], floor: float, ceiling: float, y_title: str
) -> Figure:
    """Plot a series of yearly totals in each line style, between the floor and the ceiling."""
    quantity = _quantity(floor, ceiling, y_title)
    paths = {style: Projection.yearly(totals).against(quantity) for style, totals in series.items()}
    return timeline(paths, quantity, YearlyCounts())


def phase_table(schedule: Schedule, measures: Sequence[str], prices: Array, dates: Calendar) -> Any:
    """Return a table of each phase of a schedule: its dates, efforts and yearly cost."""
    starts = schedule.starts
    spans = [*map(dates.span, starts[:-1], starts[1:]), f"From {dates.month(starts[-1])} on"]
    rows = [
        [span, *(percent(part, 4) for part in effort), count(effort @ prices)]
        for span, effort in zip(spans, schedule.efforts, strict=True)
    ]
    return Table(["When", *measures, "Cost a year"], rows)


def period_table(
    schedule: Schedule,
    measures: Sequence[str],
    prices: Array,
    dates: Calendar,
    period: tuple[str, float],
    future: Trajectory,
    totals: dict[str, Array],
) -> Any:
    """Return a table of a schedule's efforts, closing totals and cost in each review period.

    `period` is the period's name and its length in years.
    """
    (name, years), rows = period, []
    starts = np.arange(round(future.times[-1] / years)) * years
    for start, effort in zip(starts, schedule.effort_at(starts), strict=True):
        ends = [count(np.interp(start + years, future.times, each)) for each in totals.values()]
        shares = (percent(part, 4) for part in effort)
        rows.append(
            [dates.span(start, start + years), *shares, *ends, count(years * effort @ prices)]
        )
    return Table([name.title(), *measures, *totals, "Cost"], rows, f"Every {name}")


def effort_steps(
    schedule: Schedule, measures: Sequence[str], years: float, dates: Calendar
) -> Figure:
    """Plot each measure's effort as steps, over the first `years` of a schedule."""
    starts, columns = (
        schedule.starts[schedule.starts < years],
        [Column(m, m, "share") for m in measures],
    )
    return steps_figure(
        columns, np.append(starts, years), schedule.effort_at(starts), YearlyCounts()
    )


def playing(self: Any, role: str) -> Any:
    """Return the figure's traces that have this role. The released name of `Figure.with_role`."""
    return self.with_role(role)


Overlay = OverlayOfDicts
