"""The base class of every model."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, Generic, TypeVar

from models.core.advice.choice import ChosenCaution, choose
from models.core.advice.fixes import fixes
from models.core.advice.levers import Lever
from models.core.arrays import Array
from models.core.assessment import Assessment, Depth
from models.core.followup import progress
from models.core.messages import N_
from models.core.sheets import DataSheet, yearly_template
from models.core.splitting import whole_parts
from models.core.statespace.posterior import Posterior
from models.core.statespace.record import next_count, track_record
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.fitted import with_fit
from models.core.uncertainty.fitting import CannotFit, Fit
from models.core.uncertainty.futures import (
    ADVISED,
    OWN_THEN_ADVISED,
    Policy,
    Simulator,
    risk,
    trial,
)
from models.core.uncertainty.inputs import UncertainInputs
from models.core.warnings import InputWarning, about_progress, doubts_about

InputsT = TypeVar("InputsT", bound=UncertainInputs)
DetailsT = TypeVar("DetailsT")


class Model(ABC, Generic[InputsT, DetailsT]):
    """A subclass gives the attributes, `appraise` and `simulator`. The rest is optional."""

    name: str
    inputs: type[InputsT]
    # The label of each policy that rivals the advice. The last one is to take no action.
    alternatives: Mapping[str, str]
    sheet: DataSheet | None = None  # The spreadsheet that it imports.
    template_headers: Sequence[str] = ()  # Released: replaces the headers that the sheet gives.
    # The range of `Caution` in which advice is sought. The gains rise, and 1 is among them.
    widest_margin = 0.5
    foresights: Sequence[float] = (0.0,)
    gains: Sequence[float] = (0.08, 0.25, 0.5, 0.7, 0.85, 1.0, 1.15, 1.4, 2.0)
    advises_quickly = False  # So quickly that the advice follows a slider.
    count_error = "counting_error"  # The input that better counts would lower.
    # The place of each fitted input among the simulator's rates; None for the model's scale.
    fitted_rates: Mapping[str, int | None] = {}
    # The inputs that only one policy uses. The first is the user's own choice.
    policy_inputs: Mapping[str, Sequence[str]] = {}
    # For each quantity, the inputs that add up to its count, in the order of the simulator's state.
    today_inputs: Sequence[Sequence[str]] = ()
    scale_input = ""  # The input that the limits are shares of.

    @abstractmethod
    def appraise(
        self, inputs: InputsT, depth: Depth, caution: Caution
    ) -> Assessment[InputsT, DetailsT]:
        """The model's own part of `assess`. It may leave the plan out of a QUICK one."""

    @abstractmethod
    def simulator(self, inputs: InputsT, caution: Caution = PLAIN) -> Simulator:
        """Its policies, for many futures at once."""

    def fit(self, inputs: InputsT) -> Fit:
        raise CannotFit(N_("This model cannot be fitted to data."))

    def filtered(self, inputs: InputsT) -> Posterior | None:
        """What its history of counts tells by itself, which gives the forecast."""
        return None

    def choose(self, inputs: InputsT) -> ChosenCaution:
        return choose(self, inputs)

    def trial(self, inputs: InputsT, caution: Caution) -> float | None:
        """Return the advice's chance in the futures that it is chosen on; None with no plan."""
        return trial(self.futures(inputs, caution), inputs)

    def warnings(self, inputs: InputsT) -> Sequence[InputWarning]:
        return ()

    def least_caution(self, inputs: InputsT) -> Caution:
        """Where the search starts, once any confidence is asked."""
        return PLAIN

    def levers(self, inputs: InputsT) -> Sequence[Lever]:
        """Its limits and efforts, for advice that falls short."""
        return ()

    def unmanaged_share(self, inputs: InputsT) -> float:
        """Where it settles if left alone, as a share of `scale_input`; 0 if that is unknown."""
        return 0.0

    def own_first_year(self, inputs: InputsT, simulator: Simulator) -> Policy | None:
        """The user's own choice, which a comparison can follow with the advice."""
        return simulator.policies.get(next(iter(self.policy_inputs), ""))

    def recounted(
        self, inputs: InputsT, counts: Sequence[float], mix: Array, year: int, done: Sequence[Any]
    ) -> dict[str, Any]:
        """The changes that make `counts` today's, in the `mix` of a simulator's state.

        They are those of a calendar `year`, after a year in which the plan's measures were `done`.
        """
        changes: dict[str, Any] = {}
        for names, count in zip(self.today_inputs, counts, strict=False):
            weights = mix[len(changes) : len(changes) + len(names)]
            changes |= zip(names, whole_parts(count, weights), strict=True)
        return changes

    def has_fine_grid(self, inputs: InputsT) -> bool:
        """Whether a FINAL assessment can differ from a PLANNED one."""
        return False

    def refine(self, inputs: InputsT, seconds: float) -> float | None:
        """Work for a while on what a FINAL assessment needs: the share done, or None at the end."""
        return None

    def template(self, inputs: InputsT) -> list[list[Any]]:
        """Return the rows of a spreadsheet for the user to fill in, headers first."""
        if self.sheet and not self.template_headers:
            return self.sheet.template(inputs)
        return yearly_template(self.template_headers)

    def summary(self, inputs: InputsT, caution: Caution = PLAIN) -> dict[str, Any]:
        """The results that take the rates to be exact, as plain numbers."""
        assessment = self.appraise(inputs, Depth.PLANNED, caution)
        plan = assessment.plan
        return {
            "viable": assessment.status == "safe",
            "recovery_years": assessment.way_back,
            "plan": plan and plan.table(assessment.quantities)[1].to_dict("list"),
        }

    @property
    def policies(self) -> tuple[str, ...]:
        """Those that a pinned option can follow."""
        return (ADVISED, *[OWN_THEN_ADVISED] * bool(self.policy_inputs), *self.alternatives)

    def assess(self, inputs: InputsT, depth: Depth = Depth.FINAL) -> Assessment[InputsT, DetailsT]:
        current = inputs.reset("adopted", "example_values")  # They have no say in the advice.
        if depth or self.advises_quickly:
            own = _advised(self, current, depth if self.has_fine_grid(inputs) else Depth.PLANNED)
        else:
            own = self.appraise(inputs.without_uncertainty(), depth, PLAIN)
            own = replace(own, warnings=[*own.warnings, *self.warnings(current)])
        progress = about_progress(inputs, [quantity.label for quantity in own.quantities])
        return replace(own, inputs=inputs, warnings=[*progress, *own.warnings])

    def with_fixes(
        self, assessment: Assessment[InputsT, DetailsT]
    ) -> Assessment[InputsT, DetailsT]:
        """They can take many times as long as the advice."""
        return replace(assessment, fixes=fixes(self, assessment) if assessment.needs_fixing else ())

    def applied_fit(self, inputs: InputsT) -> Fit | None:
        """The fit to the scenario's data, if that is where its rates come from."""
        with suppress(CannotFit):
            if inputs.has_history and (fit := self.fit(inputs)).applied(inputs):
                return fit
        return None

    def futures(self, inputs: InputsT, caution: Caution = PLAIN) -> Simulator:
        """The simulator, with the noise of any applied fit."""
        simulator = self.simulator(inputs.without_uncertainty(), caution)
        if fit := self.applied_fit(inputs):
            return with_fit(simulator, inputs, fit, self.fitted_rates, self.filtered(inputs))
        return simulator

    def results(self, inputs: InputsT) -> dict[str, Any]:
        """What `wildbounds run` prints."""
        advice = self.with_fixes(self.assess(inputs, Depth.PLANNED))
        assert advice.risk
        rule, offered = advice.rule, [fix.summary() for fix in advice.fixes or ()]
        only_unsure = advice.plan is not None and not advice.late
        results = self.summary(inputs.without_uncertainty(), advice.caution) | {
            "remedies": [] if only_unsure else offered,
            "warnings": [warning.summary() for warning in advice.warnings],
            "rule": rule and rule.summary(),
            "meets_deadline": advice.plan is not None and not advice.late,
            "uncertainty": advice.risk.summary()
            | {
                "meets_confidence": advice.plan is not None and not advice.unsure,
                "would_help": offered if only_unsure else [],
            },
        }
        if counts := self.filtered(inputs):
            results["forecast"] = vars(next_count(counts, inputs.band_level))
            results["track_record"] = track_record(counts, inputs.band_level).summary()
        if inputs.adopted:
            results["progress"] = progress.summary(inputs.adopted)
        return results | self.fit_results(inputs)

    def fit_results(self, inputs: InputsT) -> dict[str, Any]:
        try:
            return {"fit": self.fit(inputs).summary()} if inputs.has_history else {}
        except CannotFit as reason:
            return {"fit": {"error": str(reason)}}


AnyModel = Model[Any, Any]


@lru_cache(maxsize=32)
def _advised(model: AnyModel, inputs: UncertainInputs, depth: Depth) -> Assessment[Any, Any]:
    """Cached, since each of a page's slow cards asks for it again."""
    exact, choice = inputs.without_uncertainty(), model.choose(inputs)
    own = model.appraise(exact, depth, choice.caution)
    warnings = [*own.warnings, *model.warnings(inputs)]
    if fit := model.applied_fit(inputs):
        warnings += doubts_about(fit)
    return replace(
        own,
        inputs=inputs,
        depth=depth,
        warnings=warnings,
        risk=risk(model.futures(inputs, choice.caution), inputs),
        caution=choice.caution,
        surest=not choice.enough,
    )
