"""The advised plan for one site, and the parts of its search that linked sites share."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from models.core.arrays import Array
from models.core.assessment import PERIOD_MONTHS
from models.core.viability import planning
from models.core.viability.planning import Request, VerifiedSchedule
from models.core.viability.system import Schedule, System, Trajectory, future
from models.pigeons.analysis import analyse, holding_factor, prices
from models.pigeons.dynamics import NO_EFFORT
from models.pigeons.effort import effort_for
from models.pigeons.inputs import PigeonInputs

# The inputs that cannot change a plan.
NOT_PLANNED = (
    *("egg_removal", "food_limit", "second_egg_removal", "second_food_limit"),
    *("count_month", "site_name", "second_name", "effort_order", "show_flow", "resolution"),
)
Status = Literal["safe", "recovering", "too_coarse", "impossible", "not_found"]


@dataclass(frozen=True)
class PlanSearch:
    """The outcome of a search for a plan, with the plan's future and cost up to the horizon.

    The status "too_coarse" means that the flock is viable, but that the plan leaves the band for a
    while. `finer_period` then names a review period with which it would not, if there is one.
    """

    status: Status
    plan: VerifiedSchedule | None = None
    future: Trajectory | None = None
    cost: float | None = None
    finer_period: str | None = None
    request: Request | None = None


Search = Callable[[PigeonInputs], PlanSearch]


def request_for(
    inputs: PigeonInputs, system: System, start: Array, earliest: float, guesses: list[Schedule]
) -> Request:
    """Build the planner's request from the user's prices, review period, horizon and deadline."""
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
    """Find the soonest plan for `request`. `viable` says whether today's state is in the kernel."""
    if (plan := planning.soonest_plan(request)) is None:
        return PlanSearch("not_found")
    status: Status = "safe" if plan.inside_from == 0 else "too_coarse" if viable else "recovering"
    finer = _finer_period(request) if status == "too_coarse" else None
    return _with_plan(PlanSearch(status, finer_period=finer), request, plan)


def _finer_period(request: Request) -> str | None:
    """Name the longest shorter review period with a plan that never leaves the band, if any."""
    for name, months in reversed(PERIOD_MONTHS.items()):
        finer = replace(request, period=months / 12)
        if finer.period < request.period and planning.plan_by(finer, 0.0):
            return name
    return None


def _with_plan(search: PlanSearch, request: Request, plan: VerifiedSchedule) -> PlanSearch:
    """Return `search` with `plan`, and with that plan's future and cost up to the horizon."""
    path = future(request.system, request.start, plan.schedule, request.horizon)
    cost = plan.cost(request.prices, request.horizon)
    return replace(search, plan=plan, future=path, cost=cost, request=request)


def widened(plain: PlanSearch, margin: float) -> PlanSearch:
    """Search again from the plan in `plain`, for one that keeps `margin` of the band clear."""
    if plain.plan is None or plain.request is None:
        return plain
    plan = planning.with_margin(plain.request, plain.plan, margin)
    return _with_plan(plain, plain.request, plan) if plan else PlanSearch("not_found")


@lru_cache(maxsize=128)
def cached_plan(search: Search, inputs: PigeonInputs, margin: float | None) -> PlanSearch:
    """Run `search` once for `inputs`, and widen the plan that it finds to `margin`, if given."""
    return search(inputs) if margin is None else widened(cached_plan(search, inputs, None), margin)


def _search(inputs: PigeonInputs) -> PlanSearch:
    """Search for one site's plan, starting from its fastest way back and its holding efforts."""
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
    request = request_for(inputs, site.system, site.start, analysis.recovery_years, guesses)
    return advice_for(inputs, request, analysis.viable)


def plan_inputs(inputs: PigeonInputs) -> PigeonInputs:
    """Reset the inputs that cannot change a plan, so that their variants share a cached answer."""
    return inputs.reset(*NOT_PLANNED)


def advise(inputs: PigeonInputs, margin: float | None = None) -> PlanSearch:
    """Return one site's plan. With a `margin`, it promptly clears that share of the band."""
    return cached_plan(_search, plan_inputs(inputs), margin)
