"""The counts model, in the shape that all models share."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from models.core.advice.choice import ChosenCaution
from models.core.advice.levers import Lever, harder, wider
from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Depth, Plan, Projection, Quantity
from models.core.messages import N_, Nn_
from models.core.model import Model
from models.core.sheets import RemovalSheet
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import ADVISED
from models.core.warnings import InputWarning, OffPlan
from models.counts.advice import MIDDLE, QuotaAdvice, advice_for, advise
from models.counts.choice import choose
from models.counts.doubts import ExampleLimits, FutureCount, doubts, lasting, odd_removal
from models.counts.futures import REMOVAL, simulator, trial_chance
from models.counts.herd import today_of
from models.counts.inputs import CountsInputs
from models.counts.kernel import SafeZone, safe_zone
from models.counts.outliers import FarCount
from models.counts.quotas import QuotaRisk, listed_quotas, quota_risk
from models.counts.results import estimates
from models.counts.withholding import reason_to_withhold

ANIMALS = Nn_("{n} animal", "{n} animals")
CountsAssessment = Assessment[CountsInputs, QuotaAdvice]


def _projections(inputs: CountsInputs, advice: QuotaAdvice) -> dict[str, Projection]:
    course, quotas = advice.course, np.array([0, inputs.own_quota])
    sizes = [np.full(2, advice.today.size)]
    for _ in range(inputs.horizon):
        sizes.append(course.herd.grown(sizes[-1] - quotas))
    paths = dict(zip(("do_nothing", "fixed_quota"), np.transpose(sizes), strict=True))
    if advice.inside_from is not None or course.removals.any():
        name = "best_effort" if advice.inside_from is None else ADVISED
        paths[name] = course.sizes[: inputs.horizon + 1, 0]
    return {name: Projection.yearly(path) for name, path in paths.items()}


def _failing_edge(inputs: CountsInputs) -> Literal["floor", "ceiling", "either"]:
    """Name the limit that cannot be kept; "either" if a plan for typical years was given up,
    because in other years its removals break the floor."""
    best = advise(inputs, None)
    if best.inside_from is not None:
        return "either"
    if (best.course.sizes > inputs.ceiling * (1 + 1e-9)).any() and not best.ends_too_low:
        return "ceiling"
    return "floor"


def _still_holds(warning: InputWarning, inputs: CountsInputs) -> bool:
    """Adopting a plan or accepting the example's numbers makes its limits the user's own; and a
    count that a review recorded may since have been corrected in the table."""
    if isinstance(warning, OffPlan):
        return inputs.counts.get(warning.point.year) == warning.point.count
    if isinstance(warning, FutureCount):  # A review may be tried out ahead of its year.
        return not (inputs.adopted and inputs.adopted.reviews)
    marks = inputs.example_values
    accepted = marks is not None and not {"floor", "ceiling"} <= dict(marks).keys()
    return not (isinstance(warning, ExampleLimits) and (inputs.adopted or accepted))


class Counts(Model[CountsInputs, QuotaAdvice]):
    name = "counts"
    inputs = CountsInputs
    alternatives = {
        "fixed_quota": N_("Your quota, every year"),
        "best_effort": N_("The best you can do"),
        "do_nothing": N_("Remove none"),
    }
    sheet = RemovalSheet()
    # A lower gain can be as sure in the model's own futures, but is deaf to a real crash.
    widest_margin, gains = MIDDLE, (0.85, 1.0, 1.2, 1.5)
    advises_quickly, count_error = True, "later_error"
    policy_inputs = {"fixed_quota": ("quota",)}
    simulator = staticmethod(simulator)

    def appraise(self, inputs: CountsInputs, depth: Depth, caution: Caution) -> CountsAssessment:
        advice = advice_for(inputs, caution)
        course, today = advice.course, advice.today
        herd = Quantity(N_("Animals"), ANIMALS, today.size, inputs.floor, inputs.ceiling)
        breach, paths = Breach.today([herd]), _projections(inputs, advice)
        known = Assessment(inputs, advice, "safe", [herd], paths, breach, start_year=today.year)
        if fault := reason_to_withhold(inputs):
            idle = {"do_nothing": paths["do_nothing"]}
            return replace(known, status="unknown", projections=idle, breach=None, withheld=fault)
        if advice.inside_from is None:
            # It is a forecast from doubtful rates, and never a certainty.
            breach = breach or Breach(herd, _failing_edge(inputs))
            doubtful = breach.year != 0 or advise(inputs, None).inside_from is not None
            return replace(known, status="impossible", breach=breach, close_call=doubtful)
        costs = inputs.removal_cost * course.removals[:, 0]
        return replace(
            known,
            status="recoverable" if breach else "safe",
            way_back=advice.way_back or None,
            plan=Plan([REMOVAL], course.removals, course.sizes[1:], costs, advice.inside_from),
            warnings=lasting(course.herd),
        )

    def assess(self, inputs: CountsInputs, depth: Depth = Depth.FINAL) -> CountsAssessment:
        assessment = super().assess(inputs, depth)
        rest = [each for each in assessment.warnings if _still_holds(each, inputs)]
        return replace(assessment, warnings=rest)

    def choose(self, inputs: CountsInputs) -> ChosenCaution:
        return ChosenCaution() if reason_to_withhold(inputs) else choose(self, inputs)

    def trial(self, inputs: CountsInputs, caution: Caution) -> float | None:
        planned = advice_for(inputs, caution).inside_from is not None
        return trial_chance(inputs, caution) if planned else None

    def filtered(self, inputs: CountsInputs) -> Posterior:
        return today_of(inputs).fit

    def recounted(
        self,
        inputs: CountsInputs,
        counts: Sequence[float],
        mix: Array,
        year: int,
        done: Sequence[Any],
    ) -> dict[str, Any]:
        rows = {int(row[0] or 0): list(row) for row in inputs.history}
        rows.setdefault(year, [year, None, None])[1] = counts[0]
        if done and done[0] is not None:
            when = year - (inputs.removal_timing == "after")
            rows.setdefault(when, [when, None, None])[2] = done[0]
        return {"history": [rows[when] for when in sorted(rows)]}

    def levers(self, inputs: CountsInputs) -> Sequence[Lever]:
        limits = wider(inputs, "floor", "ceiling", today_of(inputs).size)
        return limits + harder(inputs, "max_removed_share")

    def warnings(self, inputs: CountsInputs) -> Sequence[InputWarning]:
        if fault := reason_to_withhold(inputs):
            # An odd removal may be the cause. Other doubts would be about a fit that is not used.
            return [fault, *odd_removal(inputs)]
        return list(doubts(inputs))

    def summary(self, inputs: CountsInputs, caution: Caution = PLAIN) -> dict[str, Any]:
        advice, fault = advice_for(inputs, caution), reason_to_withhold(inputs)
        order = {
            "year": advice.today.year,
            "removal": 0.0 if fault else advice.removal,
            "keeps_limits": not fault and advice.inside_from is not None,
            "withheld": fault and fault.summary()["kind"],
        }
        return super().summary(inputs, caution) | {"advice": order}

    def results(self, inputs: CountsInputs) -> dict[str, Any]:
        results = super().results(inputs)
        if fault := reason_to_withhold(inputs):
            results["uncertainty"] |= {"chance": {"do_nothing": None}, "influences": []}
            # A far count widens the forecast, as it should. The filter passes over a zero.
            if not (isinstance(fault, FarCount) and fault.count):
                results["forecast"] |= dict.fromkeys(("low", "median", "high"))
        return results

    def fit_results(self, inputs: CountsInputs) -> dict[str, Any]:
        assessment, none = self.assess(inputs), np.empty(0)
        figures: dict[str, Any] = {e.name: e.summary() for e in estimates(inputs)}
        if assessment.withheld:
            risk, zone = QuotaRisk(*[none] * 6), SafeZone(none, none, none, None, None)
            figures = {name: dict.fromkeys(band) for name, band in figures.items()}
        else:
            risk = quota_risk(inputs, listed_quotas(inputs, assessment.details.removal))
            zone = safe_zone(inputs, assessment.caution)
        return {
            "risk": risk.summary(),
            "safe_zone": zone.summary(),
            "estimates": figures,
            "warnings": [warning.summary() for warning in assessment.warnings],
        }
