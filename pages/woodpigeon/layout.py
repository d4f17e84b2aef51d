"""The woodpigeon page's controls and examples."""

from dataclasses import replace
from typing import Any

from components.views.form import (
    COUNT_YEAR,
    CURRENCY,
    FIT_REPLACES,
    IMPORT,
    Choice,
    Control,
    Group,
    Month,
    Range,
    Slider,
    Total,
    When,
    start_steps,
    terms_group,
    uncertainty_group,
)
from components.views.page import Preset
from models.core.messages import N_
from models.woodpigeon.goal import WINTER
from models.woodpigeon.inputs import AGES, PER_FEMALE, WoodpigeonInputs

BIRDS = Total(N_("Birds of both sexes"), AGES, high=4, per="baseline", times=PER_FEMALE)
AIM = Choice("aim", labelled=False)
DECLINE, YEARS = Slider("wanted_decline", high=90), Slider("wanted_years", high=15)
LIMITS = Range("floor", "ceiling", of="baseline", high=300, times=PER_FEMALE)
MEASURES = [Slider("max_shooting"), Slider("max_egg_removal"), Month("shooting_time")]
IN_WINTER = {"shooting_time": WINTER}  # The default date is in the nesting season.
GROUPS = (
    Group(N_("Today's flock, on 1 October"), [BIRDS]),
    Group(N_("Your limits"), [AIM, When("aim", ["decline"], [DECLINE, YEARS]), LIMITS]),
    Group(N_("The most effort allowed"), MEASURES),
    terms_group(),
    Group(
        N_("Birds by age"),
        [Slider(age, high=end, per="baseline") for age, end in zip(AGES, (6, 2, 1.4), strict=True)],
        folded=True,
        note=N_("The model follows the females, who are half of the birds."),
    ),
    Group(N_("Try a fixed effort"), [Slider("shooting"), Slider("egg_removal")]),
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
            Slider("baseline", step=100, low=200, high=20_000, explained=True),
            Slider("fecundity", step=0.05, high=6, explained=True),
            *(Slider(name, step=0.01, explained=True) for name in ("c01", "c02")),
            Slider("juvenile_survival", low=10, high=70, explained=True),
            Slider("adult_survival", low=30, high=90, explained=True),
        ],
        folded=True,
    ),
)


def _example(group: str, label: str, **inputs: Any) -> Preset:
    """Declare an example that shoots in winter, with the limits that any aim sets."""
    parsed = WoodpigeonInputs.parse(IN_WINTER | inputs)
    return Preset(group, label, parsed.model_dump(exclude_defaults=True))


PAPER, SITUATIONS = N_("O'Regan et al. 2012"), N_("Situations (made-up)")
PRESETS = (
    _example(
        PAPER,
        N_("Figure 2: 100 of each age"),
        **dict.fromkeys(AGES, 100),
        baseline=311.5,
        ceiling=1.5,
    ),
    _example(PAPER, N_("Figure 4: juveniles compete as equals"), c01=0.5, c02=0.5),
    _example(PAPER, N_("Figure 6: five daughters a year"), fecundity=5, floor=1, ceiling=3),
    # The paper's figure shoots on the year's last day, so the advice is to take eggs instead.
    _example(
        PAPER,
        N_("Figure 8: shooting a quarter"),
        shooting=0.25,
        shooting_time=1,
        max_shooting=0,
        max_egg_removal=0.6,
    ),
    _example(SITUATIONS, N_("40% fewer in 5 years"), aim="decline"),
    _example(
        SITUATIONS,
        N_("Already within limits"),
        fledglings=450,
        one_year_olds=150,
        two_year_olds=100,
    ),
    _example(SITUATIONS, N_("Shooting only in February"), max_egg_removal=0),
    _example(SITUATIONS, N_("Too few guns"), max_shooting=0.05, max_egg_removal=0),
)


def _start() -> list[Group]:
    """Build the guided start, in which an aim's years take the place of the deadline."""
    aim: list[Control] = [AIM, When("aim", ["decline"], [DECLINE]), LIMITS]
    count, limits, terms, measures = start_steps(
        [BIRDS, IMPORT], aim, MEASURES, N_("Count on 1 October.")
    )
    deadline, *others = terms.controls
    years = When("aim", ["limits"], [deadline]), When("aim", ["decline"], [YEARS])
    return [count, limits, replace(terms, controls=[*years, *others]), measures]


START = _start()
