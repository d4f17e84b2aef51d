"""The woodpigeon analysis: the verdict, the way back and the plan."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.viability.grid import Axis
from models.core.viability.planning import Request, VerifiedSchedule, soonest_plan, with_margin
from models.core.viability.recovery import Recovery, recovery
from models.core.viability.refinement import KernelEstimate, KernelMembership, estimate, kernel_of
from models.core.viability.remedies import least_changes
from models.core.viability.system import Schedule
from models.woodpigeon.dynamics import to_points
from models.woodpigeon.equilibrium import equilibria, modulus
from models.woodpigeon.flock import Flock, ScaledFlock, holding_steady
from models.woodpigeon.inputs import WoodpigeonInputs

LEVELS = (9, 17, 33)  # Points on each axis, from a first estimate to the final one.
NOT_PLANNED = ("shooting", "egg_removal", "wanted_decline", "wanted_years", "compared")


@dataclass(frozen=True)
class WoodpigeonAnalysis:
    """`plan` is None where there is none, and until it is worked out."""

    inputs: WoodpigeonInputs
    setting: ScaledFlock
    estimate: KernelEstimate
    plan: VerifiedSchedule | None
    standing: KernelMembership
    equilibrium: Array
    modulus: float

    def states(self, schedule: Schedule, years: int = 0) -> Array:
        years = years or self.inputs.horizon
        return self.setting.flock.years_under(self.setting.start, schedule, years)

    @property
    def planned_years(self) -> int:
        """To the horizon, or past the way back and the last change if they are later."""
        assert self.plan
        last = max(self.plan.inside_from, self.plan.schedule.starts[-1] + 1)
        return round(max(self.inputs.horizon, last))

    def cost(self, states: Array) -> Array:
        return self.setting.handled(states) @ [self.inputs.shot_cost, self.inputs.egg_cost]

    @property
    def recovery_years(self) -> int | None:
        """With a deadline the plan takes its time, so the fastest one is asked."""
        if self.standing.viable or self.plan is None:
            return 0 if self.standing.viable else None
        fastest = advise(self.inputs.reset("recover_within")) or self.plan
        return round(min(self.plan.inside_from, fastest.inside_from))


def _holdable(flock: Flock) -> bool:
    fewest, most = equilibria(flock.rates, *np.transpose([flock.limits, (0, 0)])).sum(axis=1)
    return bool(fewest < flock.ceiling and most >= flock.floor)


def analyse(
    inputs: WoodpigeonInputs, found: KernelEstimate, plan: VerifiedSchedule | None = None
) -> WoodpigeonAnalysis:
    setting = ScaledFlock.of(inputs)
    flock, effort = setting.flock, (inputs.shooting, inputs.egg_removal)
    standing = found.standing(
        to_points(setting.start),
        inside=flock.system.contains(setting.start),
        holdable=_holdable(flock),
        proven=plan is not None and plan.inside_from == 0,
    )
    settled = equilibria(flock.rates, *effort)
    return WoodpigeonAnalysis(
        inputs, setting, found, plan, standing, settled, modulus(settled, flock.rates, *effort)
    )


@lru_cache(maxsize=8)
def recovery_to(flock: Flock, reach: float) -> Recovery:
    axes = [Axis(0, reach, 41), Axis(0, 1, 9), Axis(0, 1, 5)]
    return recovery(kernel_of(flock, LEVELS[1]), flock.grid_dynamics(LEVELS[1]), axes)


def reach_of(setting: ScaledFlock) -> float:
    """A total that no way back passes, in whole ceilings."""
    flock = setting.flock
    most = max(2 * flock.ceiling, setting.start.sum(), equilibria(flock.rates).sum())
    return float(flock.ceiling * np.ceil(1.1 * most / flock.ceiling))


@lru_cache(maxsize=32)
def _request(inputs: WoodpigeonInputs) -> Request | None:
    draft = analyse(inputs, estimate(ScaledFlock.of(inputs).flock, LEVELS[:2]))
    setting, flock = draft.setting, draft.setting.flock
    if not draft.standing.holdable or not (setting.start.any() or draft.standing.inside):
        return None
    ladder = flock.ladder(8)
    nearest = np.abs(
        equilibria(flock.rates, *ladder.T).sum(axis=1) - (flock.floor + flock.ceiling) / 2
    ).argsort()[:2]
    guesses = [
        Schedule.steady(effort) for effort in (holding_steady(flock).effort, *ladder[nearest])
    ]
    earliest = 0.0
    if not draft.standing.viable and (
        way := recovery_to(flock, reach_of(setting)).way_back(to_points(setting.start))
    ):
        years, fastest = way
        guesses[0] = Schedule(
            np.append(fastest.starts, years),
            np.vstack([fastest.efforts[:, :2], guesses[0].efforts]),
        )
        # The grid's efforts are a ladder, so the optimiser may do better.
        earliest = max(years - 1, 0 if draft.standing.inside else 1)
    prices = np.array([inputs.shot_cost, inputs.egg_cost])
    terms = inputs.horizon, inputs.safety_margin, earliest, guesses, inputs.recover_within
    return Request(flock.system, setting.start, prices, 1.0, *terms)


@lru_cache(maxsize=64)
def _advise(inputs: WoodpigeonInputs, margin: float | None) -> VerifiedSchedule | None:
    if (request := _request(inputs)) is None:
        return None
    if margin is None:
        return soonest_plan(request)
    plain = _advise(inputs, None)
    return plain and with_margin(request, plain, margin)


def advise(inputs: WoodpigeonInputs, margin: float | None = None) -> VerifiedSchedule | None:
    return _advise(inputs.reset(*NOT_PLANNED), margin)


def remedies(inputs: WoodpigeonInputs) -> dict[str, float]:
    """The smallest change of each limit after which a steady effort settles in the band."""
    utmost = {"ceiling": 10.0, "floor": 0.0, "max_shooting": 1.0, "max_egg_removal": 1.0}
    return least_changes(inputs, utmost, lambda changed: _holdable(ScaledFlock.of(changed).flock))
