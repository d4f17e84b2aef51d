"""The woodpigeon page's controls and examples."""

from components.views.form import (
    COUNT_YEAR,
    CURRENCY,
    FIT_REPLACES,
    IMPORT,
    Group,
    Month,
    Range,
    Slider,
    Total,
    start_steps,
    terms_group,
    uncertainty_group,
)
from components.views.page import Preset
from models.core.messages import N_
from models.woodpigeon.inputs import AGES

BIRDS = Total(N_("Birds of both sexes"), AGES, high=4, per="baseline", times=2)
GROUPS = (
    Group(
        N_("Today's flock, on 1 October"),
        [BIRDS, Total(N_("All females"), AGES, high=4, per="baseline")],
        note=N_("The model follows the females, who are half of the birds."),
    ),
    Group(N_("Your limits"), [Range("floor", "ceiling", of="baseline", high=300)]),
    Group(
        N_("The most effort allowed"),
        [
            Slider("max_shooting"),
            Slider("max_egg_removal"),
            Month("shooting_time"),
        ],
    ),
    terms_group(),
    Group(
        N_("Females by age"),
        [Slider(age, high=end, per="baseline") for age, end in zip(AGES, (3, 1, 0.7), strict=True)],
        folded=True,
    ),
    Group(N_("Try a fixed effort"), [Slider("shooting"), Slider("egg_removal")]),
    Group(N_("Aim for a decline"), [Slider("wanted_decline"), Slider("wanted_years")]),
    Group(
        N_("Plan and costs"),
        [
            COUNT_YEAR,
            Slider("horizon"),
            CURRENCY,
            *(
                Slider(name, step=0.1, high=20, explained=True)
                for name in ("shot_cost", "egg_cost")
            ),
            Slider("safety_margin"),
        ],
    ),
    uncertainty_group(note=FIT_REPLACES),
    Group(
        N_("Model assumptions"),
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


PAPER, SITUATIONS = N_("O'Regan et al. 2012"), N_("Situations (made-up)")
PRESETS = (
    Preset(
        PAPER,
        N_("Figure 2: 100 of each age"),
        dict.fromkeys(AGES, 100) | {"baseline": 311.5, "ceiling": 1.5},
    ),
    Preset(PAPER, N_("Figure 4: juveniles compete as equals"), {"c01": 0.5, "c02": 0.5}),
    Preset(
        PAPER, N_("Figure 6: five daughters a year"), {"fecundity": 5, "floor": 1, "ceiling": 3}
    ),
    Preset(PAPER, N_("Figure 8: shooting a quarter"), {"shooting": 0.25}),
    Preset(
        SITUATIONS,
        N_("Already within limits"),
        {"fledglings": 450, "one_year_olds": 150, "two_year_olds": 100},
    ),
    Preset(
        SITUATIONS, N_("Shooting only in February"), {"shooting_time": 4 / 12, "max_egg_removal": 0}
    ),
    Preset(SITUATIONS, N_("Too few guns"), {"max_shooting": 0.05, "max_egg_removal": 0}),
)

START = start_steps(
    [BIRDS, IMPORT],
    [Range("floor", "ceiling", of="baseline", high=300, times=2)],
    [Slider("max_shooting"), Slider("max_egg_removal"), Month("shooting_time")],
    N_("Count on 1 October. The answer is in females, who are half of these birds."),
)
