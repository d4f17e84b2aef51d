"""The rule for what to buy after a year's count: less if it is under the plan, more if over."""

import numpy as np

from models.city.advice import CityAdvice
from models.city.dynamics import DOSED, FOOD_CUT, TRAPPED, follow
from models.city.programme import kept_up
from models.city.terms import Terms
from models.core.arrays import Array
from models.core.frames import Column
from models.core.messages import N_
from models.core.uncertainty.rule import Rule, RuleTable

MEASURES = [
    Column("dovecotes", N_("Dovecotes open")),
    Column("dosed", N_("Birds dosed")),
    Column("trapped", N_("Birds trapped")),
    Column("food_cut", N_("Cut in food"), "exact_share"),
]
COUNT = Column("count", N_("Birds counted"))
FLEXIBLE = (DOSED, TRAPPED, FOOD_CUT)  # Dovecotes take time to build, so they stay as planned.
HEADROOM = 1.15  # A measure in full is enough for this many times the planned birds.


def _with(measures: Array, which: int, amount: float) -> Array:
    """Return a copy of `measures` in which the measure `which` is set to `amount`."""
    return np.where(np.arange(4) == which, amount, measures)


def _rows(terms: Terms, state: Array, planned: Array, spare: float) -> tuple[Array, Array]:
    """List a year's measures from none to all that `spare` buys, and the birds that each removes.

    The worst value for money is dropped first, and the best is added first. Birds are compared with
    the plan's a year on. The plan's own row comes twice, for the two ends of its range of counts.
    """

    def a_year_on(measures: Array) -> float:
        return float(follow(state, measures[None], terms.numbers, 12)[-1, :2].sum())

    def value(which: int, amount: float) -> float:
        """Return the change in birds per unit of money, if one planned measure becomes `amount`."""
        cost = abs(amount - planned[which]) * max(terms.prices[which], 1e-9)
        return abs(a_year_on(_with(planned, which, amount)) - expected) / cost if cost else 0.0

    expected, birds, rows = a_year_on(planned), HEADROOM * state.sum(), [planned, planned]
    useful = np.array([0, terms.rates.reach * birds, terms.rates.most_trapped * birds, 1])
    useful = np.maximum(useful, terms.least)
    full = np.maximum(np.minimum(useful, terms.most), planned)
    for which in sorted(FLEXIBLE, key=lambda which: value(which, 0)):
        rows.insert(0, _with(rows[0], which, 0))
    for which in sorted(FLEXIBLE, key=lambda which: -value(which, full[which])):
        affordable = max(spare, 0) / max(terms.prices[which], 1e-9)
        more = min(full[which] - planned[which], affordable) if value(which, full[which]) else 0.0
        more = np.floor(more * 1000 + 1e-6) / 1000 if which == FOOD_CUT else np.floor(more)
        more *= planned[which] > 0 or more >= terms.smallest[which]
        spare -= more * terms.prices[which]
        rows.append(_with(rows[-1], which, planned[which] + more))
    return np.array(rows), np.maximum.accumulate([expected - a_year_on(row) for row in rows])


def _stepped(levels: Array, amounts: Array, least: Array) -> tuple[Array, Array]:
    """Add rows to one review's table, so that no count orders between none and a measure's `least`.

    Under the plan's rows, an order of half the least is rounded up. Over them, the budget may be
    spent, so the order waits until the least is due.
    """
    planned = len(FLEXIBLE) + 1
    least = np.where(amounts[planned] > 0, np.minimum(least, amounts[planned]), least)
    amounts = amounts.copy()
    amounts[:planned] = np.maximum(amounts[:planned], least * (amounts[:planned] > 0))
    amounts *= amounts >= least
    starts, places = {}, [*np.arange(float(len(levels)))]
    for row, which in np.argwhere((amounts[:-1] == 0) & (amounts[1:] > 0) & (least > 0)):
        full = least[which] / amounts[row + 1, which]
        starts[which] = row + (full / 2 if row < planned else full)
        places += [starts[which], starts[which], *[row + full] * bool(row < planned)]
    places.sort()
    columns = (levels, *amounts.T)
    table = np.column_stack([np.interp(places, range(len(levels)), each) for each in columns])
    for which, start in starts.items():
        last_none, orders = places.index(start), table[:, 1 + which]
        orders[:] = np.where(np.arange(len(orders)) > last_none, orders.clip(least[which]), 0)
    return table[:, 0], table[:, 1:].round(9)


def tables(
    terms: Terms, planned: Array, states: Array, spares: Array, aim: float, gain: float
) -> tuple[Array, Array]:
    """Return each review's numbers of birds, and the measures to buy at each number.

    `planned`, `states` and the money in `spares` have a row for each review. The measures remove
    `gain` birds for each bird over the plan, which comes down to `aim`.
    """
    rows, fewer = zip(*map(_rows, [terms] * len(states), states, planned, spares), strict=True)
    amounts, expected = np.array(rows), states.sum(axis=1, keepdims=True)
    offsets = np.array(fewer) / gain
    # Once the plan needs nothing more, nothing is bought until the flock passes its aim.
    done = np.cumsum((planned - terms.idle(1)).sum(axis=1)[::-1])[::-1, None] == 0
    levels = np.where(done, np.maximum(expected, aim), expected) + offsets
    # Measures ease off only under the aim, and fast enough that no flexible one reaches the floor.
    easing, eases_from = slice(len(FLEXIBLE) + 1), np.minimum(expected, aim)
    above_floor = (eases_from - terms.floor).clip(1e-9)
    squeeze = above_floor / np.maximum(-offsets[:, :1], above_floor)
    levels[:, easing] = eases_from + offsets[:, easing] * squeeze
    # No larger a share is trapped from a smaller flock.
    smaller = (levels / expected.clip(1e-9)).clip(0, 1)
    amounts[..., TRAPPED] = np.floor(amounts[..., TRAPPED] * smaller + 1e-6)
    amounts[0] = planned[0]
    each = [_stepped(*table, terms.smallest) for table in zip(levels, amounts, strict=True)]
    # Every review needs as many rows, so the shorter tables repeat their last.
    longest = max(len(levels) for levels, _ in each)
    levels, amounts = (np.array([kept_up(t[part], longest) for t in each]) for part in (0, 1))
    return levels, amounts


def rule(advice: CityAdvice, gain: float, counted_share: float) -> Rule:
    """Build the table from each year's count to its measures, around the advised programme.

    The measures remove `gain` birds for each bird over the plan. A count sees `counted_share`.
    """
    terms, planned = advice.prospect.terms, np.vstack([advice.programme.amounts, advice.afterwards])
    states = np.ascontiguousarray(terms.path(advice.programme.amounts, 12)[::12, :2])
    spares, aim = terms.budget - terms.costs(planned), terms.aim(advice.margin)
    levels, amounts = tables(terms, planned, states, spares, aim, gain)
    seen = np.full(2, counted_share)
    return Rule([RuleTable(COUNT, seen, MEASURES, counted_share * levels, amounts)], states)
