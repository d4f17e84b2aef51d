"""Turn the fractions of dovecotes in a search's best point into whole ones."""

import numpy as np
from scipy import sparse

from models.city.dynamics import DOVECOTES
from models.core.arrays import Array, Indices
from models.core.stages.solver import LinearProblem, solution_of
from models.districts.search import AGAIN, DEAREST_YEAR, Bounds, Found, Search

NEAR_IDEAL = 1.03  # A rounding that is this near to the point in fractions is good enough.
MOST_SCHEDULED = 6  # With dovecotes in more districts, their roundings even out among them.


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


def _chosen(search: Search, points: Array, merits: Array) -> Indices:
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


def _roughly(search: Search, point: Array) -> Bounds:
    """Fix the most dovecotes of a rough rounding that can be paid for beside the other orders."""
    others = point * (np.arange(4) != DOVECOTES)
    for way, beside in zip(_roundings(search, point), (others, 0, 0), strict=True):
        bounds = _with_dovecotes(search, way)
        if (search.spare >= (search.purses @ search.costs(bounds[0] + beside)).T).all():
            break
    return bounds


def _best_roundings(search: Search, found: Found) -> tuple[Array, Bounds]:
    """Try each rounding of the dovecotes, at the worth of money, and take each district's best."""
    ways = np.array([*{way.tobytes(): way for way in _roundings(search, found.point)}.values()])
    if len(ways) == 1:
        return found.point, _with_dovecotes(search, ways[0])
    fixed = (_with_dovecotes(search, way) for way in ways)
    points = np.array([search.solved(found.point, b, AGAIN, found.worth).point for b in fixed])
    merits = np.array([search.merits(point) for point in points])
    chosen = _chosen(search, points, merits), np.arange(len(search.town))
    return points[chosen], _with_dovecotes(search, ways[chosen])


def _scheduled(search: Search, point: Array) -> Bounds | None:
    """Fix the dovecotes by one round of the search in which they must be whole; None if it fails.

    That can move their building to years with money to spare, which no rounding does.
    """
    size, scales = len(point), search.scales[..., DOVECOTES]
    wanted = (point[..., DOVECOTES] * scales).sum(axis=1, keepdims=True)
    if not 0 < (building := wanted > 0.05).sum() <= MOST_SCHEDULED:
        return None
    most = np.full(point.shape, AGAIN[0]) * (search.scales > 0)
    most[..., DOVECOTES] = (2 + wanted / 4) / scales.clip(1)
    up = np.minimum(most, 1 - point) * np.where(np.arange(4) == DOVECOTES, building[..., None], 1)
    room = np.hstack([up, np.minimum(most, point)]).reshape(size, -1)
    usual = search.problem(point, room * (room > 1e-7), None)
    # A whole variable for each district and period equals the dovecotes that are then opened.
    opened = np.kron(np.eye(point.shape[1]), np.eye(4)[DOVECOTES])
    leeway = np.zeros((len(opened), (len(usual.costs) - 1) // size - room.shape[1]))
    moved = sparse.kron(sparse.diags_array(scales[:, 0]), np.hstack([opened, -opened, leeway]))
    moved = sparse.hstack([moved, sparse.csc_array((moved.shape[0], 1))])
    now, number = -(point[..., DOVECOTES] * scales).ravel(), moved.shape[0]
    problem = LinearProblem(
        np.append(usual.costs, np.zeros(number)),
        np.append(usual.upper_bounds, np.repeat(np.ceil(wanted + 1), len(opened))),
        sparse.block_array(
            [[usual.matrix, None], [moved, -sparse.eye_array(number)]], format="csc"
        ),
        np.append(usual.lows, now),
        np.append(usual.highs, now),
        np.append(usual.whole, np.ones(number)),
    )
    if (found := solution_of(problem)) is None:
        return None
    return _with_dovecotes(search, found.values[-number:].round().reshape(size, -1))


def whole_dovecotes(search: Search, found: Found) -> tuple[Array, Bounds]:
    """Return the best point found with whole dovecotes, and the bounds that fix those."""

    def solved(point: Array, bounds: Bounds) -> tuple[Array, Bounds]:
        return search.solved(point, bounds, AGAIN[1:]).point, bounds

    def merit(point: Array) -> float:
        dearest = search.costs(point).sum(axis=0).max() * search.goal.lean
        return float(search.merits(point).sum() + DEAREST_YEAR * dearest)

    if search.goal.rough:
        return solved(found.point, _roughly(search, found.point))
    best = solved(*_best_roundings(search, found))
    if merit(best[0]) > NEAR_IDEAL * merit(found.point) and (
        fixed := _scheduled(search, found.point)
    ):
        return min(best, solved(found.point, fixed), key=lambda each: merit(each[0]))
    return best
