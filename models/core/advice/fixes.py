"""The search for input changes that give a plan, meet the deadline and reach the confidence.

Each fix is checked by working out the advice after it, so that its button keeps its promise.
"""

import math
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from operator import itemgetter
from statistics import mean
from typing import Any

from models.core.advice.adviser import Adviser
from models.core.advice.choice import choose, needed
from models.core.advice.levers import Kind, Lever, round_sums
from models.core.advice.probes import Changes, Ladder, Merit
from models.core.advice.tradeoff import margins
from models.core.assessment import Assessment, Remedy
from models.core.inputs import InputError
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.futures import ADVISED, Risk, outlooks
from models.core.uncertainty.inputs import NO_SAY, UncertainInputs
from models.core.viability.remedies import first_that_works

MOST_ENOUGH, MOST_SHORT = 3, 2  # How many fixes are offered: that are enough, or else short.
NOTICEABLE = 0.03  # The least gain in chance that is worth offering.
MORE_YEARS = 5
FIRST_TRY = 0.6  # How far up its rungs a ladder is first tried.
SUM_STRIDE = 10  # Rungs of round sums, which make a factor of about 1.4.


@lru_cache(maxsize=64)
def _advice(model: Adviser, inputs: UncertainInputs) -> dict[str, Any]:
    """Choose a scenario's advice as `assess` does, and return the fields that say how it fares.

    The safe zone and the other policies are left out, since they are slow and a fix needs neither.
    """
    scenario = model.at(inputs.without_uncertainty())
    choice = (scenario.search.choose or choose)(model, inputs)
    if (plan := scenario.plan(choice.caution)) is None:
        return {}
    simulator = model.futures(inputs, choice.caution)
    alone = replace(simulator, policies={ADVISED: simulator.policies[ADVISED]})
    risk = Risk(simulator, outlooks(alone, inputs), ())
    return {"inputs": inputs, "plan": plan, "risk": risk, "surest": not choice.enough}


def checked(
    model: Adviser, now: Assessment[Any, Any], kind: Kind, changes: Changes
) -> Remedy | None:
    """Return `changes` as a remedy with its outcome; None if they are invalid or give no plan."""
    with suppress(InputError):
        inputs = now.inputs.changed(**changes).reset(*NO_SAY)
        if fields := _advice(model, inputs):
            (name, value), *others = changes.items()
            after, years = replace(now, **fields), fields["plan"].inside_from
            outcome = after.chance, after.late, after.unsure
            return Remedy(name, value, years, dict(others), *outcome, kind)
    return None


def _first_checked(
    now: Assessment[Any, Any], ladder: Ladder, kind: Kind, place: int
) -> Remedy | None:
    """Return a rung from `place` up that is enough with its real advice, in growing strides."""
    last = len(ladder.rungs) - 1
    for each in sorted({min(place + more, last) for more in (0, 1, 3, 7, last)}):
        fix = checked(ladder.model, now, kind, ladder.rungs[each])
        if fix and fix.enough:
            return fix
    return None


def _budget_fix(model: Adviser, now: Assessment[Any, Any], name: str, kind: Kind) -> Remedy | None:
    """Return the least round budget that is enough; None if none is.

    The search never sees the scenario's own budget, so that cannot change the sum that is voted on.
    """
    inputs = now.inputs
    sums = round_sums(inputs.about(name).high)
    rungs, wanted = [{name: value} for value in sums], inputs.confidence
    # On a tight budget the widest margin leaves the rule no money, so a lesser one can be surer.
    ladder = Ladder(model, inputs.changed(**{name: 0}), rungs, wanted, shares=(0.65, 1.0))
    if not ladder.merit(len(sums) - 1).enough:
        return None
    ladder.merits.clear()  # So rich a plan's chance is no guide to the others'.
    ample = inputs.changed(**{name: sums[-1]})
    plan = model.at(ample).plan(Caution(margins(model, ample)[-1] / 2))
    usual = plan.costs.mean() if plan and plan.costs is not None else 0
    place = ladder.least_enough(bisect_left(sums, 1.3 * usual), len(sums), SUM_STRIDE) or 0
    # Chances do not rise quite steadily with the budget, so the one that failed may be higher.
    return _first_checked(now, ladder, kind, max(place, bisect_right(sums, getattr(inputs, name))))


def _shared_levers(model: Adviser, now: Assessment[Any, Any]) -> Iterator[Lever]:
    """Yield the levers of every model: more time if the early years fail, and better counts."""
    inputs, risk = now.inputs, now.risk
    assert risk and risk.advised and now.plan
    year = max(risk.simulator.since - 1, 0) // risk.simulator.steps_a_year
    early = sum(shares[year:][:1].sum() for shares in risk.advised.by_side.values())
    if hasattr(inputs, "recover_within") and (now.late or early > 1 - inputs.confidence):
        years = max(inputs.deadline, now.plan.inside_from)
        # A deadline near the horizon would raise the chance merely by judging fewer years.
        most = max(1.3 * years + 2, min(years + MORE_YEARS, now.horizon / 2))
        yield Lever("time", {"recover_within": math.ceil(most)})
    if not now.late:
        error = model.at(inputs).count_error
        yield Lever("counts", {error: getattr(inputs, error) / 4})


def _ladders(model: Adviser, now: Assessment[Any, Any]) -> Iterator[tuple[Kind, list[Changes]]]:
    """Yield each lever's kind and rungs. With no way back, the rungs start at a least change."""
    inputs = now.inputs
    if not now.remedies:
        levers = [*model.at(inputs).levers(), *(_shared_levers(model, now) if now.plan else ())]
        yield from ((each.kind, list(rungs)) for each in levers if (rungs := each.rungs(inputs)))
    for least in now.remedies:
        with suppress(InputError):
            eased = inputs.changed(**least.changes)
            own = [x for x in model.at(eased).levers() if x.utmost.keys() <= least.changes.keys()]
            utmost = {name: value for lever in own for name, value in lever.utmost.items()}
            lever = Lever(own[0].kind if own else least.kind, utmost)
            further = (least.changes | rung for rung in lever.rungs(eased))
            yield lever.kind, [least.changes, *further]


def _helps(fix: Remedy, now: Assessment[Any, Any]) -> bool:
    """Whether a fix that is not enough still does noticeably better than the scenario `now`."""
    if now.plan is None or (now.late and (fix.years or 0) < 0.9 * now.plan.inside_from):
        return True
    return not fix.late and (now.late or (fix.chance or 0) >= (now.chance or 0) + NOTICEABLE)


def _nearest(now: Assessment[Any, Any], ladders: list[tuple[Kind, Ladder]]) -> list[Remedy]:
    """Return the fixes that come nearest, where no ladder has a rung that is enough."""

    def best_of(ladder: Ladder) -> tuple[Merit, int]:
        # More is nearly always better, but the utmost can ask for a wild plan.
        ladder.merit(len(ladder.rungs) - 1)
        return max((merit, place) for place, merit in ladder.merits.items())

    found = []
    for kind, ladder in sorted(ladders, key=lambda p: best_of(p[1])[0], reverse=True)[:MOST_SHORT]:
        best, top = best_of(ladder)
        # Past some point a lever adds nothing, so it is not pushed further.
        nearly = Merit(best.planned, False, 1.05 * best.years_early, best.chance - 0.01)
        places = range(top, -1, -3)[::-1]
        place = first_that_works(places, lambda n: ladder.merit(n) >= nearly)  # noqa: B023
        changes = ladder.rungs[top if place is None else place]
        if best.planned and (fix := checked(ladder.model, now, kind, changes)):
            found += [fix] if fix.enough or _helps(fix, now) else []
    found = [fix for fix in found if fix.enough] or found
    return sorted(found, key=lambda fix: (fix.late, -(fix.chance or 0), fix.years))


def fixes(model: Adviser, now: Assessment[Any, Any], number: int = MOST_ENOUGH) -> Sequence[Remedy]:
    """Return up to `number` fixes that are enough, smallest first; or else those that come nearest.

    A change's size is the share of its ladder that it climbs. A budget of any size is offered.
    """
    inputs, today, gain = now.inputs, None if now.late else now.chance, now.caution.gain
    ladders = [
        (kind, Ladder(model, inputs, rungs, needed(inputs.confidence), gain, today))
        for kind, rungs in _ladders(model, now)
    ]
    enough, hopeful = list[tuple[float, Remedy]](), list[tuple[float, int, Kind, Ladder]]()
    budgets = model.at(inputs).budgets
    for kind, ladder in sorted(ladders, key=lambda pair: pair[1].name not in budgets):
        if not (room := number - len(enough)):
            break
        rungs = ladder.rungs
        if ladder.name in budgets:
            if fix := _budget_fix(model, now, ladder.name, kind):
                enough.append((mean(rung[fix.name] <= fix.value for rung in rungs), fix))
            continue
        # A change that is larger than those which already fill the list would not be shown.
        most = hopeful[room - 1][0] if len(hopeful) >= room else 1
        place = ladder.least_enough(int(FIRST_TRY * len(rungs)), math.ceil(most * len(rungs)))
        if place is not None:
            insort(hopeful, ((place + 1) / len(rungs), place, kind, ladder), key=itemgetter(0))
    for size, place, kind, ladder in hopeful:
        if len(enough) < number and (fix := _first_checked(now, ladder, kind, place)):
            enough.append((size, fix))
    return [fix for _, fix in sorted(enough, key=itemgetter(0))] or _nearest(now, ladders)
