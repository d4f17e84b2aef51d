"""Anchovy and hake off Peru (Ocaña, De Lara, Oliveros-Ramos and Tam 2009)."""

from models.core.model import AnyModel, Model
from models.fishery.inputs import FisheryInputs
from models.fishery.model import AnchovyAndHake

MODEL: AnyModel = Model(AnchovyAndHake)
__all__ = ["MODEL", "FisheryInputs"]
