"""The cards on what to buy: year by year, and after each count."""

from dataclasses import replace

import numpy as np

from components.plots import figures, theme
from components.plots.traces import Figure, PlotAxis
from components.text.dates import Calendar, clock_of
from components.text.language import _, paragraph
from components.text.numbers import money, percent
from components.views import rule
from components.views.plan import cost_sentence
from components.views.table import Table, words
from components.views.view import Panel
from models.city.dynamics import DOVECOTES, TRAPPED
from models.city.model import KILLED, CityAssessment, as_plan
from models.city.rule import MEASURES
from models.city.shared_inputs import ProgrammeInputs
from models.core.arrays import Array
from models.core.frames import Column
from models.core.messages import N_

# In the order of `Terms.spending`: a label, a colour and a pattern for grey print.
ITEMS = (
    (N_("Running dovecotes"), theme.PURPLE, "."),
    (N_("Contraceptive feed"), theme.ORANGE, "/"),
    (N_("Trapping"), theme.INK, ""),
    (N_("Campaign"), theme.SKY, ""),
    (N_("Building dovecotes"), theme.GREEN, "x"),
)


def money_axis(inputs: ProgrammeInputs, top: float, title: str = "") -> PlotAxis:
    """Build an axis of money from 0 to `top`. Its default title is the cost a year."""
    title = title or _("Cost a year ({currency})", currency=inputs.currency)
    return figures.axis(title, 0, top, **({"tickformat": "~s"} if top > 1e6 else {}))


def to_horizon(assessment: CityAssessment, amounts: Array) -> Array:
    """Cut or lengthen `amounts[year, measure]` to the years that are judged. The last holds on."""
    return amounts[np.minimum(np.arange(round(assessment.horizon)), len(amounts) - 1)]


def spending_figure(inputs: ProgrammeInputs, spent: Array) -> Figure:
    """Plot what is `spent`, by [year, item] as in `Terms.spending`, against the budget."""
    dates = Calendar.starting(inputs.count_month)
    years = int(dates.origin) + np.arange(len(spent))
    ends = years[0] - 0.6, years[-1] + 0.6
    traces = [
        figures.bars(
            label, years, costs, colour, marker={"color": colour, "pattern": {"shape": shape}}
        )
        for (label, colour, shape), costs in zip(ITEMS, spent.T, strict=True)
        if costs.any()
    ]
    budget = [(end, inputs.budget) for end in ends]
    traces.append(figures.line(_("Budget"), budget, theme.RED, "dash", 1.4))
    across = figures.calendar_axis(*ends, _("Year starting in {month}", month=dates.month_name))
    up = money_axis(inputs, 1.15 * max(inputs.budget, spent.sum(axis=1).max(), 100))
    return figures.figure(traces, across, up, barmode="relative")


def plan_panel(assessment: CityAssessment) -> Panel:
    """Show each year's measures and spending: the advice, or else the best that the budget buys."""
    inputs, details = assessment.inputs, assessment.details
    plan = as_plan(details.prospect.terms, to_horizon(assessment, details.proposed))
    held, dates = details.advice, clock_of(assessment)
    assert plan.costs is not None
    columns = [Column("year", _("Year"), "text"), *MEASURES, KILLED]
    columns += [
        Column("total", _("Birds at its end")),
        Column("cost", _("Cost"), unit=inputs.currency),
    ]
    values = [plan.times[1:], plan.amounts, plan.figures[KILLED], plan.totals, plan.costs]
    if inputs.open_dovecotes:
        columns.insert(1, Column("opened", _("New dovecotes")))
        values.insert(1, np.diff(plan.amounts[:, DOVECOTES], prepend=inputs.open_dovecotes))
    lines = [cost_sentence(assessment, float(plan.costs.sum()), assessment.horizon)]
    if details.prospect.terms.upkeep <= inputs.budget:
        budget = money(inputs.budget, inputs.currency)
        lines.append(_("No year is over the budget of {budget}.", budget=budget))
    if plan.figures[KILLED].sum() < 0.99 * plan.amounts[:, TRAPPED].sum():
        share = percent(inputs.max_trapped_share)
        lines.append(
            _("Traps catch at most {share} a year, so some orders fall short.", share=share)
        )
    if held:
        lines.append(
            _("Only the first year is an order: the rule sets later years from each count.")
        )
    else:
        lines.insert(0, _("This is not advised: it misses the target, but comes nearest to it."))
    starts = words("year", _("Year from")), [*map(dates.date, plan.times[:-1])]
    return Panel(
        paragraph(*lines),
        spending_figure(inputs, details.prospect.terms.spending(plan.amounts)),
        [Table.of(columns, np.column_stack(values).tolist(), dates=starts)],
        title="" if held else _("The best that this budget can do"),
    )


def rule_panel(assessment: CityAssessment) -> Panel:
    """Tabulate what to buy after the next count, by the number of birds that the count sees.

    The measures have no common unit, so there is no plot.
    """
    flock, seen = assessment.quantities[0], assessment.inputs.counted_share
    counted = replace(flock, floor=seen * flock.floor, ceiling=seen * flock.ceiling)
    note = _("Every row is within the budget.")
    return replace(
        rule.rule_panel(replace(assessment, quantities=[counted]), note=note), figure=None
    )
