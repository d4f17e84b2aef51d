"""The rule of a declared model: tables that adjust a plan's orders to each year's count."""

from typing import Any

import numpy as np

from models.core.arrays import Array, Indices
from models.core.assessment import Plan
from models.core.declaration import Declaration
from models.core.frames import Column
from models.core.general.choices import YearlyChoices
from models.core.uncertainty.rule import Rule, RuleTable


def _effects(choices: YearlyChoices, state: Array, orders: Array) -> Array:
    """The animals that each row of `orders` leaves in a year, by [row, plotted band]."""
    return choices.model.totals(choices.outcomes(state[None], orders)[0][0])


def _table(
    choices: YearlyChoices, state: Array, planned: Array, band: int, own: Indices, gain: float
) -> tuple[Array, Array]:
    """One year's counts and orders, for the `own` measures of a band.

    An order that leaves n fewer a year later is due at a count of n / `gain` above the plan's.
    On either side of the plan, the dearest measure is dropped first and the cheapest added first.
    """
    ends = choices.least, np.maximum(choices.useful_most(2 * state), planned)
    alone = np.eye(len(planned), dtype=bool)
    low, high = (np.where(alone, end, planned) for end in ends)
    effect = (_effects(choices, state, high) - _effects(choices, state, low))[:, band]
    dearness = (choices.expense(high) - choices.expense(low)) / np.maximum(abs(effect), 1e-300)
    cheapest_first = [i for i in np.argsort(dearness, kind="stable") if i in own and effect[i]]
    sides, budget, prices = [], choices.model.budget, choices.model.prices
    for more_animals in (True, False):
        dropped = [i for i in reversed(cheapest_first) if (effect[i] < 0) == more_animals]
        added = [i for i in cheapest_first if i not in dropped]
        rows = [planned]
        for i in dropped:
            rows.append(np.where(alone[i], ends[0], rows[-1]))
        for i in added:
            affordable = rows[-1][i] + (budget - rows[-1] @ prices) / prices[i].clip(1e-300)
            most = choices.allowed(np.where(alone[i], min(ends[1][i], affordable), ends[0]))
            rows.append(np.where(alone[i], np.maximum(most, rows[-1]), rows[-1]))
        sides.append(rows + rows[-1:] * (len(own) + 1 - len(rows)))
    orders = np.array(sides[0][::-1] + sides[1][1:])
    # From a larger herd, on which no order is wasted, where the plan's own would run out.
    left = np.array([_effects(choices, state * k, orders)[:, band] for k in (1, 2)])
    fewer = np.maximum.accumulate((left[:, [len(own)]] - left)[int(left[0].min() <= 0)])
    return choices.model.totals(state)[band] + fewer / gain, orders[:, own]


def adjusting_rule(model: Declaration[Any], plan: Plan, gain: float) -> Rule:
    """Make a table for each plotted band, of the measures that move that band the most."""
    choices, path = YearlyChoices(model), [model.start]
    for orders in plan.amounts[:-1]:
        path.append(model.a_year_on(path[-1][None], orders[None])[-1, 0])
    tried = np.vstack([choices.least, choices.least + np.diag(choices.most - choices.least)])
    left = _effects(choices, path[-1], tried)
    moved = (abs(left[1:] - left[0]) / np.maximum(left.max(axis=0), 1e-300)).argmax(axis=1)
    guides = []
    for band in np.unique(moved).tolist():
        own = np.flatnonzero(moved == band)
        years = zip(path, plan.amounts, strict=True)
        tables = (_table(choices, *year, band, own, gain) for year in years)
        levels, amounts = map(np.array, zip(*tables, strict=True))
        count = Column(model.bands[band].key, model.quantities[band].label)
        measures = [model.columns[i] for i in own]
        guides.append(RuleTable(count, model.sums[band], measures, levels, amounts, quantity=band))
    places = np.argsort(np.argsort(moved, kind="stable"))

    def in_declared_order(review: int, states: Array, amounts: Array) -> Array:
        """Two tables can each spend the same spare money, so the budget is applied again."""
        return choices.allowed(np.round(amounts[:, places] / choices.steps) * choices.steps)

    return Rule(guides, np.array(path), share_out=in_declared_order)
