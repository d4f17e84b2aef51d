"""Anchovy and hake off Peru (Ocaña, De Lara, Oliveros-Ramos and Tam 2009)."""

from models.fishery.fitting import fit
from models.fishery.futures import simulator
from models.fishery.inputs import FisheryInputs
from models.fishery.model import Fishery
from models.fishery.results import results

MODEL = Fishery()
__all__ = ["MODEL", "FisheryInputs", "fit", "results", "simulator"]
