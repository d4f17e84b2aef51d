"""Urban pigeons under egg removal and food limitation (Haidar, Alvarez and Prévot 2017)."""

from models.pigeons.fitting import fit
from models.pigeons.futures import simulator
from models.pigeons.inputs import PigeonInputs
from models.pigeons.model import Pigeons
from models.pigeons.results import results

MODEL = Pigeons()
__all__ = ["MODEL", "PigeonInputs", "fit", "results", "simulator"]
