"""The card on the advice's risk in each year."""

from typing import Any

import numpy as np

from components.plots import figures, theme
from components.plots.traces import Figure
from components.text.dates import Calendar, clock_of
from components.text.inputs import label_of
from components.text.language import _, paragraph
from components.text.numbers import percent
from components.views.table import Table
from components.views.view import Panel
from models.core.arrays import Array
from models.core.assessment import Assessment
from models.core.frames import Column
from models.core.messages import N_
from models.core.uncertainty.futures import Outlook

SIDES = {"below": (N_("Too few"), theme.ORANGE), "above": (N_("Too many"), theme.BLUE)}
YEARS_IN_SIGHT = 5


def _figure(sides: dict[str, Array], first_due: int, start: int, title: str) -> Figure:
    years = start + np.arange(1, len(next(iter(sides.values()))) + 1)
    due, total = years >= start + first_due, 100 * np.sum(list(sides.values()), axis=0)
    top = min(max(1.25 * total[due].max(initial=0), 5), 100)
    traces = [
        figures.bars(SIDES[side][0], years[due], 100 * shares[due], SIDES[side][1])
        for side, shares in sides.items()
    ]
    if not due.all():
        left, end = start + 0.4, start + min(first_due, len(years) + 1) - 0.5
        corners = [(left, 0), (end, 0), (end, top), (left, top), (left, 0)]
        traces.insert(0, figures.area(_("Limits not due yet"), corners, theme.GRID))
    across = figures.calendar_axis(start + 0.4, years[-1] + 0.6, title)
    up = figures.axis(_("Futures outside the limits (%)"), 0, top)
    empty = figures.label(_("No simulated future breaks a limit"), years.mean(), top / 2)
    notes = [] if total[due].any() else [empty]
    return figures.figure(traces, across, up, barmode="relative", annotations=notes)


def _limit_most_broken(assessment: Assessment[Any, Any], outlook: Outlook, first_due: int) -> str:
    sums = {name: shares[first_due - 1 :].sum() for name, shares in outlook.by_limit.items()}
    if not sums[worst := max(sums, key=sums.__getitem__)]:
        return ""
    return _("The limit broken most is “{limit}”.", limit=label_of(assessment.inputs, worst))


def yearly_risk_panel(assessment: Assessment[Any, Any]) -> Panel:
    """Plot and tabulate the share of the advice's futures that break a limit in each year."""
    risk = assessment.risk
    if not (risk and risk.advised and risk.advised.by_limit):
        return Panel(_("There is no advice whose risk could be told by year."))
    outlook, simulator = risk.advised, risk.simulator
    had = {limit.side for limit in simulator.limits}
    sides: dict[str, Array] = {
        side: shares for side, shares in outlook.by_side.items() if side in had
    }
    first_due = max(-(-simulator.since // simulator.steps_a_year), 1)
    few, many = (percent(outlook.by_side[side][0]) for side in SIDES)
    first = _(
        "In the coming year, {few} of futures have too few, and {many} too many.",
        few=few,
        many=many,
    )
    if "above" not in had:
        first = _("In the coming year, {few} of futures break a limit.", few=few)
    dates, title = clock_of(assessment), _("Year")
    if isinstance(dates, Calendar):
        title = _("Year ending in {month}", month=dates.month_name)
    start, since = int(dates.origin), dates.date(simulator.since / simulator.steps_a_year)
    due = _("The limits are due from {year}.", year=since)
    summary = paragraph(
        first,
        due if first_due > 1 else "",
        _limit_most_broken(assessment, outlook, first_due),
    )
    series = {Column(side, SIDES[side][0], "share"): shares for side, shares in sides.items()}
    if len(outlook.by_limit) > len(sides):
        for name, shares in outlook.by_limit.items():
            series[Column(name, label_of(assessment.inputs, name), "share")] = shares
    columns = [Column("year", _("Year"), "year"), *series]
    # For Python, the years run from 1 unless the model's own data date them.
    inputs = assessment.inputs
    own = assessment.start_year if inputs.has_history and not inputs.start_year else 0
    rows = [[year, *row] for year, row in enumerate(zip(*series.values(), strict=True), own + 1)]
    tables = [Table.of(columns, rows[:YEARS_IN_SIGHT])]
    if len(rows) > YEARS_IN_SIGHT:
        tables.append(Table.of(columns, rows, fold=_("Every year")))
    dated = [table.yearly(title, start + 1) for table in tables]
    return Panel(summary, _figure(sides, first_due, start, title), dated)
