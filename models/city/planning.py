"""Find whether any programme is in time: the fastest, and the one on the least budget."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from models.city.dynamics import DOVECOTES
from models.city.orders import without_tiny
from models.city.programme import Programme, kept_up
from models.city.rounding import Rounding
from models.city.search import MonthlyBounds, periods
from models.city.shared_inputs import MOST_MONEY
from models.city.sketch import sketch
from models.city.terms import Terms
from models.core.caching import resumable_cache
from models.core.uncertainty.limits import last_judged_step
from models.core.viability.remedies import first_that_works

LONGEST_WAY_BACK = 30  # Years.
SKETCHED_YEARS = 15  # The longest way back that a sketch looks for.
MOST_TRIES = 5
NEAR_MISS = 1.03  # Times the ceiling.


def limits_from(terms: Terms, years: int, due: int) -> MonthlyBounds:
    """Make the goal of keeping the limits from month `due`, and from now a floor already met."""
    months = np.arange(12 * years + 1)
    upper = np.where(months >= due, terms.ceiling, np.inf)
    lower = np.where((months >= due) | (terms.birds >= terms.floor), terms.floor, 0.0)
    return MonthlyBounds(upper, lower, terms.ceiling, periods(years, due))


@resumable_cache(maxsize=512)
def fastest(terms: Terms, years: int, due: int) -> Programme:
    """Find a programme that meets the month `due` if it can, and hastens to the limits' middle."""

    def surplus(programme: Programme) -> float:
        return float(programme.totals.clip(terms.middle).mean())

    idle = Programme.replayed(terms, terms.idle(years))
    if idle.totals.max() <= terms.middle and idle.meets(due):
        return idle
    rounding = Rounding(terms, replace(limits_from(terms, years, due), haste=True), due, surplus)
    found = [idle, *rounding.programmes(idle.amounts)]
    best = min(found, key=lambda p: (not p.meets(due), p.inside_from is None, rounding.merit(p)))
    tidied = Programme.replayed(terms, without_tiny(terms, best.amounts))
    return tidied if tidied.meets(due) or not best.meets(due) else best


def years_for(horizon: int, due: int) -> int:
    """Return how many years a programme needs, to cover both the horizon and the month `due`."""
    return max(horizon, -(-due // 12))


def years_judged(horizon: int, since: int) -> int:
    """Return the years over which futures are judged, if limits are due from the month `since`."""
    return years_for(horizon, last_judged_step(12 * horizon, since, 12))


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


def round_numbers(low: float, high: float) -> list[float]:
    """List round numbers from just above `low` to `high`, about 1% apart."""
    steps = np.arange(math.log(max(low, 1)), math.log(max(high, 1)) + 0.02, 0.005)
    rounded = {float(math.ceil(float(f"{value:.3g}"))) for value in np.exp(steps)}
    return sorted(value for value in rounded if value > low)


def boundless(terms: Terms) -> Terms:
    """Return the terms with money for every measure in full, and every dovecote at once."""
    full = float(np.dot(terms.most, terms.prices)) + terms.building * terms.most[DOVECOTES]
    return replace(terms, budget=math.ceil(min(full + 1, MOST_MONEY / 1.03)))


def attempt(terms: Terms, years: int, due: int) -> Programme:
    """Return the fastest programme; or a sketch, if only that meets the month `due`."""
    # The search is local, and must not deny what a sketch has already shown.
    if (direct := fastest(terms, years, due)).meets(due):
        return direct
    return rough if (rough := sketch(terms, years, due)).meets(due) else direct


def leanest(terms: Terms, years: int, due: int) -> Terms | None:
    """Return the terms with the least budget that meets the month `due`; None if none does.

    The terms' own budget has no part in the search, so it cannot change the answer.
    """
    if not (richest := attempt(ample := boundless(terms), years, due)).meets(due):
        return None
    budgets = round_numbers(0, float(terms.costs(richest.amounts).max()))
    least = first_that_works(
        budgets, lambda budget: attempt(replace(terms, budget=budget), years, due).meets(due)
    )
    return replace(terms, budget=least or ample.budget)


def in_time(terms: Terms, horizon: int, due: int) -> Programme | None:
    """Find any programme that meets the month `due` and covers the horizon; None if none does."""
    years = years_for(horizon, due)
    if (direct := attempt(terms, years, due)).meets(due):
        return direct
    if (other := soonest(terms, horizon)).meets(due):
        fitted = Programme.replayed(terms, kept_up(other.amounts, years))
        if fitted.meets(due):
            return fitted
    if direct.monthly[due:].max() > NEAR_MISS * terms.ceiling or terms.only_floor_fails:
        return None
    # A local search can fail on a budget although it succeeds on a smaller one.
    lean = leanest(terms, years, due)
    return attempt(lean, years, due) if lean and lean.budget <= terms.budget else None
