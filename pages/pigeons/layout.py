"""The pigeon page's controls and examples."""

from components.views.form import (
    CURRENCY,
    FIT_REPLACES,
    IMPORT,
    Choice,
    Group,
    Range,
    Slider,
    Text,
    Tool,
    Total,
    When,
    start_steps,
    terms_group,
    uncertainty_group,
)
from components.views.page import Preset
from models.core.messages import N_

LINKED = ("neighbour", "two")
NEIGHBOURS = Slider("neighbours", high=1, per="neighbour_capacity")
OTHER_SITE = Group(
    N_("The other site"),
    [
        Text("site_name"),
        Text("second_name"),
        Slider("second_juveniles", high=1.5, per="neighbour_capacity"),
        Slider("second_adults", high=1.5, per="neighbour_capacity"),
        Range("second_floor", "second_ceiling", of="neighbour_capacity", high=150),
        *map(Slider, ["second_max_egg_removal", "second_max_food_limit"]),
        *map(Slider, ["second_egg_removal", "second_food_limit"]),
    ],
)
MOVEMENT = Group(
    N_("Movement between sites"),
    [
        Choice("dispersal"),
        Slider("neighbour_capacity", step=50, low=100, high=10_000, explained=True),
        Slider("juvenile_dispersal", step=0.01, explained=True),
        Slider("adult_dispersal", step=0.01),
        When(
            "sites",
            ["neighbour"],
            [Slider("neighbour_dispersal", step=0.01), Slider("juvenile_arrivals")],
        ),
        Choice("resolution"),
    ],
)

GROUPS = (
    Group(
        N_("Today's flock"),
        [
            Total(N_("All birds"), ["juveniles", "adults"], high=2, per="capacity"),
            Slider("juveniles", high=1.5, per="capacity"),
            Slider("adults", high=1.5, per="capacity"),
        ],
    ),
    Group(N_("Your limits"), [Range("floor", "ceiling", of="capacity", high=150)]),
    Group(N_("The most effort allowed"), [Slider("max_egg_removal"), Slider("max_food_limit")]),
    terms_group(),
    Group(N_("Try a fixed effort"), [Slider("egg_removal"), Slider("food_limit")]),
    Group(
        N_("Sites"), [Choice("sites", labelled=False), When("sites", ["neighbour"], [NEIGHBOURS])]
    ),
    When("sites", ["two"], [OTHER_SITE]),
    When("sites", LINKED, [MOVEMENT]),
    Group(
        N_("Plan and costs"),
        [
            Slider("horizon"),
            Choice("review_period"),
            CURRENCY,
            Slider("egg_cost", step=10, high=2000, explained=True),
            Slider("food_cost", step=10, high=2000, explained=True),
            Slider("safety_margin", explained=True),
            Text("count_month", N_("March 2027")),
        ],
    ),
    Group(
        N_("Only have a rough count?"),
        [
            Tool(
                "count",
                N_("We do nothing, and count"),
                N_("Scale"),
                N_("3,000"),
                N_(
                    "Sizes the site so that a flock left alone settles at your count. Your limits "
                    "scale with it."
                ),
            )
        ],
        folded=True,
    ),
    uncertainty_group(
        When("sites", ["one"], [Slider("birth_error", explained=True)]), note=FIT_REPLACES
    ),
    Group(
        N_("Model assumptions"),
        [
            Slider("capacity", step=50, low=100, high=10_000, explained=True),
            Slider("birth_rate", step=0.05, explained=True),
            Slider("adult_mortality", step=0.01, explained=True),
            Slider("juvenile_mortality", step=0.01, explained=True),
            Slider("maturation", step=0.01, explained=True),
        ],
        folded=True,
    ),
)


SITUATIONS, PAPER = N_("Situations (made-up)"), N_("Haidar et al. 2017")
UNMANAGED = {"juveniles": 697, "adults": 477}
PRESETS = (
    Preset(
        SITUATIONS,
        N_("Left alone for years, eggs only"),
        UNMANAGED | {"max_egg_removal": 0.3, "max_food_limit": 0},
    ),
    Preset(
        SITUATIONS,
        N_("Too little effort to hold the ceiling"),
        UNMANAGED | {"max_egg_removal": 0.1, "max_food_limit": 0.2},
    ),
    Preset(
        SITUATIONS, N_("After a cull of adults"), {"juveniles": 690, "adults": 30, "floor": 0.7}
    ),
    Preset(SITUATIONS, N_("Two districts, both managed"), {"sites": "two"}),
    Preset(
        PAPER,
        N_("Figure 3: the flow under a fixed effort"),
        {"egg_removal": 0.2, "food_limit": 0.1, "show_flow": True},
    ),
    *(
        Preset(
            PAPER,
            N_(
                "Figures 4 and 5, case {case}: {floor} to {ceiling} birds",
                case=case,
                floor=floor,
                ceiling=ceiling,
            ),
            {"floor": floor / 1000, "ceiling": ceiling / 1000}
            | ({"juveniles": 330, "adults": 220} if ceiling < 750 else {}),
        )
        for case, (floor, ceiling) in enumerate([(300, 800), (500, 800), (500, 600), (700, 800)], 1)
    ),
    *(
        Preset(
            PAPER,
            N_("Figure {figure}: {label}", figure=figure, label=label),
            {"sites": "neighbour", "dispersal": dispersal, "floor": 0.7},
        )
        for figure, dispersal, label in (
            (6, "constant", N_("a neighbour, fixed rates of movement")),
            (7, "density", N_("a neighbour, more movement when crowded")),
        )
    ),
)

START = start_steps(
    [Total(N_("All birds"), ["juveniles", "adults"], high=2, per="capacity"), IMPORT],
    [Range("floor", "ceiling", of="capacity", high=150)],
    [Slider("max_egg_removal"), Slider("max_food_limit")],
)
