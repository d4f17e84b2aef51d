"""Turn the best programme in fractions into one in whole things, checked by a replay."""

from collections.abc import Iterator

import numpy as np

from models.city.dynamics import FOOD_CUT
from models.core.arrays import Array
from models.core.caching import resumable_cache
from models.districts.dovecotes import whole_dovecotes
from models.districts.goal import Goal, Targets
from models.districts.replay import Replay
from models.districts.search import FIRST, LAST, Bounds, Found, Search
from models.districts.town import Town

SLACK, NEAR_MISS, REPAIRS = 0.0005, 0.03, 3  # Shares of a ceiling; and tries after a near miss.
STEPS = ((1, 5, 5, 0.01), (1, 1, 1, 0.01), (1, 1, 1, 0.001))  # In which orders are rounded.
SMALLEST_CUT = 0.03  # In food. No campaign is run for less.
# What a programme may cost more to be in round numbers, and a district to have no tiny order.
ROUNDER, TIDIER = 1.01, 1.02


def _search(town: Town, goal: Goal, slack: Array | float = SLACK) -> Search:
    return Search(Targets(town, goal, np.zeros(len(town)) + slack))


@resumable_cache(256)  # Room for every search of one best effort, or resuming it would never end.
def ideal(town: Town, goal: Goal) -> Found:
    """Search for the best point, with dovecotes and orders in fractions."""
    search = _search(town, goal)
    return search.solved(
        search.idle, (search.idle, search.idle + 1), FIRST[:4] if goal.rough else FIRST
    )


def draft(town: Town, goal: Goal) -> Array:
    """Return the best programme in fractions, which fares much as the whole one will."""
    return _search(town, goal).programme(ideal(town, goal).point)


def _without_tiny(search: Search, point: Array, bounds: Bounds, lenience: Array) -> Bounds:
    """Bound each order to none, or else to at least the smallest, whichever it is nearer.

    At a district's `lenience` of 1, only the user's least orders count. From 2, none is dropped.
    """
    town = search.town
    smallest = town.each("smallest")
    smallest[:, FOOD_CUT] = np.minimum(SMALLEST_CUT, town.most[:, FOOD_CUT] / 4)
    smallest = np.where(lenience[:, None] > 0, town.each("least"), smallest)
    smallest = (smallest[:, None] / search.scales.clip(1e-9)).clip(0, 1)
    dropped = point < np.where(lenience < 2, 0.5, 1e-3)[:, None, None] * smallest
    return np.maximum(bounds[0], smallest * ~dropped), bounds[1] * ~dropped


def _rounded(search: Search, point: Array) -> Iterator[Replay]:
    """Replay a point rounded up in ever finer steps; and down, in a year that is then too dear."""
    town, exact = search.town, search.programme(point)
    for steps in np.array(STEPS[-1:] if search.goal.rough else STEPS):
        amounts = np.minimum(np.ceil(exact / steps - 1e-3) * steps, town.most)
        over = search.purses @ town.costs(amounts).T > _budgets(search)[:, None] + 1e-6
        lower = np.floor(exact / steps + 1e-3) * steps
        amounts = np.where((search.purses.T @ over).T[..., None], lower, amounts).round(9)
        yield Replay.of(town, amounts * (amounts >= town.each("least")) + 0.0)


def _budgets(search: Search) -> Array:
    return np.array(search.goal.purses or [np.inf if search.goal.lean else search.town.budget])


@resumable_cache(64)
def whole(town: Town, goal: Goal) -> Replay:
    """Search for the cheapest programme in whole things. It may miss the goal, or the budget."""
    search, slack = _search(town, goal), np.full(len(town), SLACK * (4 if goal.rough else 1))
    point, free = whole_dovecotes(search, ideal(town, goal))
    untidy, lenience = search.merits(point), np.full(len(town), int(goal.rough))
    tried: list[Replay] = []
    for _ in range(2 if goal.rough else 1 + REPAIRS):
        search = _search(town, goal, slack)
        tidied = search.solved(point, _without_tiny(search, point, free, lenience), LAST).point
        tried += _rounded(search, tidied)
        late = ~tried[-1].in_time(goal.due)
        dearer = (lenience == 0) & (search.merits(tidied) > TIDIER * untidy + 1)
        excess = (tried[-1].highest_from(goal.due) / town.ceilings - 1).clip(0)
        hopeful = late & ((excess < NEAR_MISS) | ((lenience < 2) & any(town.districts[0].least)))
        if not (dearer | hopeful).any():
            break
        point = np.where(
            (late & (lenience > 0) & (excess < NEAR_MISS))[:, None, None], tidied, point
        )
        slack += late * (np.minimum(excess, 4 * SLACK * lenience) + SLACK)
        lenience += late | dearer

    def missed(each: Replay) -> tuple[bool, int]:
        spent = search.purses @ each.costs.T
        return (_budgets(search) + 1e-6 < spent.T).any(), (~each.in_time(goal.due)).sum()

    def price(each: Replay) -> float:
        return each.dearest_year if goal.lean else each.cost

    nearest = [each for each in tried if missed(each) == min(map(missed, tried))]
    return next(each for each in nearest if price(each) <= ROUNDER * min(map(price, nearest)))
