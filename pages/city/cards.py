"""The city page's cards."""

from components.views.cards import Card, always, plan_card, risk_cards, rule_card, time_card
from components.views.form import Slider, Switch
from models.city import MODEL, CityInputs
from models.city.model import Details
from models.core.assessment import Depth
from models.core.messages import N_
from pages.city import choices, doubts, flock, learned, programme
from pages.city.layout import HISTORY

CARDS: list[Card[CityInputs, Details]] = [
    time_card("time", N_("Birds over time"), flock.time_panel),
    Card(
        "kernel", N_("The safe zone on this budget"), flock.kernel_panel, redrawn=True, usual=True
    ),
    Card(
        "table",
        N_("Past counts, and what was done"),
        learned.history_panel,
        wide=True,
        controls=[HISTORY],
        reported=False,
    ),
    Card(
        "fit",
        N_("What the counts show"),
        learned.learned_panel,
        Depth.PLANNED,
        when=lambda inputs: inputs.has_history,
        wide=True,
        controls=[Switch("learn")],
        usual=True,
    ),
    plan_card(N_("The programme, and what it costs"), programme.plan_panel),
    rule_card(programme.rule_panel),
    Card(
        "rebound",
        N_("If the programme stops"),
        flock.rebound_panel,
        Depth.PLANNED,
        controls=[Slider("stop_after", high=15)],
    ),
    Card("budgets", N_("Budget against years to the target"), choices.budget_panel, slow=always),
    Card("killing", N_("Cost against birds killed"), choices.killing_panel, slow=always),
    *risk_cards(MODEL, how_to_measure=doubts.HOW_TO_MEASURE),
]
