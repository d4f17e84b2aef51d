"""Urban pigeons under egg removal and food limitation (Haidar, Alvarez and Prévot 2017)."""

from models.pigeons.evidence import fit, simulator
from models.pigeons.inputs import PigeonInputs
from models.pigeons.results import results
from models.registry import Model

MODEL = Model("pigeons", PigeonInputs, results, simulator, fit)
