"""The models that scenarios can name."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from models.evidence.fitting import CannotFit, Fit
from models.evidence.futures import Simulator, summary
from models.evidence.inputs import UncertainInputs
from models.inputs import InputError, quoted

MODEL_NAMES = ("pigeons", "fishery", "goats", "culling", "woodpigeon")


@dataclass(frozen=True)
class Model:
    """A model package exports one of these as `MODEL`."""

    name: str
    inputs: type[UncertainInputs]
    certain_results: Callable[[Any], dict[str, Any]]
    simulator: Callable[[Any], Simulator]
    fit: Callable[[Any], Fit] | None = None
    policies: tuple[str, ...] = ("advised", "fixed_effort", "do_nothing")  # That a pin can follow.

    def applied_fit(self, inputs: UncertainInputs) -> Fit | None:
        """The fit to the scenario's data, if that is where its rates come from."""
        with suppress(CannotFit):
            if self.fit and inputs.has_history and (fit := self.fit(inputs)).applied(inputs):
                return fit
        return None

    def results(self, inputs: UncertainInputs) -> dict[str, Any]:
        certain = inputs.certain()
        found = self.certain_results(certain) | {
            "uncertainty": summary(self.simulator(certain), inputs)
        }
        if self.fit and inputs.has_history:
            try:
                found["fit"] = self.fit(inputs).summary()
            except CannotFit as reason:
                found["fit"] = {"error": str(reason)}
        return found


def find_model(name: object) -> Model:
    """Import on demand, so that a command pays only for the model it runs."""
    if name not in MODEL_NAMES:
        known = ", ".join(MODEL_NAMES)
        raise InputError({"model": f"It must be one of {known}, not {quoted(name)}."})
    model: Model = import_module(f"models.{name}").MODEL
    return model
