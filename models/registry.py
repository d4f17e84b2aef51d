"""The models that scenarios can name."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from models.inputs import InputError, Inputs, quoted

MODEL_NAMES = ("pigeons", "fishery", "goats", "culling", "woodpigeon")


@dataclass(frozen=True)
class Model:
    """A model package exports one of these as `MODEL`."""

    name: str
    inputs: type[Inputs]
    results: Callable[[Any], dict[str, Any]]


def find_model(name: object) -> Model:
    """Import on demand, so that a command pays only for the model it runs."""
    if name not in MODEL_NAMES:
        known = ", ".join(MODEL_NAMES)
        raise InputError({"model": f"It must be one of {known}, not {quoted(name)}."})
    model: Model = import_module(f"models.{name}").MODEL
    return model
