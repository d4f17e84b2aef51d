"""The counts page's controls and examples."""

from components.views.form import (
    CURRENCY,
    IMPORT,
    Choice,
    Grid,
    Group,
    Pick,
    Slider,
    Switch,
    start_steps,
    terms_group,
)
from components.views.page import Preset
from models.core.messages import N_

GROUPS = (
    Group(
        N_("Your limits"), [Slider(name, high=2.5, per="today") for name in ("floor", "ceiling")]
    ),
    Group(
        N_("Your counts"),
        [
            Pick("species"),
            Choice("removal_timing"),
            Grid(
                ["history"],
                N_(
                    "Paste Year, Count and Removed from a spreadsheet, or type over these. Leave "
                    "blank what you do not know, and the removal that is still to be decided."
                ),
            ),
            Slider("counted_share", low=5, explained=True),
        ],
    ),
    Group(N_("The most effort allowed"), [Slider("max_removed_share")]),
    terms_group(),
    Group(
        N_("Plan and costs"),
        [
            Slider("horizon", explained=True),
            CURRENCY,
            Slider("removal_cost", 5, high=1000, explained=True),
        ],
    ),
    Group(
        N_("Model assumptions"),
        [
            Switch("crowding"),
            *(
                Slider(name, explained=True)
                for name in (
                    "later_error",
                    "rate_uncertainty",
                    "yearly_variation",
                    "counting_error",
                )
            ),
            Slider("band_level"),
            Slider("seed", low=1, high=50),
        ],
        folded=True,
    ),
)

SITUATIONS = N_("Situations (made-up)")
PRESETS = (
    Preset(SITUATIONS, N_("Narrow limits"), {"floor": 280, "ceiling": 350}),
    Preset(
        SITUATIONS,
        N_("Halve the herd in four years"),
        {"floor": 90, "ceiling": 180, "recover_within": 4, "horizon": 8},
    ),
    Preset(SITUATIONS, N_("Let it recover"), {"floor": 420, "ceiling": 800, "horizon": 8}),
    Preset(SITUATIONS, N_("Too few hunters"), {"ceiling": 360, "max_removed_share": 0.1}),
)

START = start_steps(
    [IMPORT, Pick("species"), Slider("counted_share", low=5, explained=True)],
    [Slider(name, high=2.5, per="today") for name in ("floor", "ceiling")],
    [Slider("max_removed_share"), CURRENCY, Slider("removal_cost", 5, high=1000, explained=True)],
    N_("It needs yearly counts, and any numbers removed. Until then it shows a made-up herd."),
)
