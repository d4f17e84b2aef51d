"""A plan that people can carry out: few changes, on review dates, rounded, and replayed."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np

from models.core.arrays import Array
from models.core.viability.optimiser import MARGIN_REWARD, Candidate, Goal, optimise, sample_times
from models.core.viability.system import ON_THE_EDGE, Schedule, System

STEADINESS_ALLOWANCE = 0.01  # The extra cost accepted for fewer changes of effort.
REPLAYED = 2000  # Settling times for which a plan is replayed.
# Each attempt's look ahead, in settling times, and its least safety margin. A path that runs along
# a limit may cross it between the optimiser's samples, or once it is rounded.
ATTEMPTS = ((8, 3e-4), (50, 3e-3), (300, 0.02))
# The delays to try, in months or years after the earliest possible deadline.
DELAYS = (0, 1, 2, 3, 5, 8, 12, 18, 26, 40, 70, 120, 240)


@dataclass(frozen=True)
class Request:
    """What the planner needs to find a plan. Times are in years from today.

    Attributes:
        system: The dynamics, the band and the allowed efforts.
        start: Today's state.
        prices: The cost of a year of each measure at an effort of 1, or of a unit of each tally.
        period: The time between reviews, at which alone the effort may change.
        horizon: The time over which costs count in full.
        safety_margin: The share of the band to keep clear at each edge, where that is possible.
        earliest: The soonest time from which the state can stay in the band; 0 if it is viable.
        guesses: The schedules from which the optimiser starts.
        allowed: The user's deadline, which the way back meets in even steps; 0 for the fastest way.
        prompt: Whether to make for the safety margin at once, rather than when it is cheapest.
    """

    system: System
    start: Array
    prices: Array
    period: float
    horizon: float
    safety_margin: float
    earliest: float
    guesses: Sequence[Schedule]
    allowed: float = 0.0
    prompt: bool = False


@dataclass(frozen=True)
class VerifiedSchedule:
    """A schedule whose replay stays in the band from `inside_from` years on."""

    schedule: Schedule
    inside_from: float

    def cost(self, prices: Array, years: float) -> float:
        """Return the cost of the first `years`, at `prices` for a year of an effort of 1."""
        return float(self.schedule.durations(years) @ self.schedule.efforts @ prices)


def _review_dates(goal: Goal, period: float) -> Array:
    """Return the times, in years, at which the effort may change.

    They are a few reviews before the deadline, every review just after it, and then ever fewer.
    """
    last = (goal.span - goal.system.settling_years / 2) / period
    arrival = math.floor(goal.deadline / period + 1e-9)
    offsets = np.unique(np.round(1.42 ** np.arange(24)))
    steps = np.linspace(0, goal.deadline, min(math.ceil(goal.deadline), 8) + 1) / period
    approach = np.concatenate([np.linspace(0, arrival, 5).round(), [arrival - 1]])
    if goal.even:
        approach = np.floor((steps if len(steps) > 2 else np.linspace(0, arrival, 3)) + 1e-9)
    reviews = np.unique(np.concatenate([approach, arrival + offsets]))
    return reviews[(reviews >= 0) & (reviews <= last)] * period


def _averaged(schedule: Schedule, starts: Array) -> Schedule:
    """Move `schedule` onto the switch times `starts`, keeping the mean effort of each new phase."""
    spent = np.array([schedule.durations(time) @ schedule.efforts for time in starts])
    means = np.diff(spent, axis=0) / np.diff(starts)[:, None]
    return Schedule(starts, np.vstack([means, schedule.efforts[-1:]]))


def _steadier(goal: Goal, best: Candidate) -> Iterator[Candidate]:
    """Yield `best`, then plans with ever fewer changes of effort that are about as good."""
    allowed = best.score + STEADINESS_ALLOWANCE * best.cost + MARGIN_REWARD * 1e-4
    schedule, needed = best.schedule.without_repeats(1e-4), set[float]()
    yield best
    while len(needed) < min(len(schedule.starts) - 1, 5):
        lengths = schedule.durations(goal.span)
        jumps = np.abs(np.diff(schedule.efforts, axis=0)).sum(axis=1)
        order = 1 + np.argsort(jumps * np.minimum(lengths[:-1], lengths[1:]))
        dropped = next(i for i in order if schedule.starts[i] not in needed)
        trial = optimise(goal, _averaged(schedule, np.delete(schedule.starts, dropped)))
        if trial.feasible and trial.score <= allowed:
            schedule = trial.schedule
            yield trial
        else:
            needed.add(schedule.starts[dropped])


def _verified(goal: Goal, schedule: Schedule) -> VerifiedSchedule | None:
    """Round `schedule` as coarsely as an accurate replay allows; None if it leaves the band."""
    system = goal.system
    for_ever = replace(goal, end=goal.span + REPLAYED * system.settling_years)
    for decimals, smallest in ((3, 0.01), (3, 0.0), (4, 0.0), (6, 0.0)):
        efforts = np.minimum(schedule.efforts.round(decimals), system.limits)
        efforts[efforts < smallest] = 0.0
        rounded = Schedule(schedule.starts, efforts).without_repeats()
        times = sample_times(for_ever, rounded.starts, 48)
        worst = system.margins(system.replay(goal.start, rounded, times)).min(axis=1)
        outside = np.flatnonzero(worst < -ON_THE_EDGE)
        if len(outside) == 0:
            return VerifiedSchedule(rounded, 0.0)
        if times[outside[-1]] < goal.deadline - 1e-9:
            return VerifiedSchedule(rounded, float(times[outside[-1] + 1]))
    return None


def plan_by(request: Request, deadline: float) -> VerifiedSchedule | None:
    """Find the cheapest plan that stays in the band from `deadline` years on, or return None."""
    system = request.system
    span = max(request.horizon, deadline + 2 * system.settling_years + 2 * request.period)
    goal = Goal(system, request.start, request.prices, 0, deadline, span, span, request.horizon)
    goal = replace(goal, even=0 < deadline <= request.allowed, prompt=request.prompt)
    starts = _review_dates(goal, request.period)
    for tail, least in ATTEMPTS:
        margin = max(request.safety_margin, least)
        goal = replace(goal, end=span + tail * system.settling_years, safety_margin=margin)
        candidates = [optimise(goal, _averaged(guess, starts)) for guess in request.guesses]
        best = min(candidates, key=lambda candidate: (not candidate.feasible, candidate.score))
        if not best.feasible:
            return None
        for steady in reversed(list(_steadier(goal, best))):
            if plan := _verified(goal, steady.schedule):
                return plan
    return None


def soonest_plan(request: Request) -> VerifiedSchedule | None:
    """Find a plan that meets the user's deadline, or else the one that is in the band soonest.

    The soonest is found to a whole month, or a whole year for yearly dynamics. Returns None if
    every delay in `DELAYS` fails.
    """
    if request.allowed >= request.earliest > 0 and (plan := plan_by(request, request.allowed)):
        return plan
    request, in_a_year = replace(request, allowed=0.0), 1 if request.system.yearly else 12
    least = math.ceil(request.earliest * in_a_year - 1e-9)

    @cache
    def delayed(delay: int) -> VerifiedSchedule | None:
        return plan_by(request, (least + delay) / in_a_year)

    for failed, delay in pairwise((-1, *DELAYS[: 10 if request.system.yearly else None])):
        if delayed(delay):
            sooner = range(failed + 1, delay)
            return delayed(failed + 1 + bisect_left(sooner, True, key=lambda d: bool(delayed(d))))
    return None


def with_margin(
    request: Request, plain: VerifiedSchedule, margin: float
) -> VerifiedSchedule | None:
    """Find a plan that is in the band as soon as `plain`, and then makes promptly for `margin`.

    `margin` is a share of the band's width. Returns None if no such plan is found.
    """
    in_a_year = 1 if request.system.yearly else 12
    deadline = math.ceil(plain.inside_from * in_a_year - 1e-9) / in_a_year
    if 0 < plain.inside_from <= request.allowed:
        deadline = request.allowed
    guesses = [plain.schedule, *(() if plain.schedule.efforts.any() else request.guesses)]
    return plan_by(replace(request, safety_margin=margin, prompt=True, guesses=guesses), deadline)
