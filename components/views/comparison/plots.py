"""The options over time, their safe zones, and cost against outcome."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from components.plots import figures, theme, timeline
from components.text.dates import clock_of
from components.text.language import _, listed, paragraph
from components.views.comparison.options import ComparedOption, cost_column
from components.views.table import heading
from components.views.view import Panel
from models.core.uncertainty.futures import ADVISED


def time_panel(index: int, options: Sequence[ComparedOption]) -> Panel | None:
    """Plot the quantity `index` over time for each option. Return None if no option has a path."""
    options = [option for option in options if not option.lacks_policy]
    shown = [option for option in options if index < len(option.assessment.quantities)]
    if not shown:
        return None
    quantities = [option.assessment.quantities[index] for option in shown]
    clocks = [clock_of(option.assessment) for option in shown]
    times = [
        dates.origin + option.outcome.times for dates, option in zip(clocks, shown, strict=True)
    ]
    dates = min(clocks, key=lambda each: each.origin)
    last = max(each[-1] for each in times)
    paths = [option.outcome.totals[:, index].clip(0, 1e13) for option in shown]
    traces = [
        figures.line(compared.name, np.column_stack(path), *compared.style[:2], role="policy")
        for compared, *path in zip(shown, times, paths, strict=True)
    ]
    summary = _("The path of each option's policy, if the model's rates are exactly right.")
    if (
        len({(round(compared.floor, 6), round(compared.ceiling, 6)) for compared in quantities})
        == 1
    ):
        traces.insert(0, timeline.limits(quantities[0], dates.origin, last))
    else:
        summary = paragraph(summary, _("Their limits differ, and are not drawn."))
    top = max(timeline.height(quantity, paths)[1] for quantity in quantities)
    up = figures.axis(quantities[0].label, 0, top)
    across = figures.time_axis(dates, 0, last - dates.origin)
    return Panel(summary, figures.figure(traces, across, up))


def zone_panel(options: Sequence[ComparedOption]) -> Panel:
    """Overlay the safe zones of the options that follow the advice, and name those left out."""
    traces, todays, empty, elsewhere, fixed = [], [], [], [], []
    labels: Sequence[str] = ()
    for option in options:
        plot, name = option.safe_zone, _("“{label}”", label=option.pin.name)
        if option.pin.policy != ADVISED:
            fixed.append(name)
        elif plot is None or not plot.with_role("safe_zone"):
            empty.append(name)
        elif plot.labels != (labels := labels or plot.labels):
            elsewhere.append(name)
        else:
            outline = np.column_stack(plot.with_role("safe_zone")[0].exact)
            fill: dict[str, Any] = {"fill": "toself", "fillcolor": theme.tint(theme.GREEN, 0.06)}
            traces.append(
                figures.line(option.name, outline, *option.style[:2], role="safe_zone", **fill)
            )
            todays += [np.column_stack(today.exact) for today in plot.with_role("today")]
    meaning = _("Each outline is where that option's limits can be kept: its safe zone.")
    summary = paragraph(
        meaning if labels else "",
        _(
            "A safe zone needs the freedom to act, so none is drawn for {options}.",
            options=listed(fixed),
        )
        if fixed
        else "",
        _("There is no safe zone to draw for {options}.", options=listed(empty)) if empty else "",
        _("Left out, for having other axes: {options}.", options=listed(elsewhere))
        if elsewhere
        else "",
    )
    if not labels:
        return Panel(summary)
    traces.append(figures.today(np.unique(np.vstack(todays), axis=0)))
    return Panel(summary, figures.figure(traces, *map(figures.axis, labels)))


def cost_panel(cost_note: str, options: Sequence[ComparedOption]) -> Panel:
    """Plot each option's cost against its chance of keeping the limits."""
    options = [option for option in options if not option.lacks_policy]
    traces = [
        figures.markers(
            option.name, (option.outcome.cost, 100 * chance), option.style[0], option.style[2], 15
        )
        for option in options
        if (chance := option.outcome.chance) is not None
    ]
    if not traces:
        return Panel(_("No option has a plan that is due within its limits in its years ahead."))
    dearest = max(
        1.0, *(option.outcome.cost for option in options if option.outcome.chance is not None)
    )
    short: dict[str, Any] = {"exponentformat": "B"} if dearest > 1e6 else {}
    across = figures.axis(heading(cost_column(options)), 0, 1.1 * dearest, **short)
    lines = [_("Higher is safer, and further left is cheaper."), cost_note]
    if len({(option.simulator.since, option.simulator.steps) for option in options}) > 1:
        lines.append(_("Their futures are judged from different years, or to different ones."))
    if len(traces) < len(options):
        lines.append(_("Options that are not due back within their years ahead are left out."))
    up = figures.axis(_("Futures within limits (%)"), 0, 105)
    return Panel(paragraph(*lines), figures.figure(traces, across, up))
