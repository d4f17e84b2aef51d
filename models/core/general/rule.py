"""The rule of a declared model: tables that adjust a plan's orders to each year's count."""

from typing import Any

import numpy as np

from models.core.arrays import Array, Indices
from models.core.assessment import Plan
from models.core.declaration import Declaration
from models.core.frames import Column
from models.core.general.choices import YearlyChoices
from models.core.uncertainty.rule import Rule, RuleTable

GENTLEST = 0.1  # A measure goes from none to all over this share of a band's width at least.


def _effects(choices: YearlyChoices, state: Array, orders: Array) -> Array:
    """The animals that each row of `orders` leaves in a year, by [row, plotted band]."""
    return choices.model.totals(choices.outcomes(state[None], orders)[0][0])


def _rows(
    choices: YearlyChoices, state: Array, planned: Array, band: int, own: Indices, budget: float
) -> Array:
    """One year's orders, from those that leave the most animals to those that leave the fewest.

    Only the `own` measures of a band move. The plan's orders are the middle two rows. On either
    side of them, the dearest measure is dropped first and the cheapest is added first.
    """
    least, most = choices.least, np.maximum(choices.useful_most(2 * state), planned)
    alone, prices, sides = np.eye(len(planned), dtype=bool), choices.model.prices, []
    low, high = np.where(alone, least, planned), np.where(alone, most, planned)
    effect = (_effects(choices, state, high) - _effects(choices, state, low))[:, band]
    dearness = (choices.expense(high) - choices.expense(low)) / np.maximum(abs(effect), 1e-300)
    cheapest_first = [i for i in np.argsort(dearness, kind="stable") if i in own and effect[i]]
    for more_animals in (True, False):
        dropped = [i for i in reversed(cheapest_first) if (effect[i] < 0) == more_animals]
        rows = [planned]
        for i in dropped:
            rows.append(np.where(alone[i], least, rows[-1]))
        for i in (i for i in cheapest_first if i not in dropped):
            affordable = rows[-1][i] + (budget - rows[-1] @ prices) / prices[i].clip(1e-200)
            added = choices.allowed(np.where(alone[i], min(most[i], affordable), least))
            rows.append(np.where(alone[i], np.maximum(added, rows[-1]), rows[-1]))
        sides.append(rows + rows[-1:] * (len(own) + 1 - len(rows)))
    return np.array(sides[0][::-1] + sides[1])


def _counts(choices: YearlyChoices, state: Array, rows: Array, band: int, gain: float) -> Array:
    """The count at which each of `rows` is due: n / `gain` above the plan's if it leaves n fewer.

    A plan that is still on its way back stands until the count shows that it would get there.
    """
    middle, expected = len(rows) // 2, choices.model.totals(state)[band]
    left = _effects(choices, state, rows)[:, band]
    short, over = choices.floors[band] - left[middle], left[middle] - choices.ceilings[band]
    if left.min() <= 0:  # Part of an order is wasted on so few animals, so more are tried.
        left = _effects(choices, 2 * state, rows)[:, band]
    swings = (abs(np.diff(rows, axis=0)) / np.ptp(rows, axis=0).clip(1e-200)).max(axis=1)
    gaps = np.maximum(-np.diff(left), GENTLEST * choices.widths[band] * swings) / gain
    gaps[middle - 1] = max(short, over, 0) / max(gain, 1)
    offsets = np.append(0, gaps.cumsum())
    offsets -= offsets[middle - (over <= 0)]
    # However gentle the rule, it reaches its first row by a count of zero.
    squeeze = expected / max(-offsets[0], expected, 1e-200)
    return np.asarray(expected + np.where(offsets < 0, squeeze, 1) * offsets)


def adjusting_rule(model: Declaration[Any], plan: Plan, gain: float) -> Rule:
    """Make a table for each plotted band, of the measures that move that band the most."""
    choices, path, tables = YearlyChoices(model), [model.start], []
    for orders in plan.amounts[:-1]:
        path.append(model.a_year_on(path[-1][None], orders[None])[-1, 0])
    tried = np.vstack([choices.least, choices.least + np.diag(choices.most - choices.least)])
    left = _effects(choices, path[-1], tried)
    moved = (abs(left[1:] - left[0]) / np.maximum(left.max(axis=0), 1e-300)).argmax(axis=1)
    # Two tables are read apart, so each may spend only half of the spare money.
    costs, bands = plan.amounts @ model.prices, np.unique(moved).tolist()
    budgets = costs + (model.budget - costs) / len(bands)
    for band in bands:
        own, years = np.flatnonzero(moved == band), zip(path, plan.amounts, budgets, strict=True)
        rows = np.array([_rows(choices, x, orders, band, own, most) for x, orders, most in years])
        counts = [_counts(choices, *year, band, gain) for year in zip(path, rows, strict=True)]
        count = Column(model.bands[band].key, model.quantities[band].label)
        amounts = [model.columns[i] for i in own], np.array(counts), rows[..., own]
        tables.append(RuleTable(count, model.sums[band], *amounts, quantity=band))
    places = np.argsort(np.argsort(moved, kind="stable"))
    return Rule(tables, np.array(path), share_out=lambda _, __, amounts: amounts[:, places])
