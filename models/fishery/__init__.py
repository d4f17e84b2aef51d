"""Anchovy and hake off Peru (Ocaña, De Lara, Oliveros-Ramos and Tam 2009)."""

from models.fishery.evidence import fit, simulator
from models.fishery.inputs import FisheryInputs
from models.fishery.results import results
from models.registry import Model

MODEL = Model(
    "fishery",
    FisheryInputs,
    results,
    simulator,
    fit,
    policies=("advised", "fixed_quota", "fixed_effort", "least_catches", "no_fishing"),
)
