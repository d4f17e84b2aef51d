"""Adding a user's own model to this process, from its class or from its file."""

import sys
import traceback
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from models.core.inputs import InputError
from models.core.model import AnyModel, Model
from models.core.population import Population
from models.core.registry import MODEL_NAMES, add_model, added_models
from wildbounds._checking import checked_inputs

ROUTES = ("assets", "healthz", "vendor")  # Addresses that a model's page would hide.


def declared_model(kind: Any) -> AnyModel:
    """Check a user's `Population` class, add it, and return it as a model."""
    if known := [each for each in added_models() if each.population is kind]:
        return known[0]
    inputs = checked_inputs(kind)
    model: AnyModel = Model(kind)
    model.inputs = inputs
    if model.name in (*MODEL_NAMES, *ROUTES):
        raise InputError(
            {kind.__name__: f"The name {model.name!r} is taken. Give it another `name`."}
        )
    add_model(model)
    return model


def models_in_file(path: Path) -> list[AnyModel]:
    """Run a Python file, and add each model that it defines.

    Only whoever starts the process may name the file: never a scenario, a link or an upload.
    """
    spec = spec_from_file_location(f"_wildbounds_model_{path.stem}", path)
    if not (path.is_file() and spec and spec.loader):
        raise InputError({"--model": f"{path} is not a Python file."})
    sys.modules[spec.name] = module = module_from_spec(spec)
    sys.path.append(str(path.resolve().parent))  # Last, so that its neighbours hide none of ours.
    try:
        spec.loader.exec_module(module)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {each.lineno}" for each in frames if each.filename == spec.origin]
        cause = f"{path}{''.join(lines[-1:])}: {type(error).__name__}: {error}"
        raise InputError({"--model": cause}) from None
    classes = (each for each in vars(module).values() if isinstance(each, type))
    own = [c for c in classes if issubclass(c, Population) and c.__module__ == spec.name]
    # A base class that holds what several models share is no model itself.
    if not (kinds := [c for c in own if c.limits or not c.__subclasses__()]):
        raise InputError({"--model": f"{path} defines no subclass of `wildbounds.Population`."})
    return [declared_model(kind) for kind in kinds]
