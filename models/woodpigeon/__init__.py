"""Woodpigeons under shooting and egg removal (O'Regan et al. 2012). It counts females."""

from models.woodpigeon.fitting import fit
from models.woodpigeon.futures import simulator
from models.woodpigeon.inputs import WoodpigeonInputs
from models.woodpigeon.model import Woodpigeons
from models.woodpigeon.results import results

MODEL = Woodpigeons()
__all__ = ["MODEL", "WoodpigeonInputs", "fit", "results", "simulator"]
