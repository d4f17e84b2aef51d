"""The city page's controls and examples."""

from components.views.form import (
    CONFIDENCE,
    CURRENCY,
    IMPORT,
    Grid,
    Group,
    Jump,
    Slider,
    Switch,
    Text,
    start_steps,
)
from components.views.page import Preset
from models.city.shared_inputs import MEASURES
from models.core.messages import N_
from models.core.uncertainty.inputs import SPREADS

DOUBTS = ("reach_doubt", "inflow_doubt", "efficacy_doubt", "campaign_doubt")
OPEN_DOVECOTES = Slider("open_dovecotes", high=1, per="sites")
HISTORY = Grid(
    ["history"],
    N_(
        "Each row has a year's count, and the measures of the twelve months after it. A blank "
        "measure means none. Today's count needs no row."
    ),
)
PRICES = Group(
    N_("Prices"),
    [
        Slider("dovecote_cost", 500, high=50_000, explained=True),
        Slider("dovecote_upkeep", 100, high=20_000, explained=True),
        Slider("dose_cost", high=100, explained=True),
        Slider("trap_cost", 0.5, high=50, explained=True),
        Slider("food_cost", high=0.5, per="today", explained=True),
    ],
    note=N_("They are indicative: replace them with local quotes."),
)
EFFORT = Group(
    N_("The most effort allowed"),
    [
        Slider("max_dovecotes", high=100, explained=True),
        Slider("max_trapped_share", explained=True),
        Slider("max_food_cut", explained=True),
        Slider("horizon"),
    ],
)
LEAST_ORDERS = Group(
    N_("Least orders"),
    [
        Slider("least_dosed", high=0.5, per="today", explained=True),
        Slider("least_trapped", high=0.3, per="today", explained=True),
    ],
    folded=True,
)
ASSUMPTIONS = Group(
    N_("Model assumptions"),
    [
        Slider("reach", explained=True),
        Slider("inflow", high=100, explained=True),
        Slider("efficacy", explained=True),
        Slider("pairs_per_dovecote", high=200, explained=True),
    ],
    folded=True,
)
DOUBT = Group(
    N_("How sure are your numbers?"),
    [
        *(Slider(name, explained=True) for name in (*DOUBTS, *SPREADS)),
        Slider("band_level"),
        Slider("seed", low=1, high=50),
    ],
    folded=True,
)
GROUPS = (
    Group(
        N_("Your birds and your target"),
        [
            Slider("birds", low=100, high=5, per="ceiling"),
            Slider("ceiling", high=1.5, per="today"),
            Slider("floor", high=1, per="today"),
            Slider("recover_within", high=15),
        ],
    ),
    Group(N_("Your budget"), [Slider("budget", high=1, per="money"), CURRENCY]),
    Group(N_("Measures that you allow"), [*map(Switch, MEASURES), OPEN_DOVECOTES]),
    Group(N_("What the advice must meet"), [CONFIDENCE]),
    Group(
        N_("Try a fixed programme"),
        [
            Slider("dovecotes", high=1, per="sites"),
            Slider("dosed", high=1, per="today"),
            Slider("trapped", high=0.3, per="today"),
            Slider("food_cut"),
        ],
        note=N_(
            "The same each year. It is drawn beside the advice once one of these numbers is "
            "changed, and does not change the advice."
        ),
    ),
    Group(
        N_("About your count"),
        [
            Slider("counted_share", low=5, explained=True),
            Slider("unmanaged", high=3, per="today", explained=True),
            Text("count_month", N_("March 2027")),
            Jump("table", N_("Enter past counts and measures")),
        ],
    ),
    PRICES,
    EFFORT,
    LEAST_ORDERS,
    ASSUMPTIONS,
    DOUBT,
)

SITUATIONS = N_("Situations (made-up)")
PRESETS = (
    Preset(SITUATIONS, N_("No killing"), {"allow_trapping": False, "budget": 120_000}),
    Preset(SITUATIONS, N_("Too small a budget"), {"budget": 10_000}),
    Preset(
        SITUATIONS,
        N_("A village square"),
        {"birds": 200, "floor": 40, "ceiling": 110, "budget": 3000},
    ),
    Preset(
        SITUATIONS,
        N_("A large city that counts a third of its birds"),
        {"birds": 35_000, "counted_share": 0.33, "floor": 20_000, "ceiling": 60_000}
        | {"budget": 900_000},
    ),
)

START = start_steps(
    [
        Slider("birds", low=100, high=5, per="ceiling"),
        Slider("counted_share", low=5, explained=True),
        IMPORT,
    ],
    [Slider("ceiling", high=1.5, per="today"), Slider("floor", high=1, per="today")],
    [Slider("budget", high=1, per="money"), CURRENCY, *map(Switch, MEASURES)],
)
