"""The classes and functions with which a user declares a model. docs/own-model.md shows how."""

from models.core.general.inputs import PlanInputs as Inputs
from models.core.general.inputs import money
from models.core.inputs import choice, number, share, switch
from models.core.parts import Band, Budget, Measure, Rate, Rival, State
from models.core.population import Population

__all__ = [
    "Band",
    "Budget",
    "Inputs",
    "Measure",
    "Population",
    "Rate",
    "Rival",
    "State",
    "choice",
    "money",
    "number",
    "share",
    "switch",
]
