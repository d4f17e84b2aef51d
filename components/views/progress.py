"""The card on an adopted plan: its forecast, and the counts since."""

from typing import Any

import numpy as np

from components.plots import figures, theme, timeline
from components.plots.traces import Figure
from components.text.dates import dated
from components.text.language import _, listed, paragraph, say
from components.text.numbers import percent
from components.text.progress import STATUS, checkpoint_sentence, measured, translatable
from components.text.warnings import Action
from components.views.population import shading_note
from components.views.table import Table, words
from components.views.view import Panel
from models.core.assessment import Assessment
from models.core.followup import progress
from models.core.followup.record import Adoption
from models.core.frames import Column


def _figure(record: Adoption, index: int, assessment: Assessment[Any, Any]) -> Figure:
    forecast = record.forecasts[index]
    shown = max(record.reviewed_year + 4, 6)
    planned, low, high = np.transpose(forecast.rows[:shown])
    years = record.first_year + np.arange(len(planned))
    counts = [(years[0], planned[0])]
    counts += [(record.first_year + review.year, review.counts[index]) for review in record.reviews]
    label = _("Forecast, {share} range", share=percent(record.level, 0))
    traces = [
        figures.ribbon(label, years, low, high, theme.tint(theme.BLUE, 0.17), role="futures"),
        figures.line(_("Adopted plan"), np.column_stack([years, planned]), theme.BLUE),
        figures.markers(_("Counted"), counts, theme.INK),
    ]
    top = max(high.max(), *(number for _year, number in counts), 1)
    if assessment.inputs.share_seen == 1 and index < len(assessment.quantities):
        quantity = assessment.quantities[index]
        traces.insert(0, timeline.limits(quantity, years[0] - 0.2, years[-1] + 0.2))
        top = max(top, quantity.ceiling if quantity.ceiling < 2 * top else quantity.floor)
    across = figures.calendar_axis(years[0] - 0.2, years[-1] + 0.2)
    return figures.figure(traces, across, figures.axis(forecast.label, 0, 1.1 * top))


def _counts(record: Adoption, index: int) -> Table:
    columns = [Column("year", _("Year"), "year"), Column("count", _("Counted"))]
    columns += [Column("planned", _("Planned")), Column("low", _("Range, low"))]
    columns += [Column("high", _("Range, high")), words("status", _("Status"))]
    points = (list(progress.checkpoints(record, review))[index] for review in record.reviews)
    return Table.of(
        columns, ([p.year, p.count, p.planned, p.low, p.high, STATUS[p.status]] for p in points)
    )


def _measures(record: Adoption) -> Table:
    columns = [
        Column("year", _("Year before the count of"), "year"),
        words("measure", _("Measure")),
    ]
    columns += [words("advised", _("Advised")), words("done", _("Done"))]
    rows = (
        [record.first_year + review.year, order.label]
        + [measured(order, order.advised), measured(order, order.done)]
        for review in record.reviews
        for order in review.orders
    )
    return Table.of(columns, rows)


def _departures(record: Adoption) -> str:
    """Say where the measures taken before the last review differed from the advice."""
    differing = [
        _(
            "“{measure}” was {done}, against {advised}",
            measure=order.label,
            done=measured(order, order.done),
            advised=measured(order, order.advised),
        )
        for order in progress.departures(record.reviews[-1])
    ]
    text = _("What was done differs from the advice: {list}.", list=listed(differing))
    return text if differing else ""


def progress_panel(index: int, note: str, assessment: Assessment[Any, Any]) -> Panel:
    """Compare the counts of the quantity `index` with the adopted plan's forecast.

    `note` says what a revised plan leaves out. With no plan adopted, the panel offers to adopt one.
    """
    if (record := assessment.inputs.adopted) is None:
        invitation = _(
            "No plan has been adopted. Adopting saves a file with today's date and the advice's "
            "forecast. Open it after the next count, to see whether the population is on track and "
            "what to do then."
        )
        return Panel(invitation, actions=[Action(_("Adopt this plan"), {}, command="adopt")])
    record = translatable(record, assessment)
    lines = [_("The plan was adopted on {day}.", day=dated(record.day, "long"))]
    tables = []
    if record.reviews:
        lines.append(checkpoint_sentence(progress.latest(record)[index]))
        tables.append(_counts(record, index))
    if record.reviews and not index:
        lines += [_departures(record), _("The advice is revised from that count."), say(note)]
        tables.append(_measures(record))
    elif not record.reviews:
        lines.append(_("Its first count is that of {year}.", year=str(record.first_year + 1)))
    actions = [Action(_("Adopt today's advice instead"), {}, command="adopt")]
    if record.reviewed_year < record.last_year:
        actions.insert(0, Action(_("Enter a new count"), {}, command="review"))
    else:
        lines.append(_("Its forecast ends here, so a new plan is due."))
    lines.append(shading_note(record.level))
    figure = _figure(record, index, assessment)
    return Panel(paragraph(*lines), figure, tables, [] if index else actions)
