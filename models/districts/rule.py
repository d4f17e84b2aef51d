"""The rule by district: each one's table from its count to its orders, within the one budget."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from models.city.rule import COUNT, MEASURES, tables
from models.core.arrays import Array
from models.core.pacing import pause_if_needed
from models.core.uncertainty.rule import Rule, RuleTable
from models.districts.town import Town


def within_budget(town: Town, wanted: Array, planned: Array, spare: float) -> Array:
    """Scale down all that is `wanted` beyond the plan, by one factor, to fit the money to `spare`.

    `wanted` is by [count, district, measure]. What one district saves, the others may spend.
    """
    prices, extra = town.prices.ravel(), (wanted - planned).clip(0)
    over = (wanted - planned).reshape(len(wanted), -1) @ prices - spare
    cut = (over / (extra.reshape(len(wanted), -1) @ prices).clip(1e-9)).clip(0, 1)
    orders = wanted - cut[:, None, None] * extra * (town.prices > 0)
    return orders * (orders >= town.each("least") - 1e-9)


def rule(
    town: Town,
    amounts: Array,
    aims: Sequence[float],
    gain: float,
    seen: float,
    purses: Sequence[float] = (),
) -> Rule:
    """Build the city model's table for each district, around its part of the programme.

    Each table may use all the money that the plan leaves, and the orders are then fitted to the
    budget together. Given their own `purses`, the districts keep to those instead. A count sees
    the share `seen` of the birds.
    """
    planned, states = np.vstack([amounts, amounts[-1:]]), town.monthly(amounts)[::12, :, :2]
    costs, guides = town.costs(planned), []
    spares = town.budget - costs.sum(axis=1)
    for place, terms in enumerate(town.districts):
        pause_if_needed()
        own, birds = (np.ascontiguousarray(each[:, place]) for each in (planned, states))
        allowed = replace(terms, most=tuple(town.most[place]))
        spare = purses[place] - costs[:, place] if purses else spares
        levels, orders = tables(allowed, own, birds, spare, min(aims[place], 1e12), gain)
        counted = seen * (np.arange(2 * len(town)) // 2 == place)
        guides.append(RuleTable(COUNT, counted, MEASURES, seen * levels, orders, quantity=place))

    def share_out(review: int, counts: Array, wanted: Array) -> Array:
        by_district = wanted.reshape(len(wanted), -1, 4)
        orders = within_budget(town, by_district, planned[review], spares[review])
        return np.asfortranarray(orders.reshape(len(wanted), -1))

    return Rule(guides, states.reshape(len(states), -1), share_out=share_out)
