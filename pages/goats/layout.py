"""The goat page's controls, cards and examples."""

from components import sureness
from components.controls import Choice, Group, Jump, Pick, Range, Slider, When
from components.grids import Grid
from components.page import SURENESS, Card, Preset

GROUPS = (
    Group(
        "Your herd",
        [
            Jump("table", "Edit the counts, rates and target"),
            Slider("capacity", step=10, low=100, high=6000),
        ],
    ),
    Group(
        "Your limits",
        [
            Range("floor", "ceiling", of="capacity", high=150),
            Slider("min_mature_males", high=0.25, per="capacity"),
        ],
    ),
    Group(
        "The most you can do",
        [Slider("max_hunted_share"), Slider("max_restocking", high=0.15, per="capacity")],
    ),
    Group(
        "The plan",
        [
            Choice("aim"),
            Slider("horizon"),
            Slider("safety_margin"),
            *(
                Slider(name, step=5, high=1000, explained=True)
                for name in ("removal_cost", "restocking_cost")
            ),
        ],
    ),
    Group(
        "The study's method",
        [
            Choice("strain_rule"),
            When(
                "strain_rule",
                ["set"],
                [Slider("hunting_strain", step=0.5, high=40, explained=True)],
            ),
            When("strain_rule", ["solved"], [Slider("capacity_year")]),
            Slider("tolerance", step=0.5, low=0.5, high=25, explained=True),
        ],
    ),
    sureness.controls(),
)

TABLE = Grid(
    ["classes"],
    "Type in a cell, or click one and paste from a spreadsheet. List each sex from young to old. "
    "Survival is "
    "yearly; natality is young born to each animal in a year.",
)
CARDS = (
    Card("time", "The herd over time"),
    Card("kernel", "The safe zone", controls=[Pick("slice_x"), Pick("slice_y")]),
    Card("plan", "The advised plan, in whole animals"),
    Card("study", "The study's plan"),
    Card("table", "Life table and target", wide=True, controls=[TABLE]),
    *SURENESS,
    Card("pyramid", "Ages and sexes"),
    Card("harvest", "The sustainable harvest"),
    Card("method", "How the study's method steers", wide=True),
    Card("influence", "What drives the growth", wide=True, controls=[Choice("influence")]),
)

STUDY, SITUATIONS = "The Muela de Cortes study", "Situations (made-up)"
PRESETS = (
    Preset(STUDY, "Steering with no hunting (Table 3)", {"hunting_strain": 0}),
    Preset(STUDY, "Reach the capacity in year 6", {"strain_rule": "solved"}),
    Preset(SITUATIONS, "Restocking allowed", {"max_restocking": 80}),
    Preset(SITUATIONS, "Hunting for mature males", {"aim": "males"}),
    Preset(SITUATIONS, "A small, overfull reserve", {"capacity": 600, "max_hunted_share": 0.2}),
    Preset(SITUATIONS, "Too few hunters", {"max_hunted_share": 0.05}),
)
