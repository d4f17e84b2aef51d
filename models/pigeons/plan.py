"""The advised plan for the pigeons."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from models.core.arrays import Array
from models.core.assessment import PERIOD_MONTHS
from models.core.viability.planning import (
    Request,
    VerifiedSchedule,
    plan_by,
    soonest_plan,
    with_margin,
)
from models.core.viability.system import Schedule, System, Trajectory, future
from models.pigeons.analysis import analyse, holding_factor, prices
from models.pigeons.dynamics import NO_EFFORT
from models.pigeons.effort import effort_for
from models.pigeons.inputs import PigeonInputs

NOT_PLANNED = (
    *("egg_removal", "food_limit", "second_egg_removal", "second_food_limit"),
    *("count_month", "site_name", "second_name", "effort_order", "show_flow", "resolution"),
)
Status = Literal["safe", "recovering", "too_coarse", "impossible", "not_found"]


@dataclass(frozen=True)
class PlanSearch:
    """With `too_coarse`, the plan leaves the band for a while; `finer_period` would not."""

    status: Status
    plan: VerifiedSchedule | None = None
    future: Trajectory | None = None
    cost: float | None = None
    finer_period: str | None = None
    request: Request | None = None


def request_for(
    inputs: PigeonInputs, system: System, start: Array, earliest: float, guesses: list[Schedule]
) -> Request:
    return Request(
        system=system,
        start=start,
        prices=np.resize(prices(inputs), len(system.limits)),
        period=PERIOD_MONTHS[inputs.review_period] / 12,
        horizon=inputs.horizon,
        safety_margin=inputs.safety_margin,
        earliest=earliest,
        guesses=guesses,
        allowed=inputs.recover_within,
    )


def advice_for(inputs: PigeonInputs, request: Request, viable: bool) -> PlanSearch:
    plan = soonest_plan(request)
    if plan is None:
        return PlanSearch("not_found")
    status: Status = "safe" if plan.inside_from == 0 else "too_coarse" if viable else "recovering"
    finer = None
    if status == "too_coarse":
        shorter = (
            name
            for name, months in reversed(PERIOD_MONTHS.items())
            if months / 12 < request.period and plan_by(replace(request, period=months / 12), 0.0)
        )
        finer = next(shorter, None)
    return _with_plan(PlanSearch(status, finer_period=finer), request, plan)


def _with_plan(search: PlanSearch, request: Request, plan: VerifiedSchedule) -> PlanSearch:
    path = future(request.system, request.start, plan.schedule, request.horizon)
    cost = plan.cost(request.prices, request.horizon)
    return replace(search, plan=plan, future=path, cost=cost, request=request)


def widened(plain: PlanSearch, margin: float) -> PlanSearch:
    if plain.plan is None or plain.request is None:
        return plain
    plan = with_margin(plain.request, plain.plan, margin)
    return _with_plan(plain, plain.request, plan) if plan else PlanSearch("not_found")


@lru_cache(maxsize=64)
def _advise(inputs: PigeonInputs, margin: float | None) -> PlanSearch:
    if margin is not None:
        return widened(_advise(inputs, None), margin)
    analysis = analyse(inputs)
    site, way = analysis.site, analysis.way_back
    if analysis.recovery_years is None:
        return PlanSearch("impossible")
    # The cost is not convex in s, so the optimiser starts once from each measure.
    factor = holding_factor(site, inputs.safety_margin)
    steady = dict.fromkeys(effort_for(factor, site.limits, first) for first in ("eggs", "food"))
    guesses = [Schedule.steady(effort) for effort in steady]
    if way:
        starts = np.array([0.0, way.switch, way.years])
        guesses = [Schedule(starts, np.array([way.first, way.second, end])) for end in steady]
    elif site.juveniles + site.adults == 0:
        guesses = [Schedule.steady(NO_EFFORT)]
    earliest = way.years if way else 0.0
    request = request_for(inputs, site.system, site.start, earliest, guesses)
    return advice_for(inputs, request, analysis.viable)


def plan_inputs(inputs: PigeonInputs) -> PigeonInputs:
    """With the inputs that cannot change a plan reset, so that they share one cached answer."""
    return inputs.reset(*NOT_PLANNED)


def advise(inputs: PigeonInputs, margin: float | None = None) -> PlanSearch:
    return _advise(plan_inputs(inputs), margin)
