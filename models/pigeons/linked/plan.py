"""The advised plan for linked sites, and what the other site's choices mean for ours."""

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
from models.pigeons.plan import PlanSearch, advice_for, plan_inputs, request_for, widened


def _endings(sites: Sites, system: System, effort: Array) -> list[Array]:
    """The same h at each site, by eggs first and by food first, where they too hold the band."""
    factors = [breeding_factor(Effort(*pair)) for pair in effort.reshape(-1, 2).tolist()]
    orders = dict.fromkeys(
        sum(
            (effort_for(h, most, first) for h, most in zip(factors, sites.limits, strict=False)), ()
        )
        for first in ("eggs", "food")
    )
    efforts = np.array(list(orders), dtype=float)
    margins = system.margins(settled_states(system, sites.typical_state, efforts))
    return list(efforts[margins.min(axis=1) >= 0]) or [effort]


@lru_cache(maxsize=64)
def _advise(inputs: PigeonInputs, margin: float | None) -> PlanSearch:
    if margin is not None:
        return widened(_advise(inputs, None), margin)
    sites = Sites.of(inputs)
    draft = analyse(inputs, estimate(sites, LEVELS[inputs.sites][:2]))
    if not draft.standing.holdable or not draft.start.any():
        return PlanSearch("impossible")
    ends = _endings(sites, sites.system, holding_steady(sites).effort)
    guesses, earliest = [Schedule.steady(end) for end in ends], 0.0
    if not (draft.viable or draft.standing.borderline) and (way := way_back(inputs)):
        years, fastest = way
        guesses = [
            Schedule(np.append(fastest.starts, years), np.vstack([fastest.efforts, end]))
            for end in ends
        ]
        earliest = years
    return advice_for(
        inputs, request_for(inputs, sites.system, draft.start, earliest, guesses), draft.viable
    )


def advise(inputs: PigeonInputs, margin: float | None = None) -> PlanSearch:
    return _advise(plan_inputs(inputs), margin)


def recovery_years(analysis: LinkedAnalysis) -> float | None:
    """The sooner of two simulated arrivals: the fastest way found, and the plan's."""
    if analysis.viable:
        return 0.0
    way = way_back(plan_inputs(analysis.inputs)) if analysis.standing.holdable else None
    plan = analysis.advice.plan if analysis.advice else None
    return min([*([way[0]] if way else []), *([plan.inside_from] if plan else [])], default=None)


@dataclass(frozen=True)
class WhatIf:
    """The other site keeps to one effort, whatever that does to its own band."""

    unchanged: Trajectory  # We carry on with our part of the joint plan, or with our fixed effort.
    adapted: PlanSearch  # We plan for our own band alone.
    reachable: tuple[float, float]  # Where our flock settles with full effort, and with none.


@lru_cache(maxsize=32)
def _adapted(inputs: PigeonInputs, theirs: Effort) -> PlanSearch:
    sites = Sites.of(inputs)
    system, ladder = sites.beside(theirs), steady_guesses(sites.limits[0])
    steady = deepest_steady(system, sites.typical_state, np.array(ladder, dtype=float))
    if steady.margin < 0:
        return PlanSearch("impossible")
    guesses = [Schedule.steady(end) for end in _endings(sites, system, steady.effort)]
    return advice_for(inputs, request_for(inputs, system, start_of(inputs), 0.0, guesses), False)


def what_ifs(inputs: PigeonInputs, margin: float | None = None) -> dict[str, WhatIf]:
    sites, plan = Sites.of(inputs), advise(inputs, margin).plan
    ours = Schedule.steady([inputs.egg_removal, inputs.food_limit])
    if plan:
        ours = replace(plan.schedule, efforts=plan.schedule.efforts[:, :2].copy())
    cases = {}
    for name, theirs in (("does_nothing", NO_EFFORT), ("does_all", sites.limits[1])):
        fewest, most = settled_totals(
            sites, theirs, np.array([sites.limits[0], NO_EFFORT])
        ).tolist()
        unchanged = future(sites.beside(theirs), start_of(inputs), ours, inputs.horizon)
        cases[name] = WhatIf(unchanged, _adapted(plan_inputs(inputs), theirs), (fewest, most))
    return cases
