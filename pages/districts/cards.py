"""The cards of the page by district."""

from typing import Any

from components.text.language import _, ngettext, paragraph
from components.text.numbers import amount
from components.text.places import few_names
from components.views.cards import Card, always, plan_card, risk_cards, rule_card, time_card
from components.views.view import Panel
from models.city.model import BIRDS
from models.core.assessment import Depth
from models.core.messages import N_
from models.districts import MODEL, DistrictInputs
from models.districts.model import Details, DistrictsAssessment
from pages.city.doubts import HOW_TO_MEASURE
from pages.districts import map, programme, sharing
from pages.districts.layout import NEIGHBOURS, TABLE


def _table_panel(assessment: DistrictsAssessment) -> Panel:
    flocks = assessment.inputs.flocks
    birds = amount(sum(flock.counted for flock in flocks), BIRDS)
    return Panel(
        ngettext(
            "{n} district, with {birds}.", "{n} districts, with {birds}.", len(flocks), birds=birds
        )
    )


def _pairs_panel(assessment: DistrictsAssessment) -> Panel:
    town, names = assessment.details.prospect.town, assessment.inputs.names
    linked = {place for pair in town.pairs for place in pair}
    alone = [name for place, name in enumerate(names) if place not in linked]
    return Panel(
        paragraph(
            ngettext("{n} pair of neighbours.", "{n} pairs of neighbours.", len(town.pairs)),
            _("With no neighbour: {names}.", names=few_names(alone)) if linked and alone else "",
        )
    )


# The other cards on risk take one margin, or one population, for granted.
RISK = [c for c in risk_cards(MODEL, None, HOW_TO_MEASURE) if c.name in ("chance", "ranking")]
LATER: dict[str, Any] = {"first": Depth.PLANNED, "slow": always, "wide": True, "usual": True}
CARDS: list[Card[DistrictInputs, Details]] = [
    *map.CARDS,
    time_card("time", N_("The whole city's birds over time"), programme.time_panel),
    Card("table", N_("Districts"), _table_panel, wide=True, controls=[TABLE], reported=False),
    Card(
        "pairs", N_("Neighbouring districts"), _pairs_panel, controls=[NEIGHBOURS], reported=False
    ),
    plan_card(N_("The programme, and what it costs"), programme.plan_panel),
    rule_card(programme.rule_panel, wide=True),
    Card("splits", N_("The advice against simpler splits"), sharing.splits_panel, **LATER),
    Card("next_door", N_("What the measures do next door"), sharing.neighbours_panel, **LATER),
    *RISK,
]
