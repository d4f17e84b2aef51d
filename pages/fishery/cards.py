"""The fishery page's cards."""

from dataclasses import replace
from functools import partial

from components.text.language import _
from components.text.warnings import Action
from components.views.cards import (
    Card,
    always,
    fit_card,
    plan_card,
    risk_cards,
    rule_card,
    time_card,
)
from components.views.fit import fit_panel
from components.views.form import Choice
from components.views.view import Panel
from models.core.messages import N_
from models.fishery import MODEL, FisheryInputs
from models.fishery.analysis import FisheryAnalysis, analyse
from models.fishery.fitting import fit
from models.fishery.limits import INPUT_NAMES
from models.fishery.model import TONNES, FisheryAssessment
from pages.fishery import maps, policies, tables
from pages.fishery.yields import yield_panel


def _fit(assessment: FisheryAssessment) -> Panel:
    inputs = assessment.inputs
    method = _(
        "Each year is fitted from the year before and its catch. The intervals leave out survey "
        "error, so they are on the narrow side."
    )
    panel = fit_panel(inputs, fit, inputs.names, _("Stock (tonnes)"), method)
    lowest = inputs.history_frame()[
        ["prey_stock", "predator_stock", "prey_catch", "predator_catch"]
    ].min()
    if lowest.isna().any():
        return panel
    limits = dict(zip(INPUT_NAMES, lowest.tolist(), strict=True))
    action = Action(
        _("Use the lowest past stocks and catches as limits"), limits, _("Undo the limits")
    )
    return replace(panel, actions=[*panel.actions[:-1], action, panel.actions[-1]])


CARDS: list[Card[FisheryInputs, FisheryAnalysis]] = [
    Card(
        "kernel",
        N_("The safe zone"),
        maps.kernel_panel,
        redrawn=True,
        click=("anchovy", "hake"),
        hint=N_("Click to move today's stocks."),
        usual=True,
    ),
    Card(
        "quotas",
        N_("This year's safe quotas"),
        maps.quota_panel,
        redrawn=True,
        click=("anchovy_quota", "hake_quota"),
        hint=N_("Click to try a quota."),
        usual=True,
    ),
    fit_card(_fit),
    Card(
        "recovery",
        N_("The way back"),
        tables.recovery_panel,
        when=lambda inputs: bool(analyse(inputs.without_uncertainty()).ways_back),
        redrawn=True,
        wide=True,
    ),
    *(rule_card(partial(tables.quota_rule_panel, species), species) for species in (0, 1)),
    Card(
        "policies",
        N_("When and why each policy fails"),
        policies.stories_panel,
        redrawn=True,
        wide=True,
    ),
    *risk_cards(MODEL, harvest=TONNES),
    time_card("prey_stock", N_("Prey stock"), partial(policies.stock_panel, 0)),
    time_card("predator_stock", N_("Predator stock"), partial(policies.stock_panel, 1), 1),
    Card("prey_catch", N_("Prey catch"), partial(policies.catch_panel, 0), redrawn=True),
    Card("predator_catch", N_("Predator catch"), partial(policies.catch_panel, 1), redrawn=True),
    Card(
        "prey_yield",
        N_("Largest lasting prey catch"),
        partial(yield_panel, 0),
        slow=always,
        controls=[Choice("traded_floor")],
    ),
    Card(
        "predator_yield", N_("Largest lasting predator catch"), partial(yield_panel, 1), slow=always
    ),
    plan_card(N_("The advised quotas"), tables.quotas_panel, wide=False),
    Card("equilibria", N_("Equilibria under the fixed effort"), tables.equilibria_panel),
]
