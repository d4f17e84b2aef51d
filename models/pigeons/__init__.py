"""Urban pigeons under egg removal and food limitation (Haidar, Alvarez and Prévot 2017)."""

from models.core.model import AnyModel, Model
from models.pigeons.inputs import PigeonInputs
from models.pigeons.model import UrbanPigeons

MODEL: AnyModel = Model(UrbanPigeons)
__all__ = ["MODEL", "PigeonInputs"]
