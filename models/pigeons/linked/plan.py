"""The advised plan for linked sites, and what the second site's choices mean for the first."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.viability.refinement import estimate
from models.core.viability.steady import deepest_steady, settled_states
from models.core.viability.system import Schedule, System, Trajectory, future
from models.pigeons.dynamics import NO_EFFORT, Effort
from models.pigeons.effort import breeding_factor, effort_for
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import LEVELS, LinkedAnalysis, analyse, settled_totals
from models.pigeons.linked.recovery import way_back
from models.pigeons.linked.sites import Sites, holding_steady, start_of, steady_guesses
from models.pigeons.plan import PlanSearch, advice_for, cached_plan, plan_inputs, request_for


def _holding_efforts(sites: Sites, system: System, effort: Array) -> list[Array]:
    """List the efforts with the same h as `effort`, eggs first and food first, that hold the band.

    If neither does, the list holds `effort` alone.
    """
    factors = [breeding_factor(Effort(*pair)) for pair in effort.reshape(-1, 2).tolist()]
    managed = list(zip(factors, sites.limits, strict=False))
    orders = [[effort_for(h, most, first) for h, most in managed] for first in ("eggs", "food")]
    efforts = np.array(orders[:1] if orders[0] == orders[1] else orders).reshape(-1, len(effort))
    margins = system.margins(settled_states(system, sites.typical_state, efforts))
    return list(efforts[margins.min(axis=1) >= 0]) or [effort]


def _search(inputs: PigeonInputs) -> PlanSearch:
    """Search for the joint plan, starting from the draft grid's way back and holding efforts."""
    sites = Sites.of(inputs)
    draft = analyse(inputs, estimate(sites, LEVELS[inputs.sites][:2]))
    if not draft.standing.holdable or not draft.start.any():
        return PlanSearch("impossible")
    ends = _holding_efforts(sites, sites.system, holding_steady(sites).effort)
    guesses, earliest = [Schedule.steady(end) for end in ends], 0.0
    if not (draft.viable or draft.standing.borderline) and (way := way_back(inputs)):
        earliest, fastest = way
        guesses = [fastest.followed_by(earliest, end) for end in ends]
    request = request_for(inputs, sites.system, draft.start, earliest, guesses)
    return advice_for(inputs, request, draft.viable)


def advise(inputs: PigeonInputs, margin: float | None = None) -> PlanSearch:
    """Return the linked sites' plan. With a `margin`, it promptly clears that share of the band."""
    return cached_plan(_search, plan_inputs(inputs), margin)


def recovery_years(analysis: LinkedAnalysis) -> float | None:
    """Return the years to the kernel by the fastest way found or by the plan; None if neither."""
    if analysis.viable:
        return 0.0
    way = way_back(plan_inputs(analysis.inputs)) if analysis.standing.holdable else None
    plan = analysis.advice.plan if analysis.advice else None
    return min([*([way[0]] if way else []), *([plan.inside_from] if plan else [])], default=None)


@dataclass(frozen=True)
class WhatIf:
    """The first site's prospects if the second keeps to one effort, whatever its own band needs.

    Attributes:
        unchanged: The future under the first site's part of the joint plan, or its fixed effort.
        adapted: A new plan for the first site's band alone.
        reachable: The totals at which the first site settles with full effort, and with none.
    """

    unchanged: Trajectory
    adapted: PlanSearch
    reachable: tuple[float, float]


@lru_cache(maxsize=32)
def _adapted(inputs: PigeonInputs, theirs: Effort) -> PlanSearch:
    """Search for a plan for the first site alone, while the second keeps to the effort `theirs`."""
    sites = Sites.of(inputs)
    system, ladder = sites.beside(theirs), steady_guesses(sites.limits[0])
    steady = deepest_steady(system, sites.typical_state, np.array(ladder, dtype=float))
    if steady.margin < 0:
        return PlanSearch("impossible")
    guesses = [Schedule.steady(end) for end in _holding_efforts(sites, system, steady.effort)]
    return advice_for(inputs, request_for(inputs, system, start_of(inputs), 0.0, guesses), False)


def what_ifs(inputs: PigeonInputs, margin: float | None = None) -> dict[str, WhatIf]:
    """Return the first site's prospects if the second "does_nothing", and if it "does_all"."""
    sites, plan = Sites.of(inputs), advise(inputs, margin).plan
    ours = Schedule.steady([inputs.egg_removal, inputs.food_limit])
    if plan:
        ours = replace(plan.schedule, efforts=plan.schedule.efforts[:, :2].copy())
    cases, extremes = {}, np.array([sites.limits[0], NO_EFFORT])
    for name, theirs in (("does_nothing", NO_EFFORT), ("does_all", sites.limits[1])):
        fewest, most = settled_totals(sites, theirs, extremes).tolist()
        unchanged = future(sites.beside(theirs), start_of(inputs), ours, inputs.horizon)
        cases[name] = WhatIf(unchanged, _adapted(plan_inputs(inputs), theirs), (fewest, most))
    return cases
