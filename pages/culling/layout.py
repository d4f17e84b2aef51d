"""The culling page's controls, cards and examples."""

from components import sureness
from components.controls import Choice, Control, Group, Jump, Pick, Slider, Switch, When
from components.grids import Grid
from components.page import SURENESS, Card, Preset

GROUPS = (
    Group(
        "Your population",
        [Jump("table", "Edit the counts and rates")],
        note="It opens on a teaching example of feral pigeons, not on field data.",
    ),
    Group("Your limits", [Slider(name, high=3, per="total") for name in ("floor", "ceiling")]),
    Group("The most you can do", [Slider("max_cull_share")]),
    Group(
        "Reach a size by a year",
        [Slider("target_size", high=3, per="total"), Slider("target_year", high=30)],
    ),
    Group(
        "The plan",
        [
            Slider("horizon"),
            Slider("safety_margin", explained=True),
            Slider("removal_cost", high=500, explained=True),
        ],
    ),
    sureness.controls(),
)

PASTE = (
    "Type in a cell, or click one and paste from a spreadsheet. Spared classes are left out of "
    "“Cull chosen classes”."
)
MATRIX = Grid(
    ["class_names", "population", "spared", "newborn", "matrix"],
    f"{PASTE} Each “From” column gives what one animal of that class adds to each row's class "
    "next year. Entries in newborn rows are births.",
)
LIFE_TABLE = Grid(
    ["life_table"],
    f"{PASTE} Survival is yearly. Births are the young of each animal that are alive at the next "
    "count. Animals die when their years in the last class end.",
)
TABLE_CONTROLS: list[Control] = [
    Choice("given_as"),
    When("given_as", ["matrix"], [MATRIX, Switch("diagonal_births")]),
    When("given_as", ["life_table"], [LIFE_TABLE]),
]
CARDS = (
    Card("time", "The population over time"),
    Card("kernel", "The safe zone", controls=[Pick("slice_x"), Pick("slice_y")]),
    Card("table", "Counts and rates", wide=True, controls=TABLE_CONTROLS),
    Card("options", "Four ways to stop the growth", wide=True),
    Card("plan", "The fewest culls that keep your limits"),
    Card("steady", "Culling all classes alike"),
    *SURENESS,
    Card("target", "Reaching the target size", wide=True),
    Card("influence", "What drives the growth", wide=True, controls=[Choice("influence")]),
)

SITUATIONS = "Situations (made-up)"
SMALL = {"floor": 100, "ceiling": 900, "target_size": 200}
DEER = [
    ["Calves", 300, 0.7, 0, 1, True],
    ["Yearlings", 200, 0.9, 0.15, 1, False],
    ["Adults", 600, 0.92, 0.45, 12, False],
]
PRESETS = (
    Preset("The tutorial", "Feral pigeons", {}),
    Preset(SITUATIONS, "Too few hands", {"max_cull_share": 0.15}),
    Preset(
        SITUATIONS,
        "Long-lived deer, from a life table",
        {
            "given_as": "life_table",
            "life_table": DEER,
            "floor": 600,
            "ceiling": 1000,
            "target_size": 800,
        },
    ),
    Preset(
        SITUATIONS,
        "A three-year cycle",
        SMALL | {"matrix": [[0, 0, 6], [0.5, 0, 0], [0, 0.4, 0]], "population": [100, 100, 100]},
    ),
    Preset(
        SITUATIONS,
        "A declining population",
        SMALL | {"matrix": [[0, 1.2], [0.3, 0.4]], "population": [300, 200]},
    ),
)
