"""The pigeon page's controls, cards and examples."""

from components import sureness
from components.controls import Choice, Group, Range, Slider, Switch, Text, Tool, Total, When
from components.page import FIT, SURENESS, Attachment, Card, Preset
from models.pigeons.linked.vtk import kernel_vtk

LINKED = ("neighbour", "two")
NEIGHBOURS = Slider("neighbours", high=1, per="neighbour_capacity")
OTHER_SITE = Group(
    "The other site",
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
    "Movement between sites",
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
    Group("Sites", [Choice("sites", labelled=False), When("sites", ["neighbour"], [NEIGHBOURS])]),
    Group(
        "Today's flock",
        [
            Total("All birds", ["juveniles", "adults"], high=2, per="capacity"),
            Slider("juveniles", high=1.5, per="capacity"),
            Slider("adults", high=1.5, per="capacity"),
        ],
    ),
    Group(
        "Only have a rough count?",
        [
            Tool(
                "count",
                "We do nothing, and count",
                "Scale",
                "3,000",
                "Sizes the site so that a flock left alone settles at your count. "
                "Your limits scale with it.",
            )
        ],
        folded=True,
    ),
    Group("Your limits", [Range("floor", "ceiling", of="capacity", high=150)]),
    Group("The most you can do", [Slider("max_egg_removal"), Slider("max_food_limit")]),
    Group("Try a fixed effort", [Slider("egg_removal"), Slider("food_limit")]),
    When("sites", ["two"], [OTHER_SITE]),
    When("sites", LINKED, [MOVEMENT]),
    Group(
        "Plan and costs",
        [
            Slider("horizon"),
            Choice("review_period"),
            Slider("egg_cost", step=10, high=2000, explained=True),
            Slider("food_cost", step=10, high=2000, explained=True),
            Slider("safety_margin", explained=True),
            Slider("recover_within", step=0.25, high=10, explained=True),
            Text("count_month", "YYYY-MM"),
        ],
    ),
    sureness.controls(When("sites", ["one"], [Slider("birth_error", explained=True)])),
    Group(
        "Model assumptions",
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

FLOCK = ("juveniles", "adults")
CARDS = (
    Card(
        "kernel",
        "The safe zone",
        controls=[Switch("show_flow")],
        click=FLOCK,
        hint="Click to move today's flock.",
    ),
    Card("time", "Birds over time"),
    Card(
        "second_kernel", "The other site's safe zone", click=("second_juveniles", "second_adults")
    ),
    Card("second_time", "The other site's birds over time"),
    FIT,
    Card("plan", "The advised plan", wide=True),
    *SURENESS,
    Card("other_site", "What if the other site does nothing, or all it can?", wide=True),
    Card(
        "solid",
        "The safe zone in three dimensions",
        attachment=Attachment("vtk", "VTK file, for ParaView", kernel_vtk),
        hint="Drag to turn it.",
    ),
    Card("effort", "Least effort needed", controls=[Choice("effort_order")], click=FLOCK),
    Card("recovery", "The way back to the safe zone", click=FLOCK),
    Card(
        "equilibrium",
        "Where a fixed effort settles",
        click=("egg_removal", "food_limit"),
        hint="Click to try an effort.",
    ),
)

SITUATIONS, PAPER = "Situations (made-up)", "Haidar et al. 2017"
UNMANAGED = {"juveniles": 697, "adults": 477}
PRESETS = (
    Preset(
        SITUATIONS,
        "Left alone for years, eggs only",
        UNMANAGED | {"max_egg_removal": 0.3, "max_food_limit": 0},
    ),
    Preset(
        SITUATIONS,
        "Too little effort to hold the ceiling",
        UNMANAGED | {"max_egg_removal": 0.1, "max_food_limit": 0.2},
    ),
    Preset(SITUATIONS, "After a cull of adults", {"juveniles": 690, "adults": 30, "floor": 0.7}),
    Preset(SITUATIONS, "Two districts, both managed", {"sites": "two"}),
    Preset(
        PAPER,
        "Figure 3: the flow under a fixed effort",
        {"egg_removal": 0.2, "food_limit": 0.1, "show_flow": True},
    ),
    *(
        Preset(
            PAPER,
            f"Figures 4 and 5, case {case}: {floor} to {ceiling} birds",
            {"floor": floor / 1000, "ceiling": ceiling / 1000}
            | ({"juveniles": 330, "adults": 220} if ceiling < 750 else {}),
        )
        for case, (floor, ceiling) in enumerate([(300, 800), (500, 800), (500, 600), (700, 800)], 1)
    ),
    *(
        Preset(
            PAPER,
            f"Figure {figure}: {label}",
            {"sites": "neighbour", "dispersal": dispersal, "floor": 0.7},
        )
        for figure, dispersal, label in (
            (6, "constant", "a neighbour, fixed rates of movement"),
            (7, "density", "a neighbour, more movement when crowded"),
        )
    ),
)
