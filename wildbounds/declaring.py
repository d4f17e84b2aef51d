"""The classes and functions with which a user declares a model. docs/own-model.md shows how."""

from models.core.inputs import choice, number, share, switch
from models.core.parts import Band, Budget, Measure, Rate, Rival, State
from models.core.population import Population
from wildbounds.own_inputs import PlanInputs as Inputs
from wildbounds.own_inputs import money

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
