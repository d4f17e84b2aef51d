"""The models that scenarios can name: the built-in ones, and any that this process has added."""

import sys
import traceback
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from models.core.checking import checked_inputs
from models.core.inputs import InputError
from models.core.messages import N_, quoted
from models.core.model import AnyModel
from models.core.model import Model as Facade  # `Model` here is a released name: see compat.
from models.core.population import Population

MODEL_NAMES = ("counts", "city", "pigeons", "fishery", "goats", "culling", "woodpigeon")
ROUTES = ("assets", "healthz", "vendor")  # Addresses that a model's page would hide.
_added: dict[str, AnyModel] = {}


def add_model(model: AnyModel) -> None:
    """Let scenarios name a model from outside this package. It replaces any that was added so."""
    if model.name in MODEL_NAMES:
        raise ValueError(f"There is already a model called {model.name!r}.")
    _added[model.name] = model


def added_models() -> list[AnyModel]:
    """List the models from outside this package."""
    return list(_added.values())


def declared_model(kind: Any) -> AnyModel:
    """Check a user's `Population` class, add it, and return it as a model."""
    if known := [each for each in _added.values() if each.population is kind]:
        return known[0]
    inputs = checked_inputs(kind)
    model: AnyModel = Facade(kind)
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


def find_model(name: object) -> AnyModel:
    """Return the model of that name. It is imported on demand, so a command pays for one only."""
    if name not in (names := (*MODEL_NAMES, *_added)):
        reason = N_(
            "It must be one of {names}, not {name}.", names=", ".join(names), name=quoted(name)
        )
        raise InputError({"model": reason})
    return _added.get(str(name)) or import_module(f"..{name}", __package__).MODEL
