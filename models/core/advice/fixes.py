"""The search for input changes that give a plan, meet the deadline and reach the confidence.

A *ladder* is a list of ever larger changes of one lever, and a *rung* is one of those changes.
Each fix is checked by assessing the changed scenario, so that its button keeps its promise.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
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
from models.core.viability.remedies import first_that_works

MOST_ENOUGH, MOST_SHORT = 4, 2  # How many fixes are offered: that are enough, or else short.
NOTICEABLE = 0.03  # The least gain in chance that is worth offering.
MORE_YEARS = 5
CLOSE_SUM = 1.08  # A sum that is offered is within this factor of one that fell short.
Changes = Mapping[str, float]


@dataclass(frozen=True, order=True)
class Merit:
    """A quick estimate of how well a changed scenario does. A greater merit is a better one.

    Attributes:
        planned: True if there is a plan.
        enough: True if the plan meets the deadline and the confidence.
        years_early: Minus the years by which the plan misses the deadline; 0 if it is in time.
        chance: The share of futures that keep the limits, if the plan is in time.
    """

    planned: bool = False
    enough: bool = False
    years_early: float = 0.0  # Zero if it is in time.
    chance: float = 0.0


@resumable_cache(1024)
def _way_back(model: Adviser, inputs: UncertainInputs) -> float | None:
    """Return the years until the plain plan is within the limits, or None if there is no plan."""
    simulator = model.futures(inputs.without_uncertainty(), Caution())
    return simulator.ledger.back_in or 0.0 if ADVISED in simulator.policies else None


def _merit(model: Adviser, now: Assessment[Any, Any], changes: Changes) -> Merit:
    """Estimate the merit of `changes` from two cautions, without the full search for advice."""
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
    """Assess a scenario in full, as a `Remedy` that names no change yet. None means no plan."""
    changed = model.assess(inputs, Depth.PLANNED)
    if changed.plan is None:
        return None
    return Remedy("", 0, changed.plan.inside_from, {}, changed.chance, changed.late, changed.unsure)


def _checked(
    model: Adviser, inputs: UncertainInputs, kind: Kind, changes: Changes
) -> Remedy | None:
    """Return `changes` as a fully assessed remedy, or None if they are invalid or give no plan."""
    with suppress(InputError):
        if outcome := _outcome(model, inputs.changed(**changes)):
            (name, value), *others = changes.items()
            return replace(outcome, name=name, value=value, along_with=dict(others), kind=kind)
    return None


def _trimmed(model: Adviser, inputs: UncertainInputs, fix: Remedy, too_little: float) -> Remedy:
    """Bisect a fix that is a sum of money down towards `too_little`, since sums are voted on."""
    while inputs.about(fix.name).money and fix.value > CLOSE_SUM * too_little + 2:
        value = halfway(inputs, fix.name, too_little, fix.value)
        less = _checked(model, inputs, fix.kind, fix.changes | {fix.name: value})
        fix, too_little = (less, too_little) if less and less.enough else (fix, value)
    return fix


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


def _first_rung(merit: Callable[[Changes], Merit], rungs: Sequence[Changes], least: Merit) -> int:
    """Return the index of the first rung whose merit is `least` or more; past the end if none."""
    found = first_that_works(range(len(rungs)), lambda place: merit(rungs[place]) >= least)
    return len(rungs) if found is None else found


def fixes(model: Adviser, now: Assessment[Any, Any]) -> Sequence[Remedy]:
    """Return the fixes that are enough, smallest change first; or else those that come nearest."""
    merit, enough, short = partial(_merit, model, now), [], []
    for kind, rungs in _ladders(model, now):
        # More is nearly always better, but the utmost can ask for a wild plan.
        half = rungs[: len(rungs) // 2 + 1]
        if not merit(rungs[-1]).enough and merit(half[-1]) > merit(rungs[-1]):
            rungs = half
        first = _first_rung(merit, rungs, Merit(planned=True, enough=True))
        # A limit right at today's number is a dip: it is judged at once, with no time to move.
        first -= 2 if 1 < first < len(rungs) and merit(rungs[first - 2]).enough else 0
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
        nearly_best = Merit(best.planned, False, 1.05 * best.years_early, best.chance - 0.01)
        changes = rungs[_first_rung(merit, rungs, nearly_best)]
        if best.planned and (fix := _checked(model, now.inputs, kind, changes)):
            nearest += [fix] if fix.enough or _helps(fix, now) else []
    nearest = [fix for fix in nearest if fix.enough] or nearest
    return sorted(nearest, key=lambda fix: (fix.late, -(fix.chance or 0), fix.years))
