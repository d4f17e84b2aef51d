"""The plans that a council would ask about, beside the advice: no killing, and a cheaper one."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from models.core.assessment import Assessment, Depth, Remedy
from models.core.model import AnyModel
from models.core.uncertainty.spending import Spending

LESS_SURE = 0.2  # By how much the confidence is lowered, in the first try for a cheaper plan.
SAVING = 0.02  # The least share of the cost that is worth a separate option.


@dataclass(frozen=True)
class Alternative:
    """The advice on other terms. `fix` is what else had to change for it to meet the terms."""

    assessment: Assessment[Any, Any]
    fix: Remedy | None = None


def without_killing(model: AnyModel, advice: Assessment[Any, Any]) -> Alternative | None:
    """Plan with only the measures that spare lives; None if there are none, or none is killed."""
    inputs = advice.inputs.changed(**model.population.without_killing)
    if inputs == advice.inputs:
        return None
    gentle = model.assess(inputs, Depth.PLANNED)
    if advice.plan and gentle.plan and np.array_equal(advice.plan.amounts, gentle.plan.amounts):
        return None
    # More effort leaves the aim as it is, so that the two plans can be compared. Money comes first.
    fixes = [f for f in model.with_fixes(gentle).fixes or () if f.kind == "effort" and not f.late]
    in_time = gentle.plan is not None and not gentle.late
    useful = (fix for fix in fixes if fix.enough or not in_time)
    if fix := max(useful, key=lambda each: inputs.about(each.name).money, default=None):
        return Alternative(model.assess(inputs.changed(**fix.changes), Depth.PLANNED), fix)
    return Alternative(gentle)


def gains(other: Spending, usual: Spending, harvest: bool) -> bool:
    """Whether `other` costs enough less than `usual` to matter; for a `harvest`, catches more."""
    if harvest:
        return other.handled.median > (1 + SAVING) * usual.handled.median
    return other.total.median < (1 - SAVING) * usual.total.median


def cheaper(model: AnyModel, advice: Assessment[Any, Any], harvest: bool) -> Alternative | None:
    """Plan for less confidence, or for none if that gains nothing; None if neither is in time."""
    assert advice.spending
    found, asked = None, min(advice.inputs.confidence, advice.chance or 0)
    margins = [name for name, _ in advice.inputs if advice.inputs.about(name).role == "margin"]
    for confidence in (round(max(asked - LESS_SURE, 0), 1), 0):
        inputs = advice.inputs.changed(confidence=confidence, **dict.fromkeys(margins, 0))
        other = model.assess(inputs, Depth.PLANNED)
        if other.spending is None or other.late:
            continue
        found = Alternative(other)
        if gains(other.spending, advice.spending, harvest):
            break
    return found
