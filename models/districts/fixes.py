"""The changes that rescue a programme by district: more money, more time, or better counts.

Each try takes a whole search, so there are far fewer of them than in the shared search.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from models.core.advice.adviser import Adviser
from models.core.advice.choice import choose as shared_choice
from models.core.advice.fixes import NOTICEABLE, checked
from models.core.advice.levers import round_sums
from models.core.assessment import Assessment, Remedy
from models.districts.inputs import DistrictInputs
from models.districts.planning import least_budget, prospect
from models.districts.town import town_of

HEADROOM = (
    1.1,
    1.3,
    1.7,
    2.5,
)  # Budgets to try, as times the dearest year of the plan with no cap.
AnyAssessment = Assessment[DistrictInputs, Any]


def _budget(model: Adviser, now: AnyAssessment) -> Remedy | None:
    """Return a round budget that is enough, within a few steps of the least; or else the nearest.

    The search never sees the scenario's own budget, so that cannot change the sum that is voted on.
    """
    inputs = now.inputs
    ample = inputs.changed(budget=inputs.about("budget").high)
    outlook = prospect(town := town_of(ample), inputs.horizon, inputs.deadline)
    if not outlook.witness or not (least := least_budget(town, outlook.years, outlook.due)):
        return None
    if not inputs.confidence:
        return checked(model, now, "effort", {"budget": least})
    richest = checked(model, now, "effort", {"budget": ample.budget})
    scenario = model.at(ample)
    plan = scenario.plan((scenario.search.choose or shared_choice)(model, ample).caution)
    assert richest and plan and plan.costs is not None
    sums, usual = (
        round_sums(ample.budget),
        max(plan.costs[outlook.judged_from // 12 :].mean(), least),
    )
    fix = None
    for factor in HEADROOM:
        budget = sums[min(bisect_left(sums, factor * usual), len(sums) - 1)]
        fix = checked(model, now, "effort", {"budget": budget}) if budget > inputs.budget else None
        if fix and (fix.enough or (richest.unsure and _as_sure(fix, richest))):
            break
    return fix


def _as_sure(fix: Remedy, other: Remedy) -> bool:
    return (fix.chance or 0) >= (other.chance or 0) - NOTICEABLE


def _tries(model: Adviser, now: AnyAssessment) -> Iterator[Remedy | None]:
    yield _budget(model, now)
    if now.inputs.deadline and now.late and now.way_back:
        years = min(math.ceil(now.way_back) + 2 * bool(now.inputs.confidence), 30)
        yield checked(model, now, "time", {"recover_within": years})
    if now.plan and now.inputs.counting_error >= 0.02:
        error = round(now.inputs.counting_error / 2, 2)
        yield checked(model, now, "counts", {"counting_error": error})


def fixes(model: Adviser, now: AnyAssessment, number: int) -> list[Remedy]:
    """Return up to `number` changes that are enough; or else those that clearly help."""
    found: list[Remedy] = []
    for fix in filter(None, _tries(model, now)):
        if fix.enough or not now.plan or (fix.chance or 0) >= (now.chance or 0) + NOTICEABLE:
            found.append(fix)
        if sum(each.enough for each in found) == number:
            break
    return [each for each in found if each.enough] or found
