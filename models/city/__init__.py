"""A city's pigeon programme, in things that it can buy, within a yearly budget."""

from models.city.inputs import CityInputs
from models.city.model import CityPigeons
from models.core.model import AnyModel, Model

MODEL: AnyModel = Model(CityPigeons)
__all__ = ["MODEL", "CityInputs"]
