"""Turn the best programme in fractions into one in whole things, checked by a replay."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.core.arrays import Array
from models.core.caching import resumable_cache
from models.core.stages.solver import LinearProblem, solution_of
from models.districts.goal import Goal, Targets
from models.districts.replay import Replay
from models.districts.search import DEAREST_YEAR, Bounds, Found, Search
from models.districts.town import Town

SLACK, NEAR_MISS, REPAIRS = 0.0005, 0.03, 3  # Shares of a ceiling; and tries after a near miss.
STEPS = ((1, 5, 5, 0.01), (1, 1, 1, 0.01), (1, 1, 1, 0.001))  # In which orders are rounded.
SMALLEST_CUT = 0.03  # In food. No campaign is run for less.
# A programme may cost this much more to be in round numbers, and a district's to have no tiny order.
ROUNDER, TIDIER = 1.01, 1.02
# The largest move in each round of a search: at first, for given dovecotes, and to finish.
FIRST, AGAIN, LAST = (
    (0.5, 0.5, 0.3, 0.2, 0.1, 0.04),
    (0.4, 0.25, 0.15, 0.07, 0.03),
    (0.08, 0.03, 0.008),
)


def _search(town: Town, goal: Goal, slack: Array | float = SLACK) -> Search:
    return Search(Targets(town, goal, np.zeros(len(town)) + slack))


@resumable_cache(64)
def ideal(town: Town, goal: Goal) -> Found:
    """Search for the best point, with dovecotes and orders in fractions."""
    search = _search(town, goal)
    return search.solved(
        search.idle, (search.idle, search.idle + 1), FIRST[:4] if goal.rough else FIRST
    )


def draft(town: Town, goal: Goal) -> Array:
    """Return the best programme in fractions, which fares much as the whole one will."""
    return _search(town, goal).programme(ideal(town, goal).point)


def _with_dovecotes(search: Search, opened: Array) -> Bounds:
    """Return the bounds that fix the dovecotes `opened`, by [district, period]."""
    lows, highs = search.idle, search.idle + 1
    shares = opened / search.scales[..., DOVECOTES].clip(1)
    lows[..., DOVECOTES] = highs[..., DOVECOTES] = shares
    return lows, highs


def _roundings(search: Search, point: Array) -> Array:
    """List ways to round every district's dovecotes, by [way, district, period], as those opened.

    The number in the end is rounded up or down, and each is built early or late. The last way
    builds none. A rough search has only three ways, from the most dovecotes to the fewest.
    """
    wanted = (point * search.scales)[..., DOVECOTES].cumsum(axis=1)
    if search.goal.rough:
        return np.diff([np.ceil(wanted - each).clip(0) for each in (0.05, 0.5, 0.999)], prepend=0)
    pace, ways = wanted / wanted[:, -1:].clip(1e-9), []
    for in_the_end, thresholds in ((0.05, (0.05, 0.7)), (0.95, (0.3, 0.95))):
        number = np.ceil(wanted[:, -1:] - in_the_end).clip(0)
        ways += [np.ceil(number * pace - each).clip(0) for each in thresholds]
    return np.diff([*ways, 0 * wanted], prepend=0)


def _chosen(search: Search, points: Array, merits: Array) -> Array:
    """Choose one of the `points` for each district, with the least sum of `merits` on the budget.

    Both are by [way, district]. Dovecotes must be paid for. A year that is otherwise over the
    budget is only charged, since the orders are searched again.
    """
    ways, size = merits.shape
    costs = np.array([search.costs(each) for each in points])
    fixed = np.array([search.costs(each * (np.arange(4) == DOVECOTES)) for each in points])
    best, spare = merits.argmin(axis=0), np.repeat(search.spare, search.goal.years)
    if ((search.purses @ costs[best, range(size)]).ravel() <= spare).all():
        return best
    money, purses = max(costs.max(), 1e-9), search.purses.toarray()
    paid, owed = (
        sparse.csr_array(np.einsum("pd,wdy->pywd", purses, each / money).reshape(len(spare), -1))
        for each in (costs, fixed)
    )
    lean, one_each = search.goal.lean, sparse.hstack([sparse.eye_array(size)] * ways)
    over = np.ones((len(spare), 1)) if lean else sparse.eye_array(len(spare))
    regrets = ((merits - merits.min(axis=0)) / money).ravel()
    choice = LinearProblem(
        np.append(regrets, np.full(over.shape[1], DEAREST_YEAR)),
        np.append(np.ones(merits.size), np.full(over.shape[1], np.inf)),
        sparse.block_array([[one_each, None], [paid, -over], [owed, None]], format="csc"),
        np.append(np.ones(size), np.full(2 * len(spare), -np.inf)),
        np.concatenate([np.ones(size), spare / money, spare / money + (np.inf if lean else 0)]),
        np.append(np.ones(merits.size), np.zeros(over.shape[1])),
    )
    if (found := solution_of(choice)) is None:
        return np.full(size, ways - 1)
    return found.values[: merits.size].reshape(ways, size).argmax(axis=0)


def _whole_dovecotes(search: Search, found: Found) -> tuple[Array, Bounds]:
    """Try each rounding of the dovecotes, at the worth of money, and take each district's best."""
    ways = _roundings(search, found.point)
    if search.goal.rough:
        # More dovecotes are surer, if there is money for them beside the other orders.
        others = found.point * (np.arange(4) != DOVECOTES)
        for way, beside in ((ways[0], others), (ways[1], 0), (ways[2], 0)):
            bounds = _with_dovecotes(search, way)
            if ((search.purses @ search.costs(bounds[0] + beside)).T <= search.spare).all():
                break
        return found.point, bounds
    points, merits, distinct = [], [], [*{way.tobytes(): way for way in ways}.values()]
    if len(distinct) == 1:
        return found.point, _with_dovecotes(search, ways[0])
    for way in distinct:
        point = search.solved(found.point, _with_dovecotes(search, way), AGAIN, found.worth).point
        points.append(point)
        merits.append(search.merits(point))
    chosen = _chosen(search, np.array(points), np.array(merits)), range(len(search.town))
    return np.array(points)[chosen], _with_dovecotes(search, np.array(distinct)[chosen])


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
    point, free = _whole_dovecotes(search, ideal(town, goal))
    point = search.solved(point, free, AGAIN[1:]).point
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
