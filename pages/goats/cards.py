"""The goat page's cards."""

from components.text.language import _, paragraph
from components.views.cards import Card, always, plan_card, risk_cards, rule_card, time_card
from components.views.form import Grid
from components.views.view import Panel
from models.core.assessment import Depth
from models.core.messages import N_
from models.goats import MODEL, GoatInputs
from models.goats.analysis import GoatAnalysis
from models.goats.model import GoatAssessment
from pages.goats import plans, structure, study
from pages.stages.cards import influence_card, influence_panel, quota_rule_panel
from pages.stages.sentences import CENSUS
from pages.stages.slices import Groups, slice_card, slice_panel

TABLE = Grid(
    ["classes"],
    N_(
        "Type in a cell, or click one and paste from a spreadsheet. List each sex from young to "
        "old. Survival is yearly; natality is young born to each animal in a year."
    ),
)


def groups_of(analysis: GoatAnalysis) -> Groups:
    """Return what the axes of the safe zone's slice can show: one class, or all of one sex."""
    sexes = {
        "females": (_("Females"), analysis.cycle.females),
        "males": (_("Males"), analysis.cycle.males),
    }
    return Groups.of(analysis.inputs.class_names, sexes, ("females", "males"))


def _slice(assessment: GoatAssessment) -> Panel:
    analysis, quick = assessment.details, assessment.depth is Depth.QUICK
    start, groups = analysis.cycle.start, groups_of(analysis)
    return slice_panel(analysis.herd, start, groups, assessment.inputs, quick)


def _table(assessment: GoatAssessment) -> Panel:
    return Panel(
        paragraph(
            CENSUS, _("The oldest class of each sex keeps its survivors, whatever its years.")
        )
    )


def _influence(assessment: GoatAssessment) -> Panel:
    return influence_panel(
        assessment.details.spectrum, assessment.inputs.class_names, assessment.inputs
    )


CARDS: list[Card[GoatInputs, GoatAnalysis]] = [
    time_card("time", N_("The herd over time"), plans.time_panel),
    slice_card(_slice, lambda inputs: len(inputs.classes)),
    plan_card(N_("The advised plan, in whole animals"), plans.plan_panel, wide=False),
    Card("study", N_("The study's plan"), study.measures_panel),
    rule_card(quota_rule_panel, wide=True),
    Card("table", N_("Life table and target"), _table, wide=True, controls=[TABLE], reported=False),
    *risk_cards(MODEL),
    Card("pyramid", N_("Ages and sexes"), structure.pyramid_panel),
    Card("harvest", N_("The sustainable harvest"), structure.harvest_panel, slow=always),
    Card("method", N_("How the study's method steers"), study.method_panel, wide=True),
    influence_card(_influence),
]
