"""The fishery page's controls and examples."""

from dataclasses import replace

from components.views.form import (
    COUNT_YEAR,
    CURRENCY,
    IMPORT,
    Group,
    Slider,
    Text,
    start_steps,
    terms_group,
    uncertainty_group,
)
from components.views.page import Preset
from models.core.messages import N_


def _pair(prey: str, predator: str, prey_reach: float, predator_reach: float) -> list[Slider]:
    """Build a slider for each species. Their ends follow κ and 1/α, so they suit other species."""
    return [
        Slider(prey, high=prey_reach, per="anchovy_crowding"),
        Slider(predator, high=predator_reach, per="predation", inverse=True),
    ]


GROUPS = (
    Group(N_("Today's stocks"), _pair("anchovy", "hake", 0.6, 1.8)),
    Group(
        N_("What must hold every year"),
        [
            *_pair("min_anchovy", "min_hake", 0.4, 1.2),
            *_pair("min_anchovy_catch", "min_hake_catch", 0.15, 0.4),
        ],
    ),
    Group(N_("Try a fixed quota"), _pair("anchovy_quota", "hake_quota", 0.2, 0.6)),
    terms_group(),
    Group(
        N_("Try a fixed effort"),
        [Slider("anchovy_effort", high=150), Slider("hake_effort", high=150)],
    ),
    Group(
        N_("The advice"),
        [
            COUNT_YEAR,
            Slider("horizon"),
            Slider("hake_weight", explained=True),
            Slider("safety_margin", explained=True),
            CURRENCY,
            *(
                Slider(name, step=5, high=1000, explained=True)
                for name in ("anchovy_cost", "hake_cost")
            ),
        ],
    ),
    Group(
        N_("Other species"),
        [Text("prey_name"), Text("predator_name")],
        folded=True,
        note=N_("Enter their own rates below, too."),
    ),
    uncertainty_group(
        Slider("bad_year", explained=True),
        note=N_("Once a fit to your data is applied, its doubt and scatter replace the first two."),
    ),
    Group(
        N_("Model assumptions"),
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


SITUATIONS, PAPER = N_("Situations (made-up stocks)"), N_("Ocaña et al. 2009")
PRESETS = (
    Preset(PAPER, N_("Figure 2: the paper's limits"), {}),
    Preset(PAPER, N_("The 2006 quotas"), {"anchovy_quota": 4_250_000, "hake_quota": 55_000}),
    Preset(
        PAPER,
        N_("The paper's largest lasting catches"),
        {"min_anchovy_catch": 5_399_000, "min_hake_catch": 56_800},
    ),
    Preset(SITUATIONS, N_("Anchovy depleted"), {"anchovy": 2_500_000}),
    Preset(SITUATIONS, N_("Too many hake"), {"hake": 950_000}),
    Preset(
        SITUATIONS,
        N_("A hungry anchovy fleet"),
        {"min_anchovy_catch": 6_000_000, "anchovy_quota": 6_500_000},
    ),
    Preset(
        SITUATIONS, N_("A hungry hake fleet"), {"min_hake_catch": 180_000, "hake_quota": 180_000}
    ),
    Preset(SITUATIONS, N_("More than the sea can give"), {"min_anchovy_catch": 8_000_000}),
)

START = start_steps(
    [*_pair("anchovy", "hake", 0.6, 1.8), IMPORT],
    _pair("min_anchovy", "min_hake", 0.4, 1.2),
    _pair("min_anchovy_catch", "min_hake_catch", 0.15, 0.4),
    N_("The rates are Peru's until you import stocks and catches, and apply their fit."),
)
START[-1] = replace(START[-1], title=N_("What must the fleets land?"))
