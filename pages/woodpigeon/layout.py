"""The woodpigeon page's controls, cards and examples."""

from components import sureness
from components.controls import Choice, Group, Range, Slider, Total
from components.page import FIT, SURENESS, Card, Preset
from models.woodpigeon.inputs import AGES

GROUPS = (
    Group(
        "Females on 1 October",
        [
            Total("All females", AGES, high=4, per="baseline"),
            *(
                Slider(age, high=end, per="baseline")
                for age, end in zip(AGES, (3, 1, 0.7), strict=True)
            ),
        ],
        note="The model counts females: enter half your birds.",
    ),
    Group("Your limits", [Range("floor", "ceiling", of="baseline", high=300)]),
    Group(
        "The most you can do",
        [
            Slider("max_shooting"),
            Slider("max_egg_removal"),
            Slider("shooting_time", explained=True),
        ],
    ),
    Group("Try a fixed effort", [Slider("shooting"), Slider("egg_removal")]),
    Group("Aim for a decline", [Slider("wanted_decline"), Slider("wanted_years")]),
    Group(
        "Plan and costs",
        [
            Slider("horizon"),
            *(
                Slider(name, step=0.1, high=20, explained=True)
                for name in ("shot_cost", "egg_cost")
            ),
            Slider("safety_margin"),
        ],
    ),
    sureness.controls(),
    Group(
        "Model assumptions",
        [
            Slider("baseline", step=50, low=100, high=10_000, explained=True),
            Slider("fecundity", step=0.05, high=6, explained=True),
            *(Slider(name, step=0.01, explained=True) for name in ("c01", "c02")),
            Slider("juvenile_survival", low=10, high=70, explained=True),
            Slider("adult_survival", low=30, high=90, explained=True),
        ],
        folded=True,
    ),
)

CARDS = (
    Card(
        "kernel",
        "The safe zone",
        controls=[Slider("two_year_olds", high=0.7, per="baseline")],
        click=AGES[:2],
        hint="Click to move today's females.",
    ),
    Card("time", "Females on each 1 October"),
    FIT,
    Card("plan", "The advised plan", wide=True),
    *SURENESS,
    Card("goal", "What it takes to reach your decline", wide=True),
    Card("seasons", "Through the year"),
    Card("recovery", "The way back to the safe zone", click=AGES[:2]),
    Card("decline", "Decline against effort"),
    Card("months", "Shooting: how much, and when"),
    Card("equilibrium", "The equilibrium"),
    Card("causes", "Why are they increasing?"),
    Card("competition", "If juveniles feel less competition", controls=[Choice("compared")]),
    Card("fecundity", "If more young fledge"),
)

PAPER, SITUATIONS = "O'Regan et al. 2012", "Situations (made-up)"
PRESETS = (
    Preset(
        PAPER,
        "Figure 2: 100 of each age",
        dict.fromkeys(AGES, 100) | {"baseline": 311.5, "ceiling": 1.5},
    ),
    Preset(PAPER, "Figure 4: juveniles compete as equals", {"c01": 0.5, "c02": 0.5}),
    Preset(PAPER, "Figure 6: five daughters a year", {"fecundity": 5, "floor": 1, "ceiling": 3}),
    Preset(PAPER, "Figure 8: shooting a quarter", {"shooting": 0.25}),
    Preset(
        SITUATIONS,
        "Already within limits",
        {"fledglings": 450, "one_year_olds": 150, "two_year_olds": 100},
    ),
    Preset(
        SITUATIONS, "Shooting only in February", {"shooting_time": 4 / 12, "max_egg_removal": 0}
    ),
    Preset(SITUATIONS, "Too few guns", {"max_shooting": 0.05, "max_egg_removal": 0}),
)
