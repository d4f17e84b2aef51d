"""Woodpigeons under shooting and egg removal (O'Regan et al. 2012). It counts females."""

from models.registry import Model
from models.woodpigeon.evidence import fit, simulator
from models.woodpigeon.inputs import WoodpigeonInputs
from models.woodpigeon.results import results

MODEL = Model("woodpigeon", WoodpigeonInputs, results, simulator, fit)
