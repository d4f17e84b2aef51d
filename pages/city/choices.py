"""The cards on a council's two trade-offs: money against time, and money against killing."""

import numpy as np

from components.plots import figures, theme
from components.text.dates import whole_years
from components.text.language import _, paragraph
from components.text.numbers import in_100, money
from components.views.table import Table
from components.views.view import Panel
from models.city import MODEL, studies
from models.city.model import KILLED, CityAssessment
from models.core.frames import Column
from pages.city.programme import money_axis
from pages.city.sentences import rounded_birds


def budget_panel(assessment: CityAssessment) -> Panel:
    """Plot the fewest years in which each yearly budget reaches the target."""
    inputs = assessment.inputs
    if assessment.status == "safe":
        return Panel(_("Today's flock is within the limits, and this budget keeps it there."))
    tried = studies.years_by_budget(inputs, assessment.details.least_budget)
    points = np.array([point for point in tried if point[1] is not None])
    if not len(points):
        most = money(tried[-1][0], inputs.currency)
        return Panel(_("No budget up to {budget} a year reaches the target.", budget=most))
    last, top = 1.05 * max(tried[-1][0], 100), 1.15 * max(points[:, 1].max(), inputs.deadline, 1)
    traces = [figures.line(_("Fastest programme"), points, theme.BLUE, mode="lines+markers")]
    if inputs.deadline:
        level = [(0, inputs.deadline), (last, inputs.deadline)]
        traces.append(figures.line(_("Deadline"), level, theme.GREEN, "dot", 1.4))
    upright = [(inputs.budget, 0), (inputs.budget, top)]
    traces.append(figures.line(_("Budget"), upright, theme.RED, "dash", 1.4))
    never = max((budget for budget, years in tried if years is None), default=None)
    summary = paragraph(
        _("Each point spends its budget on speed, and assumes that nothing goes wrong."),
        _("On {budget} a year, the target is not reached.", budget=money(never, inputs.currency))
        if never is not None
        else "",
    )
    title = _("Yearly budget ({currency})", currency=inputs.currency)
    columns = [
        Column("budget", _("Yearly budget"), unit=inputs.currency),
        Column("years", _("Time to the target"), "years", missing=_("Not reached")),
    ]
    return Panel(
        summary,
        figures.figure(
            traces, money_axis(inputs, last, title), figures.axis(_("Years to the target"), 0, top)
        ),
        [Table.of(columns, tried, fold=_("By budget"))],
    )


def _cost_of_no_killing(assessment: CityAssessment, options: list[studies.KillingOption]) -> str:
    inputs, none, most = assessment.inputs, options[0], options[-1]
    if none.cost is None or none.budget is None:
        return _("With no killing, no budget meets the target.")
    if not most.killed or most.cost is None:
        return _("Trapping would save nothing here.")
    return paragraph(
        _(
            "With no killing it costs about {gentle}, and holds in {chance} futures. With about "
            "{birds} killed it costs about {cost}, and holds in {other}.",
            gentle=money(none.cost, inputs.currency, True),
            chance=in_100(none.chance or 0),
            birds=rounded_birds(most.killed),
            cost=money(most.cost, inputs.currency, True),
            other=in_100(most.chance or 0),
        ),
        _("No killing needs at least {budget} a year.", budget=money(none.budget, inputs.currency))
        if none.budget > inputs.budget
        else "",
    )


def killing_panel(assessment: CityAssessment) -> Panel:
    """Plot the programme's cost against the birds killed, for several caps on trapping."""
    inputs = assessment.inputs
    options = studies.killing_options(MODEL, inputs)
    points = np.array([(o.killed, o.cost) for o in options if o.cost is not None], dtype=float)
    if not len(points):
        return Panel(_("No budget meets the target, with trapping or without."))
    traces = [
        figures.line(_("Caps on trapping"), points, theme.MUTED, width=1.4, mode="lines+markers")
    ]
    if (plan := assessment.plan) and plan.costs is not None:
        point = plan.figures[KILLED].sum(), plan.costs.sum()
        traces.append(figures.markers(_("The advice"), point, theme.BLUE, "star", 17))
        points = np.vstack([points, point])
    years, (widest, top) = whole_years(assessment.horizon), 1.1 * points.max(axis=0).clip(10)
    across = figures.axis(_("Birds killed over {years}", years=years), -0.03 * widest, widest)
    title = _("Cost over {years} ({currency})", years=years, currency=inputs.currency)
    columns = [
        Column("share", _("Most trapped"), "share"),
        Column("budget", _("Yearly budget"), unit=inputs.currency, missing=_("No budget works")),
        KILLED,
        Column("cost", _("Cost"), unit=inputs.currency),
        Column("chance", _("Holds in"), "chance"),
    ]
    rows = ([getattr(option, column.name) for column in columns] for option in options)
    return Panel(
        _cost_of_no_killing(assessment, options),
        figures.figure(traces, across, money_axis(inputs, top, title)),
        [Table.of(columns, rows)],
    )
