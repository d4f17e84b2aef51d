"""Each built-in model's released class and functions, made from its declaration."""

from collections.abc import Callable
from typing import Any

from compat.stage_model import StageModel
from models.core.assessment import Remedy
from models.core.model import Model
from models.core.registry import MODEL_NAMES, find_model
from models.core.uncertainty.caution import PLAIN, Caution


def _released_class(title: str, name: str) -> type[Any]:
    model = find_model(name)
    members = {"population": model.population, "name": name, "inputs": model.inputs}
    return type(title, (StageModel if name in ("goats", "culling") else Model,), members)


def _simulator(name: str) -> Callable[..., Any]:
    def simulator(inputs: Any, caution: Caution = PLAIN) -> Any:
        return find_model(name).simulator(inputs, caution)

    return simulator


def _results(name: str) -> Callable[..., Any]:
    def results(inputs: Any, caution: Caution = PLAIN) -> dict[str, Any]:
        return find_model(name).summary(inputs, caution)

    return results


def measures_of(inputs: Any) -> list[Any]:
    """Return the column of each measure at each managed pigeon site."""
    return find_model("pigeons").at(inputs).columns


def linked_remedies(inputs: Any) -> list[Remedy]:
    """Return the least change of each limit after which a steady effort holds linked sites."""
    return list(find_model("pigeons").at(inputs).least_changes())


def woodpigeon_remedies(inputs: Any) -> dict[str, float]:
    """Return the least change of each limit after which a steady effort holds the woodpigeons."""
    return {each.name: each.value for each in find_model("woodpigeon").at(inputs).least_changes()}


for _name in MODEL_NAMES:
    _title = "Woodpigeons" if _name == "woodpigeon" else _name.capitalize()
    globals()[_title] = _released_class(_title, _name)
    globals()[f"{_name}_simulator"] = _simulator(_name)
    globals()[f"{_name}_results"] = _results(_name)
