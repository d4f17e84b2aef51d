"""A city's pigeon programme by district, on one yearly budget."""

from models.core.model import AnyModel, Model
from models.districts.inputs import DistrictInputs
from models.districts.model import Districts

MODEL: AnyModel = Model(Districts)
__all__ = ["MODEL", "DistrictInputs"]
