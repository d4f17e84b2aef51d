"""The fishery page's controls, cards and examples."""

from components import sureness
from components.controls import Choice, Group, Slider, Text
from components.page import FIT, SURENESS, Card, Preset

RENAMED = {"Anchovy": "prey_name", "Hake": "predator_name"}


def _pair(prey: str, predator: str, prey_reach: float, predator_reach: float) -> list[Slider]:
    """Their ends follow κ and 1/α, so that they suit other species too."""
    return [
        Slider(prey, high=prey_reach, per="anchovy_crowding"),
        Slider(predator, high=predator_reach, per="predation", inverse=True),
    ]


GROUPS = (
    Group("Today's stocks", _pair("anchovy", "hake", 0.6, 1.8)),
    Group(
        "What must hold every year",
        [
            *_pair("min_anchovy", "min_hake", 0.4, 1.2),
            *_pair("min_anchovy_catch", "min_hake_catch", 0.15, 0.4),
        ],
    ),
    Group("Your proposed quota", _pair("anchovy_quota", "hake_quota", 0.2, 0.6)),
    Group(
        "Try a fixed effort", [Slider("anchovy_effort", high=150), Slider("hake_effort", high=150)]
    ),
    Group(
        "The advice",
        [
            Slider("horizon"),
            Slider("hake_weight", explained=True),
            Slider("safety_margin", explained=True),
            *(
                Slider(name, step=5, high=1000, explained=True)
                for name in ("anchovy_cost", "hake_cost")
            ),
        ],
    ),
    Group(
        "Other species",
        [Text("prey_name"), Text("predator_name")],
        folded=True,
        note="Enter their own rates below, too.",
    ),
    sureness.controls(Slider("bad_year", explained=True)),
    Group(
        "Model assumptions",
        [
            Slider("anchovy_growth", step=0.01, explained=True),
            Slider(
                "anchovy_crowding", step=500_000, low=5_000_000, high=150_000_000, explained=True
            ),
            Slider("hake_survival", step=0.005, high=0.995, explained=True),
            Slider("predation", step=0.01, low=0.1, high=5, explained=True),
            Slider("conversion", step=0.001, low=0.005, high=0.2, explained=True),
        ],
        folded=True,
    ),
)

CARDS = (
    Card(
        "kernel", "The safe zone", click=("anchovy", "hake"), hint="Click to move today's stocks."
    ),
    Card(
        "quotas",
        "This year's safe quotas",
        click=("anchovy_quota", "hake_quota"),
        hint="Click to try a quota.",
    ),
    FIT,
    Card("recovery", "The way back", wide=True),
    Card("policies", "When and why each policy fails", wide=True),
    *SURENESS,
    Card("prey_stock", "Prey stock"),
    Card("predator_stock", "Predator stock"),
    Card("prey_catch", "Prey catch"),
    Card("predator_catch", "Predator catch"),
    Card("prey_yield", "Largest lasting prey catch", controls=[Choice("traded_floor")]),
    Card("predator_yield", "Largest lasting predator catch"),
    Card("plan", "The advised quotas"),
    Card("equilibria", "Equilibria under the fixed effort"),
)

SITUATIONS, PAPER = "Situations (made-up stocks)", "Ocaña et al. 2009"
PRESETS = (
    Preset(PAPER, "Figure 2: the paper's thresholds", {}),
    Preset(PAPER, "The 2006 quotas", {"anchovy_quota": 4_250_000, "hake_quota": 55_000}),
    Preset(
        PAPER,
        "The largest catches of equation (21)",
        {"min_anchovy_catch": 5_399_000, "min_hake_catch": 56_800},
    ),
    Preset(SITUATIONS, "Anchovy depleted", {"anchovy": 2_500_000}),
    Preset(SITUATIONS, "Too many hake", {"hake": 950_000}),
    Preset(
        SITUATIONS,
        "A hungry anchovy fleet",
        {"min_anchovy_catch": 6_000_000, "anchovy_quota": 6_500_000},
    ),
    Preset(SITUATIONS, "A hungry hake fleet", {"min_hake_catch": 180_000, "hake_quota": 180_000}),
    Preset(SITUATIONS, "More than the sea can give", {"min_anchovy_catch": 8_000_000}),
)
