"""The advised plan, and the herd over time."""

import numpy as np

from components.text.language import _, paragraph
from components.text.numbers import count
from components.views.plan import plan_summary
from components.views.population import population_panel
from components.views.view import Panel
from models.core.frames import Column
from models.core.messages import N_
from models.core.stages.quotas import Quotas
from models.core.uncertainty.futures import ADVISED
from models.goats import MODEL
from models.goats.model import GoatAssessment
from pages.stages.cards import class_table, yearly_bars

AIMS = {
    "structure": N_("Of such plans, it comes closest to the target herd."),
    "fewest": N_("Of such plans, it kills the fewest."),
    "males": N_("Of such plans, it takes the most mature males."),
}


def time_panel(assessment: GoatAssessment) -> Panel:
    """Plot the herd over time, left alone and as advised, with the numbers hunted and restocked."""
    analysis, horizon = assessment.details, round(assessment.horizon)
    matrix, start = analysis.cycle.matrix, analysis.cycle.start
    alone = np.array([np.linalg.matrix_power(matrix, year) @ start for year in range(horizon + 1)])
    plans = {"do_nothing": Quotas.of_states(matrix, alone)}
    if assessment.plan and (advised := analysis.plan(assessment.caution.margin)):
        plans[ADVISED] = advised
    finals = {name: plan.states[: horizon + 1][-1] for name, plan in plans.items()}
    further = {
        Column("hunted", _("Hunted")): {n: plan.taken[:horizon].sum() for n, plan in plans.items()},
        Column("restocked", _("Restocked")): {
            n: plan.released[:horizon].sum() for n, plan in plans.items()
        },
        Column("off_target", _("Off target"), "share"): {
            name: np.abs(herd / max(herd.sum(), 1e-12) - analysis.cycle.target).sum() / 2
            for name, herd in finals.items()
        },
    }
    summary = paragraph(
        _("The lines are for when nothing goes wrong."),
        _("“Off target” is the share of the final herd that is in the wrong class."),
    )
    return population_panel(MODEL, assessment, summary=summary, further=further)


def quotas_panel(assessment: GoatAssessment, quotas: Quotas, summary: str) -> Panel:
    """Show a plan's hunting and restocking by class and year, as bars and tables."""
    names, first = assessment.inputs.class_names, assessment.start_year
    tables = [class_table(names, quotas.taken, _("Hunted, by class and year"), first)]
    if quotas.released.max(initial=0) > 0.05:
        tables.append(class_table(names, quotas.released, _("Restocked, by class and year"), first))
    tables.append(
        class_table(names, quotas.states[1:], _("The herd, by class and year"), first + 1)
    )
    figure = yearly_bars(
        names, quotas.taken, quotas.released, _("Restocked (−) and hunted (+)"), first
    )
    return Panel(summary, figure, tables)


def plan_panel(assessment: GoatAssessment) -> Panel:
    """Show the advised hunting and restocking, with their totals."""
    analysis = assessment.details
    if (plan := analysis.plan(assessment.caution.margin)) is None:
        return Panel(plan_summary(assessment))
    totals = _(
        "In all it hunts {hunted}, of which {males} are mature males, and restocks {released}. It "
        "ends in a herd that can be held for ever.",
        hunted=count(plan.taken.sum()),
        males=count((plan.taken @ analysis.herd.counted[1]).sum()),
        released=count(plan.released.sum()),
    )
    return quotas_panel(
        assessment, plan, plan_summary(assessment, paragraph(AIMS[analysis.inputs.aim], totals))
    )
