"""Woodpigeons under shooting and egg removal (O'Regan et al. 2012). It counts females."""

from models.core.model import AnyModel, Model
from models.woodpigeon.inputs import WoodpigeonInputs
from models.woodpigeon.model import FarmWoodpigeons

MODEL: AnyModel = Model(FarmWoodpigeons)
__all__ = ["MODEL", "WoodpigeonInputs"]
