"""Culling any population that has a Leslie or stage matrix, after a tutorial by masterwu."""

from models.core.model import AnyModel, Model
from models.culling.inputs import CullingInputs
from models.culling.model import CulledClasses

MODEL: AnyModel = Model(CulledClasses)
__all__ = ["MODEL", "CullingInputs"]
