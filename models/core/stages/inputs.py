"""Inputs that the stage-matrix models share."""

from functools import partial
from typing import Literal

from models.core.inputs import choice, number, share, text
from models.core.messages import N_, Nc_
from models.core.table_inputs import ColumnSpec
from models.core.uncertainty.inputs import (
    EXAMPLE,
    UncertainInputs,
    count_year,
    deadline,
    price,
    safety_margin,
)

MOST_ANIMALS = 1e9
NAME = ColumnSpec(N_("Class"), "text", blank="")
COUNT = ColumnSpec(Nc_("of a class", "Count"), "count", high=MOST_ANIMALS)
SURVIVAL = ColumnSpec(N_("Survival"))
YEARS = ColumnSpec(N_("Years in class"), "whole", 1, 100, blank=1)
GROUP = r"^(females|males|rest|[1-9][0-9]{0,2})?$", N_("females, males, rest or a class's number")
OWN_CHOICE = N_("Pin it under Compare to see how it does. It does not change the advice.")

# Kinds of input that both models declare: a number of animals, and a cap on the share taken.
animals = partial(number, low=0, high=MOST_ANIMALS, unit=N_("animals"))
most_taken = partial(
    share, help=N_("In one year, of the animals there after its births."), source=EXAMPLE
)


class StageInputs(UncertainInputs):
    """The horizon, deadline, margin, price and plot choices of a stage-matrix model."""

    horizon: int = number(15, N_("Years ahead"), 1, 50, N_("years"))
    recover_within: int = deadline()
    count_year: int | None = count_year()
    safety_margin: float = safety_margin()
    own_removal: float = animals(
        0, N_("Animals to take this year"), help=OWN_CHOICE, role="uncertainty"
    )
    removal_cost: float = price(50, N_("Cost of a removal"), N_("an animal"))
    slice_x: str = text("", N_("Across"), *GROUP, role="display")
    slice_y: str = text("", N_("Up"), *GROUP, role="display")
    influence: Literal["elasticity", "sensitivity"] = choice(
        "elasticity",
        Nc_("of influence", "Measure"),
        {"elasticity": N_("Elasticity"), "sensitivity": N_("Sensitivity")},
        role="display",
    )
