"""A plan that people can carry out: few changes, on review dates, rounded, and replayed."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from models.core.arrays import Array
from models.core.viability.optimiser import MARGIN_REWARD, Candidate, Goal, optimise, sample_times
from models.core.viability.system import ON_THE_EDGE, Schedule, System

STEADINESS_ALLOWANCE = 0.01  # The extra cost accepted for fewer changes of effort.
# In settling times: how far the optimiser looks ahead (further if a replay fails), and the replay.
TAILS, FOR_EVER = (8, 50, 300), 2000
# A path that runs along a limit crosses it between the optimiser's samples, or once it is rounded.
LEAST_MARGINS = (3e-4, 3e-3, 0.02)
DELAYS = (0, 1, 2, 3, 5, 8, 12, 18, 26, 40, 70, 120, 240)


@dataclass(frozen=True)
class Request:
    """`earliest` is the soonest that the band can be reached for good: 0 from a viable state.

    With years `allowed`, the way back takes them, in even steps. `prompt` is as in `Goal`.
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
        return float(self.schedule.durations(years) @ self.schedule.efforts @ prices)


def _review_dates(goal: Goal, period: float) -> Array:
    """Every review at first and around the deadline, then ever fewer."""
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
    """`schedule` on other switch times, with the same mean effort in each phase."""
    spent = np.array([schedule.durations(time) @ schedule.efforts for time in starts])
    means = np.diff(spent, axis=0) / np.diff(starts)[:, None]
    return Schedule(starts, np.vstack([means, schedule.efforts[-1:]]))


def _steadier(goal: Goal, best: Candidate) -> Iterator[Candidate]:
    """Drop the changes of effort that matter least, while the plan stays about as good."""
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
    """The most coarsely rounded form of `schedule` that an accurate replay keeps in the band."""
    system = goal.system
    for_ever = replace(goal, end=goal.span + FOR_EVER * system.settling_years)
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
    """The cheapest steady plan found that is inside the band from `deadline` on."""
    system = request.system
    span = max(request.horizon, deadline + 2 * system.settling_years + 2 * request.period)
    terms = request.horizon, 0 < deadline <= request.allowed, request.prompt
    goal = Goal(system, request.start, request.prices, 0, deadline, span, span, *terms)
    starts = _review_dates(goal, request.period)
    for tail, least in zip(TAILS, LEAST_MARGINS, strict=True):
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
    """In the time allowed; or else in the fewest whole months, or years for yearly dynamics."""
    if request.allowed >= request.earliest > 0 and (plan := plan_by(request, request.allowed)):
        return plan
    request, in_a_year = replace(request, allowed=0.0), 1 if request.system.yearly else 12
    least = math.ceil(request.earliest * in_a_year - 1e-9)

    @cache
    def delayed(delay: int) -> VerifiedSchedule | None:
        return plan_by(request, (least + delay) / in_a_year)

    failed = -1
    for delay in DELAYS[: 10 if request.system.yearly else None]:
        if delayed(delay):
            sooner = range(failed + 1, delay)
            return delayed(failed + 1 + bisect_left(sooner, True, key=lambda d: bool(delayed(d))))
        failed = delay
    return None


def with_margin(
    request: Request, plain: VerifiedSchedule, margin: float
) -> VerifiedSchedule | None:
    """A plan that is back as soon as `plain`, and then makes promptly for `margin`."""
    in_a_year = 1 if request.system.yearly else 12
    deadline = math.ceil(plain.inside_from * in_a_year - 1e-9) / in_a_year
    if 0 < plain.inside_from <= request.allowed:
        deadline = request.allowed
    guesses = [plain.schedule, *(() if plain.schedule.efforts.any() else request.guesses)]
    return plan_by(replace(request, safety_margin=margin, prompt=True, guesses=guesses), deadline)
