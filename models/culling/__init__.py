"""Culling any population that has a Leslie or stage matrix, after a tutorial by masterwu."""

from models.culling.futures import simulator
from models.culling.inputs import CullingInputs
from models.culling.model import Culling
from models.culling.results import results

MODEL = Culling()
__all__ = ["MODEL", "CullingInputs", "results", "simulator"]
