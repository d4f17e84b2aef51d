"""An advised plan as a table and a plot."""

from collections.abc import Sequence

import numpy as np

from components import figures, theme
from components.view import Figure, Table
from components.wording import Calendar, count, percent
from models.arrays import Array
from models.viability.system import Future, Schedule

STROKES = (
    (theme.BLUE, "solid"),
    (theme.PURPLE, "dash"),
    (theme.GREEN, "dot"),
    (theme.ORANGE, "dashdot"),
)


def exact_percent(effort: float) -> str:
    """With every digit that the replayed plan has."""
    return percent(effort, 4)


def phase_table(
    schedule: Schedule, measures: Sequence[str], prices: Array, dates: Calendar
) -> Table:
    """One row for each change of effort."""
    spans = [*map(dates.span, schedule.starts[:-1], schedule.starts[1:])]
    spans.append(f"From {dates.month(schedule.starts[-1])} on")
    rows = [
        [span, *map(exact_percent, effort), count(effort @ prices)]
        for span, effort in zip(spans, schedule.efforts, strict=True)
    ]
    return Table(["When", *measures, "Cost a year"], rows)


def period_table(
    schedule: Schedule,
    measures: Sequence[str],
    prices: Array,
    dates: Calendar,
    period: tuple[str, float],
    future: Future,
    totals: dict[str, Array],
) -> Table:
    """One row for each review period, given as its name and its length in years."""
    name, years = period
    starts = np.arange(round(future.times[-1] / years)) * years
    ends = np.array([np.interp(starts + years, future.times, total) for total in totals.values()])
    rows = [
        [
            dates.span(start, start + years),
            *map(exact_percent, effort),
            *map(count, at_end),
            count(years * effort @ prices),
        ]
        for start, effort, at_end in zip(starts, schedule.effort_at(starts), ends.T, strict=True)
    ]
    return Table([name.title(), *measures, *totals, "Cost"], rows, fold=f"Every {name}")


def effort_steps(
    schedule: Schedule, measures: Sequence[str], years: float, dates: Calendar
) -> Figure:
    times = np.append(schedule.starts[schedule.starts < years], years)
    efforts = 100 * schedule.effort_at(np.minimum(times, years - 1e-6))
    traces = [
        figures.line(name, np.column_stack([times, effort]), *stroke, line={"shape": "hv"})
        for name, effort, stroke in zip(measures, efforts.T, STROKES, strict=False)
    ]
    top = max(efforts.max() * 1.1, 10)
    return figures.figure(
        traces,
        figures.axis(f"Years from {dates.month(0)}", 0, years),
        figures.axis("Effort (%)", -0.02 * top, top),
    )
