"""The controls and examples of the page by district."""

from components.views.form import (
    CONFIDENCE,
    CURRENCY,
    Choice,
    Command,
    Grid,
    Group,
    Jump,
    Slider,
    Switch,
    Text,
    When,
    start_steps,
)
from components.views.page import Preset
from models.city.shared_inputs import MEASURES
from models.core.messages import N_
from models.districts import example
from pages.city.layout import ASSUMPTIONS, DOUBT, EFFORT, LEAST_ORDERS, PRICES, SITUATIONS

TABLE = Grid(
    ["districts"],
    N_(
        "Only a name and a count are needed. A blank limit follows the rule at the side, and "
        "“Birds with no management” is the count unless it is set. If money is short, districts "
        "are served by priority, and the blank ones last."
    ),
    add=N_("Add a district"),
)
NEIGHBOURS = Grid(
    ["neighbours"], N_("Each row has two districts between which birds move."), N_("Add a pair")
)
IMPORT = Command("import", N_("Import districts or boundaries"))
LIMITS = [
    Choice("limits_by"),
    When("limits_by", ["share"], [Slider("ceiling_share", high=150), Slider("floor_share")]),
    When(
        "limits_by",
        ["density"],
        [
            Slider("ceiling_density", high=2, per="density"),
            Slider("floor_density", high=1, per="density"),
        ],
    ),
]
BUDGET = [Slider("budget", high=1, per="money"), CURRENCY]
GROUPS = (
    Group(N_("Your districts"), [IMPORT, Jump("table", N_("Edit the table of districts"))]),
    Group(N_("Your target"), [*LIMITS, Slider("recover_within", high=15)]),
    Group(N_("Your budget"), BUDGET),
    Group(N_("Measures that you allow"), [*map(Switch, MEASURES)]),
    Group(N_("What the advice must meet"), [CONFIDENCE], note=N_("It is for each district.")),
    Group(
        N_("About your count"),
        [
            Slider("birds", high=3, per="today", explained=True),
            Choice("split_by"),
            Slider("counted_share", low=5, explained=True),
            Text("count_month", N_("March 2027")),
        ],
    ),
    PRICES,
    EFFORT,
    LEAST_ORDERS,
    Group(
        ASSUMPTIONS.title,
        [Slider("exchange", high=100, explained=True), *ASSUMPTIONS.controls],
        True,
    ),
    DOUBT,
)
PRESETS = (
    Preset(SITUATIONS, N_("No killing"), {"allow_trapping": False, "budget": 250_000}),
    Preset(SITUATIONS, N_("Too small a budget"), {"budget": 40_000}),
    Preset(SITUATIONS, N_("One density for all"), {"limits_by": "density", "ceiling_density": 800}),
    Preset(
        SITUATIONS,
        N_("Only a count for the whole city"),
        {"birds": 11_000, "districts": [[row[0], None, *row[2:]] for row in example.DISTRICTS]},
    ),
)
START = start_steps(
    [
        IMPORT,
        Jump("table", N_("Edit the table of districts")),
        Slider("counted_share", low=5, explained=True),
    ],
    LIMITS,
    [*BUDGET, *map(Switch, MEASURES)],
    N_("The example is a made-up town. Bring a table of counts, boundaries, or both."),
)
