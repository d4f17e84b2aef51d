"""The fastest programme and the cheapest, in whole things, each replayed before it counts."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from models.city.dynamics import DOVECOTES
from models.city.programme import Programme
from models.city.search import MonthlyBounds, Search, periods
from models.city.sketch import sketch
from models.city.terms import Terms
from models.city.whole import dovecote_plans, roundings
from models.core.arrays import Array
from models.core.pacing import unit_of_work

LONGEST_WAY_BACK = 30  # Years.
SKETCHED_YEARS = 15  # The longest way back that a sketch looks for.
SLACKS = (0.0003, 0.003, 0.012)  # Shares of the ceiling, for what rounding and sampling miss.
ROUNDER = 1.005  # A programme in rounder numbers may cost this much more.
MOST_TRIES = 5


def _limits(terms: Terms, years: int, due: int) -> MonthlyBounds:
    months = np.arange(12 * years + 1)
    upper = np.where(months >= due, terms.ceiling, np.inf)
    lower = np.where((months >= due) | (terms.birds >= terms.floor), terms.floor, 0.0)
    return MonthlyBounds(upper, lower, terms.ceiling, periods(years, due))


def _tightened(terms: Terms, goal: MonthlyBounds, slack: float) -> MonthlyBounds:
    """Never so far as to ask for a cull of a flock that would stay inside by itself."""
    if terms.rates.unmanaged <= goal.held:
        held, upper = (
            goal.held,
            np.where(goal.upper > terms.birds, goal.upper, goal.upper * (1 - slack)),
        )
        return replace(goal, upper=upper, held=held)
    lower = np.where(goal.lower > 0, goal.lower + slack * terms.floor, 0)
    return replace(goal, upper=goal.upper * (1 - slack), lower=lower, held=goal.held * (1 - slack))


def _in_whole_things(
    terms: Terms, goal: MonthlyBounds, due: int, guess: Array, merit: Callable[[Programme], float]
) -> list[Programme]:
    """One for each way to build its dovecotes, until one is nearly ideal. Some may fail."""
    ideal, found = Search(terms, _tightened(terms, goal, SLACKS[0])).solved(guess), []
    for dovecotes in dovecote_plans(terms, ideal):
        amounts = ideal
        for slack in SLACKS:
            if slack > SLACKS[0] or abs(amounts[:, DOVECOTES] - dovecotes).max() > 1e-4:
                amounts = Search(terms, _tightened(terms, goal, slack), dovecotes).solved(amounts)
            tried = [Programme.replayed(terms, each) for each in roundings(terms, amounts)]
            sound = [each for each in tried if each.meets(due)]
            near = (tried[-1].monthly[due:] < (1 + 2 * SLACKS[-1]) * terms.ceiling).all()
            if sound or not near:
                break
        best = min(map(merit, sound or tried))
        found.append(next(each for each in sound or tried if merit(each) <= ROUNDER * best))
        if sound and best <= ROUNDER**2 * merit(Programme.replayed(terms, ideal)):
            break
    return found


@lru_cache(maxsize=512)
def fastest(terms: Terms, years: int, due: int) -> Programme:
    """It meets the month `due` if that can be done, and then makes for the middle of the limits."""

    def surplus(programme: Programme) -> float:
        return float(programme.totals.clip(terms.middle).mean())

    with unit_of_work():
        idle = Programme.replayed(terms, np.zeros((years, 4)))
        if idle.totals.max() <= terms.middle and idle.meets(due):
            return idle
        goal = replace(_limits(terms, years, due), haste=True)
        found = _in_whole_things(terms, goal, due, idle.amounts, surplus)
    return min(
        [idle, *found],
        key=lambda each: (not each.meets(due), each.inside_from is None, surplus(each)),
    )


def years_for(horizon: int, due: int) -> int:
    return max(horizon, -(-due // 12))


def any_way_back(terms: Terms, horizon: int) -> Programme:
    """Sketch a programme that has no deadline to meet."""
    years = max(horizon, SKETCHED_YEARS)
    return sketch(terms, years, 12 * years)


@lru_cache(maxsize=512)
def soonest(terms: Terms, horizon: int) -> Programme:
    """The fastest way back that was found; or with none, the programme that gets lowest."""
    for find in (fastest, sketch) if terms.holds(terms.birds) else ():
        if (best := find(terms, horizon, 0)).meets(0):
            return best
    for years in sorted({horizon, max(horizon, 15), max(horizon, LONGEST_WAY_BACK)}):
        if (best := fastest(terms, years, 12 * years)).inside_from is not None:
            break
    if best.inside_from is None and (rough := any_way_back(terms, horizon)).inside_from:
        best = rough
    for _ in range(MOST_TRIES):
        if (due := (best.inside_from or 0) - 1) < 1:
            break
        if not (sooner := fastest(terms, years_for(horizon, due), due)).meets(due):
            break
        best = sooner
    return best


def in_time(terms: Terms, horizon: int, due: int) -> Programme | None:
    """Any programme that meets the month `due`, over the years that a plan for it has."""
    years = years_for(horizon, due)
    if (direct := fastest(terms, years, due)).meets(due):
        return direct
    if (other := soonest(terms, horizon)).meets(due):
        amounts = other.amounts[np.arange(years).clip(max=len(other.amounts) - 1)]
        if (fitted := Programme.replayed(terms, amounts)).meets(due):
            return fitted
    # The search is local, and must not deny what the first answer has shown.
    return rough if (rough := sketch(terms, years, due)).meets(due) else None


def _stopped_early(terms: Terms, programme: Programme) -> Iterator[Programme]:
    """Yield it with only its dovecotes after one year, two, and so on. A search can stall on a
    programme that holds down a flock which would stay within limits by itself."""
    for years in range(1, len(programme.amounts)):
        amounts = programme.amounts.copy()
        amounts[years:] = amounts[years - 1] * (np.arange(4) == DOVECOTES)
        yield Programme.replayed(terms, amounts)


@lru_cache(maxsize=512)
def cheapest(terms: Terms, horizon: int, due: int, margin: float, settled: int) -> Programme | None:
    """It makes for its `margin` in even steps by the month `settled`, as nearly as it can."""
    if (witness := in_time(terms, horizon, due)) is None:
        return None
    years, aim = len(witness.amounts), terms.aim(margin)
    limits, months = _limits(terms, years, due), np.arange(12 * years + 1)
    line = np.interp(months, [0, settled], [max(terms.birds, aim), aim])
    within_reach = 1.004 * witness.monthly
    even = np.minimum(limits.upper, np.maximum(line, within_reach))
    idle = Programme.replayed(terms, 0 * witness.amounts)
    if idle.meets(due) and (idle.monthly <= even)[settled:].all():
        return idle
    goal = replace(limits, upper=even, held=min(max(aim, within_reach[-1]), terms.ceiling))
    # A steady programme starts at once by its nature, so it need not keep to the line.
    steady = replace(
        goal, upper=np.where(months >= settled, even, limits.upper), periods=0 * goal.periods
    )
    with unit_of_work():
        found = [
            programme
            for each in (steady, replace(goal, periods=periods(years, settled)))
            for programme in _in_whole_things(terms, each, due, witness.amounts, lambda p: p.cost)
            if programme.meets(due) and (programme.monthly <= 1.01 * each.upper)[settled:].all()
        ]
    best = min([*found, witness], key=lambda programme: programme.cost)
    for stopped in _stopped_early(terms, best) if terms.rates.unmanaged <= aim else ():
        if stopped.meets(due) and (stopped.monthly <= even)[settled:].all():
            return stopped
    return best
