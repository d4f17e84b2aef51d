"""Inputs that the stage-matrix models share."""

from typing import Literal

from models.evidence.inputs import UncertainInputs, price
from models.inputs import choice, number, share, text
from models.tables import Column

MOST_ANIMALS = 1e9
NAME = Column("Class", "text", blank="")
COUNT = Column("Count", "count", high=MOST_ANIMALS)
SURVIVAL = Column("Survival")
YEARS = Column("Years in class", "whole", 1, 100, blank=1)
GROUP = r"^(females|males|rest|[1-9][0-9]{0,2})?$", "females, males, rest or a class's number"


class StageInputs(UncertainInputs):
    horizon: int = number(15, "Years ahead", 1, 50, "years")
    safety_margin: float = share(
        0.3,
        "Safety margin",
        0.5,
        help="The share of the band that the plan keeps clear at each edge, where it can.",
    )
    removal_cost: float = price(50, "Cost of a removal", "an animal")
    slice_x: str = text("", "Across", *GROUP)
    slice_y: str = text("", "Up", *GROUP)
    influence: Literal["elasticity", "sensitivity"] = choice(
        "elasticity", "Measure", {"elasticity": "Elasticity", "sensitivity": "Sensitivity"}
    )
