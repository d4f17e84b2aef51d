"""The base class of every model."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Any, Generic, TypeVar

from models.assessment import Assessment, Depth
from models.messages import N_
from models.sheets import Sheet
from models.uncertainty import futures
from models.uncertainty.fitting import CannotFit, Fit
from models.uncertainty.futures import ADVISED, Simulator
from models.uncertainty.inputs import UncertainInputs
from models.warnings import InputWarning, doubts_about

InputsT = TypeVar("InputsT", bound=UncertainInputs)
DetailsT = TypeVar("DetailsT")


class Model(ABC, Generic[InputsT, DetailsT]):
    """A subclass gives the attributes, `appraise` and `simulator`. The rest is optional."""

    name: str
    inputs: type[InputsT]
    # The label of each policy that rivals the advice. The last one is to take no action.
    alternatives: Mapping[str, str]
    # The kind of spreadsheet that it imports, and the headers of a yearly one's template.
    sheet: Sheet | None = None
    template_headers: Sequence[str] = ()

    @abstractmethod
    def appraise(self, inputs: InputsT, depth: Depth) -> Assessment[InputsT, DetailsT]:
        """The model's own part of `assess`. It may leave the plan out of a QUICK one."""

    @abstractmethod
    def simulator(self, inputs: InputsT) -> Simulator:
        """Its policies, for many futures at once."""

    def fit(self, inputs: InputsT) -> Fit:
        raise CannotFit(N_("This model cannot be fitted to data."))

    def warnings(self, inputs: InputsT) -> Sequence[InputWarning]:
        return ()

    def refine(self, inputs: InputsT, seconds: float) -> float | None:
        """Work for a while on what a FINAL assessment needs: the share done, or None at the end."""
        return None

    def template(self, inputs: InputsT) -> list[list[Any]]:
        """Rows of a spreadsheet to fill in."""
        years = range(date.today().year - 11, date.today().year + 1)
        blanks = [""] * len(self.template_headers)
        return [["year", *self.template_headers], *([year, *blanks] for year in years)]

    def summary(self, inputs: InputsT) -> dict[str, Any]:
        """The results that take the rates to be exact, as plain numbers."""
        assessment = self.assess(inputs, Depth.PLANNED)
        plan = assessment.plan
        return {
            "viable": assessment.status == "safe",
            "recovery_years": assessment.way_back,
            "remedies": [
                {"name": remedy.name, "value": remedy.value} for remedy in assessment.remedies
            ],
            "plan": plan and plan.table(assessment.quantities)[1].to_dict("list"),
        }

    @property
    def policies(self) -> tuple[str, ...]:
        """Those that a pinned option can follow."""
        return (ADVISED, *self.alternatives)

    def assess(self, inputs: InputsT, depth: Depth = Depth.FINAL) -> Assessment[InputsT, DetailsT]:
        exact = inputs.without_uncertainty()
        own = _kept_appraisal(self, exact, depth) if depth else self.appraise(exact, depth)
        warnings = [*own.warnings, *self.warnings(inputs)]
        if depth and (fit := self.applied_fit(inputs)):
            warnings += doubts_about(fit, inputs)
        risk = futures.risk(self.simulator(exact), inputs) if depth is Depth.FINAL else None
        return replace(own, inputs=inputs, depth=depth, warnings=warnings, risk=risk)

    def applied_fit(self, inputs: InputsT) -> Fit | None:
        """The fit to the scenario's data, if that is where its rates come from."""
        with suppress(CannotFit):
            if inputs.has_history and (fit := self.fit(inputs)).applied(inputs):
                return fit
        return None

    def results(self, inputs: InputsT) -> dict[str, Any]:
        """What `wildbounds run` prints."""
        exact = inputs.without_uncertainty()
        results = self.summary(exact)
        results["uncertainty"] = futures.summary(self.simulator(exact), inputs)
        if inputs.has_history:
            try:
                results["fit"] = self.fit(inputs).summary()
            except CannotFit as reason:
                results["fit"] = {"error": str(reason)}
        return results


AnyModel = Model[Any, Any]


@lru_cache(maxsize=32)
def _kept_appraisal(model: AnyModel, inputs: UncertainInputs, depth: Depth) -> Assessment[Any, Any]:
    """Each of a page's slow cards asks for it again."""
    return model.appraise(inputs, depth)
