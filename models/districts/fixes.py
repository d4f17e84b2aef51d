"""The changes that rescue a programme by district: more money, more time, or better counts.

Each try takes a whole search, so there are far fewer of them than in the shared search.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator
from typing import Any

from models.core.advice.adviser import Adviser
from models.core.advice.choice import chance_of
from models.core.advice.fixes import NOTICEABLE, checked
from models.core.advice.levers import round_sums
from models.core.assessment import Assessment, Remedy
from models.core.uncertainty.inputs import NO_SAY
from models.core.viability.remedies import first_that_works
from models.districts.choice import on_a_tight_budget
from models.districts.inputs import DistrictInputs
from models.districts.planning import least_budget, prospect
from models.districts.town import town_of

STRIDES = (0, 3, 8, 16)  # Round sums past the one that the drafts point to, to check in turn.
HEADROOM = 4  # The dearest budget that is tried, as times the dearest year of a plan with no cap.
AnyAssessment = Assessment[DistrictInputs, Any]


def _budget(model: Adviser, now: AnyAssessment) -> Remedy | None:
    """Return about the least round budget that is enough, or past which money helps no more.

    The search never sees the scenario's own budget, so that cannot change the sum that is voted on.
    """
    inputs = now.inputs.reset(*NO_SAY)
    ample = inputs.changed(budget=inputs.about("budget").high)
    outlook = prospect(town := town_of(ample), inputs.horizon, inputs.deadline)
    if not outlook.witness or not (least := least_budget(town, outlook.years, outlook.due)):
        return None
    if not inputs.confidence:
        return checked(model, now, "effort", {"budget": least})
    scenario = model.at(ample)
    assert scenario.search.choose
    plan = scenario.plan(caution := scenario.search.choose(model, ample).caution)
    assert plan and plan.costs is not None
    sums = [n for n in round_sums(min(HEADROOM * plan.costs.max(), ample.budget)) if n >= least]
    wanted = min(inputs.confidence, chance_of(model, ample, caution) - NOTICEABLE)
    never_enough = wanted < inputs.confidence - NOTICEABLE
    wider = on_a_tight_budget(caution)

    def is_sure(place: int) -> bool:
        tighter = inputs.changed(budget=sums[place])
        return any(chance_of(model, tighter, each) >= wanted for each in (wider, caution))

    first = first_that_works(range(0, len(sums), 2), is_sure) if sums else None
    if first is None or (never_enough and sums[first] <= inputs.budget):
        return None
    fix, first = None, max(first, bisect_right(sums, inputs.budget))
    for budget in (sums[first + more] for more in STRIDES if first + more < len(sums)):
        fix = checked(model, now, "effort", {"budget": budget})
        if fix and (fix.enough or never_enough):
            break
    return fix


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
