"""A programme by rules of thumb, found in about a millisecond, so that it can follow a slider.

One that meets the terms proves that they can be met. One that fails proves nothing: the search in
`planning` may still succeed.
"""

import math
from functools import lru_cache
from itertools import permutations

import numpy as np

from models.city import dynamics
from models.city.dynamics import DOSED, DOVECOTES, FOOD_CUT, TRAPPED, follow, growth_at
from models.city.programme import Programme
from models.city.terms import Terms
from models.core.arrays import Array, Indices
from models.core.compiled import compiled

PRIORITIES = np.array(list(permutations((FOOD_CUT, TRAPPED, DOSED))))
DOVECOTE_LEVELS, HALVINGS, MOST_REPLAYS = 7, 5, 3
STEPS = np.array([1, 1, 1, 0.001])  # The smallest amount of each measure that can be bought.


@compiled
def _spend(
    state: Array, dovecotes: float, spare: float, priority: Indices, rates: Array, supply: Array
) -> Array:
    """Return a year's measures, spending `spare` on each in order of `priority` while it helps.

    `supply` has three rows: the measures' prices, their largest amounts and their least orders.
    """
    birds, measures = state[0] + state[1], np.array([dovecotes, 0.0, 0.0, 0.0])
    unhoused = max(rates[dynamics.REACH] - dynamics.housed_share(dovecotes, state[1], rates), 0.0)
    useful = (0.0, unhoused * birds, rates[dynamics.MOST_TRAPPED] * birds, 1.0)
    for which in priority:
        wanted = max(useful[which], supply[2, which]) if useful[which] else 0.0
        amount = min(wanted, supply[1, which], spare / max(supply[0, which], 1e-12))
        amount *= amount >= supply[2, which]
        measures[which] = max(math.floor(amount / STEPS[which]), 0) * STEPS[which]
        spare -= measures[which] * supply[0, which]
    return measures


@compiled
def _scaled_down(state: Array, measures: Array, rates: Array, aim: float, least: Array) -> Array:
    """Scale down all measures but dovecotes, to about the least that gets the flock under `aim`."""
    low, high, enough = 0.0, 1.0, measures
    for halving in range(HALVINGS + 2):
        share = (low + high) / 2 if halving > 1 else 1.0 - halving
        tried = np.floor(share * measures / STEPS + 1e-9) * STEPS
        tried = np.maximum(tried, least * (tried > 0))
        tried[DOVECOTES] = measures[DOVECOTES]
        if follow(state, tried.reshape(1, 4), rates, 4)[-1, :2].sum() < aim:
            high, enough = share, tried
        else:
            low = share
        if low == high:
            break
    return enough


@compiled
def _candidates(
    start: Array, rates: Array, supply: Array, terms: Array, years: int, due: int, goals: Array
) -> tuple[Array, Array]:
    """Make a programme for each goal of dovecotes and each priority, until one clearly succeeds.

    Also return the most birds by which each misses a limit from the month `due`. `terms` holds the
    floor, the ceiling, the budget, the price of building and the dovecotes open today.
    """
    floor, ceiling, budget, building, open_today = terms
    programmes = np.zeros((len(goals) * len(PRIORITIES), years, 4))
    misses, upkeep = np.full(len(programmes), np.inf), supply[0, DOVECOTES]
    for i, programme in enumerate(programmes):
        goal, priority = goals[i // len(PRIORITIES)], PRIORITIES[i % len(PRIORITIES)]
        state, built, miss = start, open_today, -np.inf
        for year in range(years):
            programme[year, DOVECOTES] = built
            if year or state.sum() >= floor:
                spare = budget - upkeep * built
                new = min(goal - built, max(spare // max(building + upkeep, 1e-12), 0.0))
                built += new * (state.sum() >= floor)
                spare -= new * (building + upkeep)
                full = _spend(state, built, spare, priority, rates, supply)
                programme[year] = _scaled_down(state, full, rates, (floor + ceiling) / 2, supply[2])
                if year == years - 1 and growth_at(ceiling, programme[year], rates) > 0:
                    programme[year] = full
            path = follow(state, programme[year : year + 1], rates, 12)
            state = path[-1, :2].copy()
            for month in range(max(due - 12 * year, 1), 13):
                birds = path[month, 0] + path[month, 1]
                miss = max(miss, birds - ceiling, floor - birds)
        misses[i] = max(miss, ceiling * growth_at(ceiling, programme[-1], rates))
        if misses[i] < -0.002 * ceiling:
            break
    return programmes, misses


@lru_cache(maxsize=256)
def sketch(terms: Terms, years: int, due: int) -> Programme:
    """Return a programme that meets the month `due`, or else the nearest to it of those tried."""
    idle = Programme.replayed(terms, terms.idle(years))
    if idle.meets(due) or terms.only_floor_fails or terms.upkeep > terms.budget:
        return idle
    most = min(terms.most[DOVECOTES], terms.budget // max(terms.prices[DOVECOTES], 1e-9))
    goals = np.unique(np.linspace(terms.built, max(most, terms.built), DOVECOTE_LEVELS).round())
    supply = np.array([terms.prices, terms.most, terms.least], dtype=float)
    numbers = np.array(
        [terms.floor, terms.ceiling, terms.budget, terms.building, terms.built], float
    )
    programmes, misses = _candidates(terms.start, terms.numbers, supply, numbers, years, due, goals)
    nearest = np.argsort(misses)[:MOST_REPLAYS]
    hopeful = (Programme.replayed(terms, programmes[i]) for i in nearest if misses[i] <= 0)
    found = next((programme for programme in hopeful if programme.meets(due)), None)
    return found or Programme.replayed(terms, programmes[nearest[0]])
