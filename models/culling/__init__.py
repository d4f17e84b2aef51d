"""Culling any population that has a Leslie or stage matrix, after a tutorial by masterwu."""

from models.culling.evidence import simulator
from models.culling.inputs import CullingInputs
from models.culling.results import results
from models.registry import Model

MODEL = Model(
    "culling", CullingInputs, results, simulator, policies=("advised", "cull_all", "do_nothing")
)
