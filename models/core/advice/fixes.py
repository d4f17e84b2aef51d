"""Changes that give a plan, meet the deadline and reach the confidence, or come nearest to it.

Each is the outcome of assessing the changed scenario, so a button shows what it promised.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from models.core.advice.adviser import Adviser
from models.core.advice.choice import best_foresight, chance_of, margins, needed
from models.core.advice.levers import Kind, Lever, halfway
from models.core.assessment import Assessment, Depth, Remedy
from models.core.caching import resumable_cache
from models.core.inputs import InputError
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.futures import ADVISED
from models.core.uncertainty.inputs import UncertainInputs

MOST_ENOUGH, MOST_SHORT = 4, 2
NOTICEABLE = 0.03  # The least gain in chance that is worth offering.
MORE_YEARS = 5
CLOSE_SUM = 1.08  # A sum that is offered is within this factor of one that fell short.
Changes = Mapping[str, float]


@dataclass(frozen=True, order=True)
class Merit:
    """A quick estimate of how a changed scenario fares. The greater is the better."""

    planned: bool = False
    enough: bool = False
    years_early: float = 0.0  # Zero if it is in time.
    chance: float = 0.0


@resumable_cache(1024)
def _way_back(model: Adviser, inputs: UncertainInputs) -> float | None:
    simulator = model.futures(inputs.without_uncertainty(), Caution())
    return simulator.ledger.back_in or 0.0 if ADVISED in simulator.policies else None


def _merit(model: Adviser, now: Assessment[Any, Any], changes: Changes) -> Merit:
    try:
        inputs = now.inputs.changed(**changes)
    except InputError:
        return Merit()
    if (years := _way_back(model, inputs)) is None:
        return Merit()
    if inputs.deadline and years > inputs.deadline + 1e-9:
        return Merit(True, False, inputs.deadline - years)
    chance, wanted = 0.0, needed(inputs.confidence)
    foresight = best_foresight(model, inputs) if inputs.confidence else 0.0
    for margin in (margins(model, inputs)[-1], None):
        if chance < wanted:
            caution = Caution(margin, now.caution.gain, foresight)
            chance = max(chance, chance_of(model, inputs, caution))
    return Merit(True, chance >= wanted, 0.0, chance)


@lru_cache(maxsize=256)
def _outcome(model: Adviser, inputs: UncertainInputs) -> Remedy | None:
    """Still without its changes."""
    changed = model.assess(inputs, Depth.PLANNED)
    if changed.plan is None:
        return None
    return Remedy("", 0, changed.plan.inside_from, {}, changed.chance, changed.late, changed.unsure)


def _checked(
    model: Adviser, inputs: UncertainInputs, kind: Kind, changes: Changes
) -> Remedy | None:
    with suppress(InputError):
        if outcome := _outcome(model, inputs.changed(**changes)):
            (name, value), *others = changes.items()
            return replace(outcome, name=name, value=value, along_with=dict(others), kind=kind)
    return None


def _trimmed(model: Adviser, inputs: UncertainInputs, fix: Remedy, too_little: float) -> Remedy:
    """Money is voted on, so a sum is narrowed down between the rungs."""
    while inputs.about(fix.name).money and fix.value > CLOSE_SUM * too_little + 2:
        value = halfway(inputs, fix.name, too_little, fix.value)
        less = _checked(model, inputs, fix.kind, fix.changes | {fix.name: value})
        fix, too_little = (less, too_little) if less and less.enough else (fix, value)
    return fix


def _shared_levers(model: Adviser, now: Assessment[Any, Any]) -> Iterator[Lever]:
    """More time is offered only where the first judged year is the trouble."""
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
    """Where there is no way back, each starts from one of the model's least changes."""
    inputs = now.inputs
    if not now.remedies:
        for lever in (
            *model.at(inputs).levers(),
            *(_shared_levers(model, now) if now.plan else ()),
        ):
            yield lever.kind, list(lever.rungs(inputs))
    for least in now.remedies:
        with suppress(InputError):
            eased = inputs.changed(**least.changes)
            own = [x for x in model.at(eased).levers() if x.utmost.keys() <= least.changes.keys()]
            utmost = {name: value for lever in own for name, value in lever.utmost.items()}
            lever = Lever(own[0].kind if own else least.kind, utmost)
            further = (least.changes | rung for rung in lever.rungs(eased))
            yield lever.kind, [least.changes, *further]


def _helps(fix: Remedy, now: Assessment[Any, Any]) -> bool:
    if now.plan is None or (now.late and (fix.years or 0) < 0.9 * now.plan.inside_from):
        return True
    return not fix.late and (now.late or (fix.chance or 0) >= (now.chance or 0) + NOTICEABLE)


def fixes(model: Adviser, now: Assessment[Any, Any]) -> Sequence[Remedy]:
    """Those that are enough, the smallest change first; if none is, the best of the rest."""
    enough, short = [], []
    for kind, rungs in _ladders(model, now):

        def merit(changes: Changes) -> Merit:
            return _merit(model, now, changes)

        if not rungs:
            continue
        # More is nearly always better, but the utmost can ask for a wild plan.
        if not merit(rungs[-1]).enough:
            half = rungs[: len(rungs) // 2 + 1]
            rungs = half if merit(half[-1]) > merit(rungs[-1]) else rungs
        if not merit(rungs[-1]).enough:
            short.append((merit(rungs[-1]), kind, rungs))
            continue
        first = bisect_left(rungs[:-1], True, key=lambda changes: merit(changes).enough)
        # A limit right at today's number is a dip: it is judged at once, with no time to move.
        first -= 2 if first > 1 and merit(rungs[first - 2]).enough else 0
        for place in range(first, len(rungs)):
            if (fix := _checked(model, now.inputs, kind, rungs[place])) and fix.enough:
                too_little = rungs[max(place - 1, 0)][fix.name]
                enough.append((place, _trimmed(model, now.inputs, fix, too_little)))
                break
        else:
            short.append((merit(rungs[-1]), kind, rungs))
    if enough:
        return [fix for _, fix in sorted(enough, key=lambda pair: pair[0])[:MOST_ENOUGH]]
    nearest = []
    for best, kind, rungs in sorted(short, key=lambda entry: entry[0], reverse=True)[:MOST_SHORT]:
        # Past some point a lever adds nothing, so it is not pushed further.
        about = replace(
            best, enough=False, years_early=1.05 * best.years_early, chance=best.chance - 0.01
        )
        first = bisect_left(rungs[:-1], True, key=lambda c: _merit(model, now, c) >= about)
        if best.planned and (fix := _checked(model, now.inputs, kind, rungs[first])):
            nearest += [fix] if fix.enough or _helps(fix, now) else []
    nearest = [fix for fix in nearest if fix.enough] or nearest
    return sorted(nearest, key=lambda fix: (fix.late, -(fix.chance or 0), fix.years))
