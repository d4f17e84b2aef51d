"""Find the fastest and the cheapest programme in whole amounts, each checked by a replay."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from models.city.dynamics import DOVECOTES
from models.city.programme import Programme, kept_up
from models.city.search import MonthlyBounds, Search, periods
from models.city.sketch import sketch
from models.city.terms import Terms
from models.city.whole import dovecote_plans, roundings
from models.core.arrays import Array
from models.core.caching import resumable_cache

LONGEST_WAY_BACK = 30  # Years.
SKETCHED_YEARS = 15  # The longest way back that a sketch looks for.
SLACKS = (0.0003, 0.003, 0.012)  # Shares of the ceiling, for what rounding and sampling miss.
ROUNDER = 1.005  # A programme in rounder numbers may cost this much more.
MOST_TRIES = 5


def _limits(terms: Terms, years: int, due: int) -> MonthlyBounds:
    """Make the goal of keeping the limits from month `due`, and from now a floor already met."""
    months = np.arange(12 * years + 1)
    upper = np.where(months >= due, terms.ceiling, np.inf)
    lower = np.where((months >= due) | (terms.birds >= terms.floor), terms.floor, 0.0)
    return MonthlyBounds(upper, lower, terms.ceiling, periods(years, due))


def _tightened(terms: Terms, goal: MonthlyBounds, slack: float) -> MonthlyBounds:
    """Narrow a goal by the share `slack`, but never so as to cull a flock that stays inside it."""
    upper = goal.upper * (1 - slack)
    if terms.rates.unmanaged <= goal.held:
        return replace(goal, upper=np.where(goal.upper > terms.birds, goal.upper, upper))
    lower = np.where(goal.lower > 0, goal.lower + slack * terms.floor, 0)
    return replace(goal, upper=upper, lower=lower, held=goal.held * (1 - slack))


def _whole_programmes(
    terms: Terms, goal: MonthlyBounds, due: int, guess: Array, merit: Callable[[Programme], float]
) -> list[Programme]:
    """List a whole programme for each way to round the dovecotes, until one is nearly ideal.

    A lower `merit` is better. Some of the programmes may fail to meet the month `due`.
    """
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


@resumable_cache(maxsize=512)
def fastest(terms: Terms, years: int, due: int) -> Programme:
    """Find a programme that meets the month `due` if it can, and hastens to the limits' middle."""

    def surplus(programme: Programme) -> float:
        return float(programme.totals.clip(terms.middle).mean())

    idle = Programme.replayed(terms, np.zeros((years, 4)))
    if idle.totals.max() <= terms.middle and idle.meets(due):
        return idle
    goal = replace(_limits(terms, years, due), haste=True)
    found = [idle, *_whole_programmes(terms, goal, due, idle.amounts, surplus)]
    return min(found, key=lambda p: (not p.meets(due), p.inside_from is None, surplus(p)))


def years_for(horizon: int, due: int) -> int:
    """Return how many years a programme needs, to cover both the horizon and the month `due`."""
    return max(horizon, -(-due // 12))


def any_way_back(terms: Terms, horizon: int) -> Programme:
    """Sketch a programme that has no deadline to meet."""
    years = max(horizon, SKETCHED_YEARS)
    return sketch(terms, years, 12 * years)


@lru_cache(maxsize=512)
def soonest(terms: Terms, horizon: int) -> Programme:
    """Find the programme that is back within the limits soonest, or else that gets lowest."""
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
    """Find any programme that meets the month `due` and covers the horizon; None if none does."""
    years = years_for(horizon, due)
    if (direct := fastest(terms, years, due)).meets(due):
        return direct
    if (other := soonest(terms, horizon)).meets(due):
        fitted = Programme.replayed(terms, kept_up(other.amounts, years))
        if fitted.meets(due):
            return fitted
    # The search is local, and must not deny what a sketch has already shown.
    return rough if (rough := sketch(terms, years, due)).meets(due) else None


def _stopped_early(terms: Terms, programme: Programme) -> Iterator[Programme]:
    """Yield the programme with all but its dovecotes stopped after one year, two, and so on.

    A search can stall on a programme that holds down a flock which would stay inside by itself.
    """
    for years in range(1, len(programme.amounts)):
        amounts = programme.amounts.copy()
        amounts[years:] = amounts[years - 1] * (np.arange(4) == DOVECOTES)
        yield Programme.replayed(terms, amounts)


@resumable_cache(maxsize=512)
def _cheaper(terms: Terms, witness: Programme, due: int, margin: float, settled: int) -> Programme:
    """Search for `cheapest`'s programme, from a `witness` that meets the month `due`."""
    years, aim = len(witness.amounts), terms.aim(margin)
    limits, months = _limits(terms, years, due), np.arange(12 * years + 1)
    line = np.interp(months, [0, settled], [max(terms.birds, aim), aim])
    within_reach = 1.004 * witness.monthly
    even = np.minimum(limits.upper, np.maximum(line, within_reach))

    def keeps_under(programme: Programme, upper: Array) -> bool:
        return programme.meets(due) and bool((programme.monthly <= upper)[settled:].all())

    if keeps_under(idle := Programme.replayed(terms, 0 * witness.amounts), even):
        return idle
    held = min(max(aim, within_reach[-1]), terms.ceiling)
    stepped = replace(limits, upper=even, held=held, periods=periods(years, settled))
    # A steady programme starts at once by its nature, so it need not keep to the line.
    upper = np.where(months >= settled, even, limits.upper)
    steady = replace(stepped, upper=upper, periods=0 * limits.periods)
    found = []
    for goal in (steady, stepped):
        tried = _whole_programmes(terms, goal, due, witness.amounts, lambda each: each.cost)
        found += [each for each in tried if keeps_under(each, 1.01 * goal.upper)]
    best = min([*found, witness], key=lambda each: each.cost)
    shorter = _stopped_early(terms, best) if terms.rates.unmanaged <= aim else ()
    return next((each for each in shorter if keeps_under(each, even)), best)


@lru_cache(maxsize=512)
def cheapest(terms: Terms, horizon: int, due: int, margin: float, settled: int) -> Programme | None:
    """Find the cheapest programme that meets the month `due`; None if none is found.

    As nearly as it can, it comes down in even steps to `terms.aim(margin)` by the month `settled`.
    """
    witness = in_time(terms, horizon, due)
    return witness and _cheaper(terms, witness, due, margin, settled)
