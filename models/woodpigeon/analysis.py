"""The woodpigeon analysis: the verdict, the way back and the plan."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.viability.grid import Axis
from models.core.viability.planning import Request, VerifiedSchedule, soonest_plan, with_margin
from models.core.viability.recovery import Recovery, recovery
from models.core.viability.refinement import KernelEstimate, KernelMembership, estimate, kernel_of
from models.core.viability.system import Schedule
from models.woodpigeon.dynamics import to_points
from models.woodpigeon.equilibrium import equilibria, modulus
from models.woodpigeon.flock import Flock, ScaledFlock, holding_steady
from models.woodpigeon.inputs import WoodpigeonInputs

LEVELS = (9, 17, 33)  # Points on each axis, from a first estimate to the final one.
NOT_PLANNED = (
    "shooting",
    "egg_removal",
    "aim",
    "aim_start",
    "wanted_decline",
    "wanted_years",
    "compared",
)


@dataclass(frozen=True)
class WoodpigeonAnalysis:
    """The kernel, today's place in it and the equilibrium. `plan` is None until one is found."""

    inputs: WoodpigeonInputs
    setting: ScaledFlock
    estimate: KernelEstimate
    plan: VerifiedSchedule | None
    standing: KernelMembership
    equilibrium: Array
    modulus: float

    def states(self, schedule: Schedule, years: int = 0) -> Array:
        """Return the ages and tallies in each year under `schedule`, by default to the horizon."""
        years = years or self.inputs.horizon
        return self.setting.flock.years_under(self.setting.start, schedule, years)

    @property
    def recovery_years(self) -> int | None:
        """The years of the fastest plan found, since a plan with a deadline takes its time."""
        if self.standing.viable or self.plan is None:
            return 0 if self.standing.viable else None
        fastest = advise(self.inputs.reset("recover_within")) or self.plan
        return round(min(self.plan.inside_from, fastest.inside_from))


def holdable(flock: Flock) -> bool:
    """Say whether some steady effort settles between the floor and the ceiling."""
    fewest, most = equilibria(flock.rates, *np.transpose([flock.limits, (0, 0)])).sum(axis=1)
    return bool(fewest < flock.ceiling and most >= flock.floor)


def analyse(
    inputs: WoodpigeonInputs, found: KernelEstimate, plan: VerifiedSchedule | None = None
) -> WoodpigeonAnalysis:
    """Judge today's flock by the kernel that was `found`, and by any replayed `plan`."""
    setting = ScaledFlock.of(inputs)
    flock, effort = setting.flock, (inputs.shooting, inputs.egg_removal)
    standing = found.standing(
        to_points(setting.start),
        inside=flock.system.contains(setting.start),
        holdable=holdable(flock),
        proven=plan is not None and plan.inside_from == 0,
    )
    settled = equilibria(flock.rates, *effort)
    return WoodpigeonAnalysis(
        inputs, setting, found, plan, standing, settled, modulus(settled, flock.rates, *effort)
    )


@lru_cache(maxsize=8)
def recovery_to(flock: Flock, reach: float) -> Recovery:
    """Solve the years back to the draft kernel, from totals of up to `reach`."""
    axes = [Axis(0, reach, 41), Axis(0, 1, 9), Axis(0, 1, 5)]
    return recovery(kernel_of(flock, LEVELS[1]), flock.grid_dynamics(LEVELS[1]), axes)


def reach_of(setting: ScaledFlock) -> float:
    """Return a total that no way back passes, as a whole number of ceilings."""
    flock = setting.flock
    most = max(2 * flock.ceiling, setting.start.sum(), equilibria(flock.rates).sum())
    return float(flock.ceiling * np.ceil(1.1 * most / flock.ceiling))


@lru_cache(maxsize=32)
def _request(inputs: WoodpigeonInputs) -> Request | None:
    """Return the planner's task, with first guesses; None if no plan can keep the limits."""
    draft = analyse(inputs, estimate(ScaledFlock.of(inputs).flock, LEVELS[:2]))
    setting, flock, standing = draft.setting, draft.setting.flock, draft.standing
    if not standing.holdable or not (setting.start.any() or standing.inside):
        return None
    ladder, holding = flock.ladder(8), holding_steady(flock).effort
    settled = equilibria(flock.rates, *ladder.T).sum(axis=1)
    nearest = np.abs(settled - (flock.floor + flock.ceiling) / 2).argsort()[:2]
    guesses = [Schedule.steady(effort) for effort in (holding, *ladder[nearest])]
    earliest, today = 0.0, to_points(setting.start)
    if not standing.viable and (way := recovery_to(flock, reach_of(setting)).way_back(today)):
        years, fastest = way
        guesses[0] = Schedule(fastest.starts, fastest.efforts[:, :2]).followed_by(years, holding)
        # The grid's efforts are a ladder, so the optimiser may do better.
        earliest = max(years - 1, 0 if standing.inside else 1)
    prices = np.array([inputs.shot_cost, inputs.egg_cost])
    terms = inputs.horizon, inputs.safety_margin, earliest, guesses, inputs.recover_within
    return Request(flock.system, setting.start, prices, 1.0, *terms)


@lru_cache(maxsize=64)
def _advise(inputs: WoodpigeonInputs, margin: float | None) -> VerifiedSchedule | None:
    """Find the plan for `advise`, cached by the inputs that bear on it."""
    if (request := _request(inputs)) is None:
        return None
    if margin is None:
        return soonest_plan(request)
    plain = _advise(inputs, None)
    return plain and with_margin(request, plain, margin)


def advise(inputs: WoodpigeonInputs, margin: float | None = None) -> VerifiedSchedule | None:
    """Return the cheapest replayed plan, or None. Given a `margin`, it heads there at once."""
    return _advise(inputs.reset(*NOT_PLANNED), margin)
