"""What to buy after each year's count: less if it is under the plan, and more if it is over."""

import numpy as np

from models.city.advice import CityAdvice
from models.city.dynamics import DOSED, FOOD_CUT, TRAPPED, follow
from models.city.terms import Terms
from models.core.arrays import Array
from models.core.frames import Column
from models.core.messages import N_
from models.core.uncertainty.rule import Guide, Rule

MEASURES = [
    Column("dovecotes", N_("Dovecotes open")),
    Column("dosed", N_("Birds dosed")),
    Column("trapped", N_("Birds trapped")),
    Column("food_cut", N_("Cut in food"), "exact_share"),
]
FLEXIBLE = (DOSED, TRAPPED, FOOD_CUT)  # Dovecotes take time to build, so they stay as planned.
HEADROOM = 1.15  # A measure in full is enough for this many times the planned birds.


def _with(measures: Array, which: int, amount: float) -> Array:
    return np.where(np.arange(4) == which, amount, measures)


def _rows(terms: Terms, state: Array, planned: Array, spare: float) -> tuple[Array, Array]:
    """Measures from none to all that the budget buys, and how many fewer birds each leaves.

    The worst value for money is dropped first, and the best is added first. The plan's own row
    comes twice, for the two ends of the counts at which it stands.
    """

    def a_year_on(measures: Array) -> float:
        return float(follow(state, measures[None], terms.numbers, 12)[-1, :2].sum())

    def value(which: int, amount: float) -> float:
        """Birds for money, of moving one measure of the plan to `amount`."""
        cost = abs(amount - planned[which]) * max(terms.prices[which], 1e-9)
        return abs(a_year_on(_with(planned, which, amount)) - expected) / cost if cost else 0.0

    expected, birds, rows = a_year_on(planned), HEADROOM * state.sum(), [planned, planned]
    useful = np.array([0, terms.rates.reach * birds, terms.rates.most_trapped * birds, 1])
    full = np.maximum(np.minimum(useful, terms.most), planned)
    for which in sorted(FLEXIBLE, key=lambda which: value(which, 0)):
        rows.insert(0, _with(rows[0], which, 0))
    for which in sorted(FLEXIBLE, key=lambda which: -value(which, full[which])):
        affordable = (
            max(spare, 0) / max(terms.prices[which], 1e-9) * bool(value(which, full[which]))
        )
        more = min(full[which] - planned[which], affordable)
        more = np.floor(more * 1000 + 1e-6) / 1000 if which == FOOD_CUT else np.floor(more)
        spare -= more * terms.prices[which]
        rows.append(_with(rows[-1], which, planned[which] + more))
    return np.array(rows), np.maximum.accumulate([expected - a_year_on(row) for row in rows])


def rule(advice: CityAdvice, gain: float, counted_share: float) -> Rule:
    terms, planned = advice.prospect.terms, np.vstack([advice.programme.amounts, advice.afterwards])
    states = np.ascontiguousarray(terms.path(advice.programme.amounts, 12)[::12, :2])
    spares = terms.budget - terms.costs(planned)
    rows, fewer = zip(*map(_rows, [terms] * len(states), states, planned, spares), strict=True)
    amounts, expected = np.array(rows), states.sum(axis=1, keepdims=True)
    # It eases off only under its aim; however gently, it buys nothing flexible at the floor;
    offsets, easing = np.array(fewer) / gain, slice(len(FLEXIBLE) + 1)
    aim = np.minimum(expected, terms.aim(advice.margin))
    above_floor, levels = (aim - terms.floor).clip(1e-9), expected + offsets
    # once the plan needs nothing more, it buys nothing until the flock passes its aim;
    done = np.cumsum(planned.sum(axis=1)[::-1])[::-1] == 0
    levels[done] = (np.maximum(expected, terms.aim(advice.margin)) + offsets)[done]
    squeeze = above_floor / np.maximum(-offsets[:, :1], above_floor)
    levels[:, easing] = aim + offsets[:, easing] * squeeze
    # and it traps no larger a share of a smaller flock.
    amounts[..., TRAPPED] = np.floor(amounts[..., TRAPPED] * (levels / expected).clip(0, 1) + 1e-6)
    amounts[0] = planned[0]
    count, seen = Column("count", N_("Birds counted")), np.full(2, counted_share)
    return Rule([Guide(count, seen, MEASURES, counted_share * levels, amounts)], states)
