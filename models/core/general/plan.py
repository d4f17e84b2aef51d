"""The cheapest plan that is found for a declared model, replayed before it counts."""

from functools import lru_cache
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Plan
from models.core.declaration import Declaration
from models.core.general.zone import DISCOUNT, GridZone, Replay, Score, zone_of
from models.core.uncertainty.limits import first_judged_step, last_judged_step

# Against the dearest year's orders, which cost 1: the cost of the square of any margin that is
# missing, and of each unit outside the safe zone. A square forgives the grid's small misses.
SHORT_OF_MARGIN, OUTSIDE = 300.0, 1000.0
MORE_MARGINS = (0.0, 0.03, 0.1, 0.5)  # Added in turn, while the replay shows a breach.


def _cheapest(zone: GridZone, margin: float) -> Score:
    """Score orders by their cost and any margin that they miss, in this year and all later ones."""

    def reward(reached: Array, rooms: Array, orders: Array) -> Array:
        outside = -zone.margin_after(reached, rooms).clip(None, 0)
        losses = SHORT_OF_MARGIN * (margin - rooms).clip(0) ** 2 + OUTSIDE * outside
        return np.asarray(-zone.relative_expense(orders) - losses)

    later = zone.grid.best_future(reward(zone.grid.reached, zone.grid.rooms, zone.grid.orders))

    def score(year: int, reached: Array, rooms: Array, orders: Array) -> Array:
        if zone.margin_after(reached, rooms).max() < 0:
            return OUTSIDE * zone.safest(year, reached, rooms, orders)
        return reward(reached, rooms, orders) + DISCOUNT * later.at(reached)

    return score


def _in_even_steps(zone: GridZone, then: Score, margin: float, years: int) -> Score:
    """Score orders by how nearly they keep to a straight line from today's room to `margin`."""
    line = np.linspace(zone.choices.room(zone.model.start), margin, years + 1)[1:]

    def score(year: int, reached: Array, rooms: Array, orders: Array) -> Array:
        if year >= years:
            return then(year, reached, rooms, orders)
        behind = (line[year] - zone.choices.room(reached)).clip(0)
        return np.asarray(-SHORT_OF_MARGIN * behind - zone.relative_expense(orders))

    return score


def _replay(zone: GridZone, margin: float, due: int, years: int) -> Replay:
    """The first replay that is within the limits by the year `due`, from the cheapest on."""
    for more in MORE_MARGINS:
        scores = [cheapest := _cheapest(zone, min(margin + more, 0.5))]
        if due > (zone.safest_path.inside_from or due):
            scores.insert(0, _in_even_steps(zone, cheapest, min(margin + more, 0.5), due))
        for score in scores:
            replay = zone.replay(score, years)
            if replay.inside_from is not None and replay.inside_from <= due:
                return replay
    return zone.safest_path


@lru_cache(maxsize=64)
def cheapest_plan(model: Declaration[Any], margin: float) -> Plan | None:
    """Plan to keep `margin` clear of the limits, by the deadline or else as soon as can be."""
    zone, deadline = zone_of(model), int(model.inputs.deadline)
    if (soonest := zone.safest_path.inside_from) is None:
        return None
    years = max(last_judged_step(model.years, first_judged_step(deadline, soonest)), soonest + 1)
    replay = _replay(zone, margin, max(soonest, deadline) if soonest else 0, years)
    rows = np.arange(years).clip(max=len(replay.orders) - 1)  # A replay stops once it is at rest.
    orders = replay.orders[rows].round(9)
    costs = orders @ model.prices if any(each.price for each in model.measures) else None
    totals = model.totals(replay.states[rows + 1])
    return Plan(model.columns, orders, totals, costs, replay.inside_from or 0)
