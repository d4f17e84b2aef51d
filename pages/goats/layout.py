"""The goat page's controls and examples."""

from components.views.form import (
    COUNT_YEAR,
    CURRENCY,
    IMPORT,
    Choice,
    Group,
    Jump,
    Range,
    Slider,
    TableTotal,
    When,
    own_quota_group,
    start_steps,
    terms_group,
    uncertainty_group,
)
from components.views.page import Preset
from models.core.messages import N_

HERD = TableTotal("classes", N_("All animals"))
GROUPS = (
    Group(
        N_("Your herd"),
        [
            HERD,
            Jump("table", N_("Edit the counts, rates and target")),
            Slider("capacity", step=10, low=100, high=6000),
        ],
    ),
    Group(
        N_("Your limits"),
        [
            Range("floor", "ceiling", of="capacity", high=150),
            Slider("min_mature_males", high=0.25, per="capacity"),
        ],
    ),
    Group(
        N_("The most effort allowed"),
        [Slider("max_hunted_share"), Slider("max_restocking", high=0.15, per="capacity")],
    ),
    terms_group(),
    own_quota_group("capacity"),
    Group(
        N_("The plan"),
        [
            Choice("aim"),
            COUNT_YEAR,
            Slider("horizon"),
            Slider("safety_margin"),
            CURRENCY,
            *(
                Slider(name, step=5, high=1000, explained=True)
                for name in ("removal_cost", "restocking_cost")
            ),
        ],
    ),
    Group(
        N_("The study's method"),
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
        folded=True,
    ),
    uncertainty_group(),
)


STUDY, SITUATIONS = N_("The Muela de Cortes study"), N_("Situations (made-up)")
PRESETS = (
    Preset(STUDY, N_("Steering with no hunting"), {"hunting_strain": 0}),
    Preset(STUDY, N_("Reach the capacity in year 6"), {"strain_rule": "solved"}),
    Preset(SITUATIONS, N_("Restocking allowed"), {"max_restocking": 80}),
    Preset(SITUATIONS, N_("Hunting for mature males"), {"aim": "males"}),
    Preset(SITUATIONS, N_("A small, overfull reserve"), {"capacity": 600, "max_hunted_share": 0.2}),
    Preset(SITUATIONS, N_("Too few hunters"), {"max_hunted_share": 0.05}),
)

START = start_steps(
    [HERD, Slider("capacity", step=10, low=100, high=6000), IMPORT],
    [
        Range("floor", "ceiling", of="capacity", high=150),
        Slider("min_mature_males", high=0.25, per="capacity"),
    ],
    [Slider("max_hunted_share"), Slider("max_restocking", high=0.15, per="capacity")],
    N_("The rates are those of Spanish ibex until you import a life table."),
)
