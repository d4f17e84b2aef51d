"""The culling page's cards."""

from functools import partial

import numpy as np

from components.text.language import _, paragraph
from components.views.cards import Card, plan_card, risk_cards, rule_card, time_card
from components.views.form import Choice, Control, Grid, Switch, When
from components.views.population import population_panel
from components.views.view import Panel
from models.core.assessment import Depth
from models.core.messages import N_, joined
from models.culling import MODEL, CullingInputs
from models.culling.analysis import CullingAnalysis
from models.culling.model import CullingAssessment
from pages.culling import panels
from pages.culling.sparing import what_is_spared
from pages.stages.cards import influence_card, influence_panel, quota_rule_panel
from pages.stages.sentences import CENSUS
from pages.stages.slices import Groups, slice_card, slice_panel

PASTE = N_(
    "Type in a cell, or click one and paste from a spreadsheet. Ticking “Spared” keeps every "
    "ticked class out of every cull, until you change the choice above."
)
MATRIX = N_(
    "Each “From” column gives what one animal of that class adds to each row's class next year. "
    "Entries in newborn rows are births."
)
LIFE_TABLE = N_(
    "Survival is yearly. Births are the young of each animal that are alive at the next count. "
    "Animals die when their years in the last class end, unless they stay in it."
)
MATRIX_GRID = Grid(
    ["class_names", "population", "spared", "newborn", "matrix"], joined([PASTE, MATRIX])
)
TABLES: list[Control] = [
    Choice("given_as"),
    Choice("spared_from"),
    When("given_as", ["matrix"], [MATRIX_GRID, Switch("diagonal_births")]),
    When(
        "given_as",
        ["life_table"],
        [Grid(["life_table"], joined([PASTE, LIFE_TABLE])), Switch("open_last_class")],
    ),
]


def groups_of(analysis: CullingAnalysis) -> Groups:
    """Return what the axes of the safe zone's slice can show: one class, or all the others."""
    names = analysis.population.names
    return Groups.of(
        names, {"rest": (_("All other classes"), np.ones(len(names), dtype=bool))}, ("1", "rest")
    )


def _slice(assessment: CullingAssessment) -> Panel:
    analysis, quick = assessment.details, assessment.depth is Depth.QUICK
    start, groups = analysis.population.start, groups_of(analysis)
    return slice_panel(analysis.herd, start, groups, assessment.inputs, quick)


def _classes(inputs: CullingInputs) -> int:
    return len(inputs.matrix if inputs.given_as == "matrix" else inputs.life_table)


def _table(assessment: CullingAssessment) -> Panel:
    apart = _("The matrix and the life table are kept apart: all results come from the one shown.")
    return Panel(paragraph(what_is_spared(assessment.details.population), apart, CENSUS))


def _influence(assessment: CullingAssessment) -> Panel:
    analysis = assessment.details
    return influence_panel(analysis.spectrum, analysis.population.names, assessment.inputs)


CARDS: list[Card[CullingInputs, CullingAnalysis]] = [
    time_card("time", N_("The population over time"), partial(population_panel, MODEL)),
    slice_card(_slice, _classes),
    Card("table", N_("Counts and rates"), _table, wide=True, controls=TABLES, reported=False),
    Card(
        "options", N_("Four ways to stop the growth"), panels.options_panel, wide=True, usual=True
    ),
    plan_card(N_("The fewest culls that keep the limits"), panels.plan_panel, wide=False),
    Card("steady", N_("Culling all classes alike"), panels.steady_panel),
    rule_card(quota_rule_panel, wide=True),
    *risk_cards(MODEL),
    Card("target", N_("Reaching the target size"), panels.target_panel, wide=True),
    influence_card(_influence),
]
