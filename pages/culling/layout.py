"""The culling page's controls and examples."""

from components.views.form import (
    COUNT_YEAR,
    CURRENCY,
    IMPORT,
    Group,
    Jump,
    Slider,
    TableTotal,
    When,
    own_quota_group,
    start_steps,
    terms_group,
    uncertainty_group,
)
from components.views.page import Preset
from models.core.messages import N_, Nv_

HERDS = [
    When("given_as", [kind], [TableTotal(table, N_("All animals"))])
    for kind, table in (("matrix", "population"), ("life_table", "life_table"))
]
GROUPS = (
    Group(
        N_("Your population"),
        [*HERDS, Jump("table", N_("Edit the counts and rates"))],
        note=N_("It opens on a teaching example of feral pigeons, not on field data."),
    ),
    Group(N_("Your limits"), [Slider(name, high=3, per="total") for name in ("floor", "ceiling")]),
    Group(N_("The most effort allowed"), [Slider("max_cull_share")]),
    terms_group(),
    own_quota_group("total"),
    Group(
        N_("Reach a size by a year"),
        [Slider("target_size", high=3, per="total"), Slider("target_year", high=30)],
    ),
    Group(
        N_("The plan"),
        [
            COUNT_YEAR,
            Slider("horizon"),
            Slider("safety_margin", explained=True),
            CURRENCY,
            Slider("removal_cost", high=500, explained=True),
        ],
    ),
    uncertainty_group(),
)


SITUATIONS = N_("Situations (made-up)")
SMALL = {"floor": 100, "ceiling": 900, "target_size": 200}
DEER = [
    [Nv_("Calves"), 300, 0.7, 0, 1, True],
    [Nv_("Yearlings"), 200, 0.9, 0.15, 1, False],
    [Nv_("Adults"), 600, 0.92, 0.45, 12, False],
]
PRESETS = (
    Preset(N_("The tutorial"), N_("Feral pigeons"), {}),
    Preset(SITUATIONS, N_("Too few hands"), {"max_cull_share": 0.15}),
    Preset(
        SITUATIONS,
        N_("Long-lived deer, from a life table"),
        {
            "given_as": "life_table",
            "life_table": DEER,
            "spared_from": "every_plan",
            "floor": 600,
            "ceiling": 1000,
            "target_size": 800,
        },
    ),
    Preset(
        SITUATIONS,
        N_("A three-year cycle"),
        SMALL | {"matrix": [[0, 0, 6], [0.5, 0, 0], [0, 0.4, 0]], "population": [100, 100, 100]},
    ),
    Preset(
        SITUATIONS,
        N_("A declining population"),
        SMALL | {"matrix": [[0, 1.2], [0.3, 0.4]], "population": [300, 200]},
    ),
)

START = start_steps(
    [IMPORT, *HERDS],
    [Slider(name, high=3, per="total") for name in ("floor", "ceiling")],
    [Slider("max_cull_share"), CURRENCY, Slider("removal_cost", high=500, explained=True)],
    N_("It needs a life table or a matrix. Until then its rates are a teaching example's."),
)
