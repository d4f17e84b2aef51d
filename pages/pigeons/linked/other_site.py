"""The card on what the second site's choices mean for the first."""

from dataclasses import replace

from components.plots import theme
from components.plots.timeline import ADVISED_STYLE, Style, timeline
from components.text.dates import Calendar, duration, whole_years
from components.text.fate import fate
from components.text.language import _, paragraph, sentence
from components.text.numbers import count, money
from components.views.table import Table, words
from components.views.view import Panel
from models.core.messages import N_
from models.core.uncertainty.futures import ADVISED
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import LinkedAnalysis
from models.pigeons.linked.plan import WhatIf, what_ifs
from models.pigeons.model import PigeonAssessment, projection
from pages.pigeons.sentences import effort_phrase

STYLES = {
    "does_nothing": Style(N_("They do nothing"), theme.RED, "dash"),
    "does_all": Style(N_("They do all they can"), theme.PURPLE, "dot"),
}


def _if_we_adapt(inputs: PigeonInputs, what_if: WhatIf) -> str:
    plan, (fewest, most) = what_if.adapted.plan, (inputs.capacity * n for n in what_if.reachable)
    if plan:
        back = _("Back within limits in {duration}.", duration=duration(plan.inside_from))
        return paragraph(
            back if plan.inside_from else _("Our limits hold."),
            _(
                "In the long run that means {effort}.",
                effort=effort_phrase(plan.schedule.efforts[-1].tolist()),
            ),
            _("It costs us {cost}.", cost=money(what_if.adapted.cost or 0, inputs.money_unit)),
        )
    if fewest > inputs.amount("ceiling"):
        return _(
            "Our ceiling cannot hold: full effort settles at {number} birds.", number=count(fewest)
        )
    if most < inputs.amount("floor"):
        return _(
            "Our floor cannot hold: with no effort we settle at {number} birds.", number=count(most)
        )
    return _("No plan was found.")


def other_site_panel(assessment: PigeonAssessment, analysis: LinkedAnalysis) -> Panel:
    """Show how the first site fares if the second does nothing, or all that it can."""
    inputs, ours = analysis.inputs, assessment.quantities[0]
    dates, paths, rows = Calendar.starting(inputs.count_month), {}, []
    for name, case in what_ifs(inputs, assessment.caution.margin).items():
        path = paths[STYLES[name]] = projection(
            inputs, analysis.sites.system, case.unchanged
        ).against(ours)
        rows.append([STYLES[name].name, sentence(fate(path, dates)), _if_we_adapt(inputs, case)])
    sites = {"ours": inputs.site_name, "theirs": inputs.second_name}
    shown = _("The lines show {ours} keeping to its fixed effort, whatever {theirs} does.", **sites)
    if assessment.plan:
        shown = _(
            "The lines show {ours} keeping to its part of the joint plan, whatever {theirs} does.",
            **sites,
        )
        paths[replace(ADVISED_STYLE, name=_("They follow the plan"))] = assessment.projections[
            ADVISED
        ].against(ours)
    adapting = _(
        "Their limits are left aside. To adapt is to follow the quickest plan for our own limits, "
        "costed over {years}.",
        years=whole_years(inputs.horizon),
    )
    columns = [
        words("case", _("If")),
        words("unchanged", _("If we carry on")),
        words("adapted", _("If we adapt")),
    ]
    title = _("What if {theirs} does nothing, or all it can?", **sites)
    return Panel(
        paragraph(shown, adapting),
        timeline(paths, ours, dates),
        [Table.of(columns, rows)],
        title=title,
    )
