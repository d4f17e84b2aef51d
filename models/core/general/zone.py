"""The safe zone of a declared model, and a way back to it, by dynamic programming on a grid.

A state's margin is the most room that can be kept from the limits, from now on. The grid holds
only the part that lies in later years, since this year's room is known exactly.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.declaration import Declaration
from models.core.general.choices import YearlyChoices
from models.core.pacing import pause_if_needed
from models.core.viability.grid import Axis, Field, nodes_of, padded

# By the number of states: the grid's points on each axis, and the orders tried at each point.
POINTS, ORDERS = (201, 41, 15, 9), (300, 50, 50, 50)
FINENESSES = (3, 2.5, 2, 1.7, 1.4, 1.2, 1)  # Factors on those points, tried in turn.
CENTURY, LONGEST_WAY_BACK = 100, 30  # Years.
DISCOUNT = 0.9
UNSTEADY = 0.2  # The loss of score for taking an order from none to all within a year.
# Scores orders, from the year, next year's states, the least room on the way, and the orders.
Score = Callable[[int, Array, Array, Array], Array]


class OrderGrid:
    """A grid of states from zero to `tops`, with the outcome of each of `orders` at its `nodes`.

    A grid that is only `near_limits` leaves out the nodes whose cells lie wholly outside the
    limits, and is as much finer as that allows.
    """

    def __init__(self, choices: YearlyChoices, tops: Array, near_limits: bool) -> None:
        size, model, floors, ceilings = len(tops), choices.model, choices.floors, choices.ceilings
        for fineness in FINENESSES if near_limits else FINENESSES[-1:]:
            points = round(fineness * POINTS[size - 1])
            self.axes = tuple(Axis(0, top, points) for top in tops.tolist())
            nodes, self.cell = nodes_of(self.axes).reshape(-1, size), tops / (points - 1)
            totals, reach = nodes @ model.sums.T, model.sums @ self.cell if near_limits else np.inf
            self.used = ((floors - reach <= totals) & (totals <= ceilings + reach)).all(axis=1)
            if self.used.sum() <= POINTS[size - 1] ** size:
                break
        self.nodes, self.orders = nodes[self.used], choices.spread(tops, ORDERS[size - 1])
        self.dearest = choices.expense(self.orders).max() or 1
        reached, self.rooms = choices.outcomes(self.nodes, self.orders)
        self.reached = padded(reached).reshape(*self.rooms.shape, 4)

    def field(self, values: Array | float, elsewhere: float) -> Field:
        """Interpolate `values` at the `nodes`, with `elsewhere` at those that are left out."""
        whole = np.full(len(self.used), elsewhere)
        whole[self.used] = values
        return Field(self.axes, whole)

    def best_future(self, rewards: Array) -> Field:
        """Return the most that discounted `rewards`, by [node, order], add up to from each node.

        It is policy iteration: a choice of orders is valued over many years, and then improved.
        """
        values, nodes = self.field(0, 0.0), np.arange(len(rewards))
        for _ in range(6):
            pause_if_needed()
            best = (rewards + DISCOUNT * values.at(self.reached)).argmax(axis=1)
            reward, reached = rewards[nodes, best], self.reached[nodes, best]
            for _ in range(15):
                values = self.field(reward + DISCOUNT * values.at(reached), 0.0)
        return values


@dataclass(frozen=True)
class Replay:
    """Yearly `orders`, the `states` from today on, and the least room in each year and today."""

    orders: Array
    states: Array
    rooms: Array
    inside_from: int | None  # The year from which the limits hold to the end, if it is soon enough.


class GridZone:
    """The safe zone of one scenario, and the safest way on from today."""

    def __init__(self, model: Declaration[Any]) -> None:
        self.model, self.choices = model, YearlyChoices(model)
        self.grid = OrderGrid(self.choices, self._tops(), near_limits=True)
        self.later = self.grid.field(0.5, 0.5)
        for _ in range(CENTURY):
            pause_if_needed()
            best = self.margin_after(self.grid.reached, self.grid.rooms).max(axis=1).clip(-1)
            before, self.later = self.later, self.grid.field(best, 0.5)
            if np.abs(self.later.values - before.values).max() < 1e-4:
                break

    def _tops(self) -> Array:
        """Each state's least ceiling; or with none, well past its floors and its next ten years."""
        model, path = self.model, [self.model.start[None]]
        for _ in range(10):
            path.append(model.a_year_on(path[-1], self.choices.least[None])[-1])
        floors, ceilings = self.choices.floors[:, None], self.choices.ceilings[:, None]
        usual = np.maximum(model.start, (floors * model.sums).max(axis=0))
        unlimited = np.clip(1.3 * np.max(path, axis=0)[0], 3 * usual, 10 * (usual.max() or 1))
        tops = np.where(model.sums > 0, 1.05 * ceilings, np.inf).min(axis=0)
        return np.where(tops < np.inf, tops, np.where(unlimited > 0, unlimited, 1))

    def margin_after(self, reached: Array, rooms: Array) -> Array:
        """Return the margin left by a year that has those least `rooms` and ends at `reached`."""
        return np.minimum(rooms, self.later.at(reached))

    def margin(self, states: Array) -> Array:
        """Return the margin of each row of `states`. The safe zone is where it is not negative."""
        later = self.margin_after(*self.choices.outcomes(states, self.grid.orders)).max(axis=1)
        return np.minimum(self.choices.room(states), later)

    def relative_expense(self, orders: Array) -> Array:
        """Return what `orders` cost, as a share of the dearest orders on the grid."""
        return np.asarray(self.choices.expense(orders) / self.grid.dearest)

    @cached_property
    def _homeward(self) -> Field:
        """The worth of each state on a wider grid, where each year outside the zone is a loss."""
        tops = np.array([axis.high for axis in self.grid.axes])
        wide = OrderGrid(self.choices, np.maximum(2 * tops, 1.5 * self.model.start), False)
        return wide.best_future(self.margin_after(wide.reached, wide.rooms).clip(None, 0))

    def safest(self, year: int, reached: Array, rooms: Array, orders: Array) -> Array:
        """Score orders by the margin that they leave, or else by how soon they lead to the zone."""
        margins = self.margin_after(reached, rooms)
        if margins.max() >= 0:
            return margins.clip(None, 0.25) - 1e-9 * np.arange(len(orders))
        return margins + DISCOUNT * self._homeward.at(reached)

    def replay(self, score: Score, years: int = 0) -> Replay:
        """Follow the best orders by `score` for `years`, and then the safest for a century."""
        choices, states, orders = self.choices, [self.model.start], list[Array]()
        rooms = [float(choices.room(states[0]))]
        near = np.array(list(product((0, -1, 1), repeat=len(choices.least))))
        span = np.maximum(np.ptp(self.grid.orders, axis=0), choices.steps)
        for year in range(years + CENTURY):
            pause_if_needed()
            tried, scored = self.grid.orders, score if year < years else self.safest
            # The years that are shown get finer orders than the grid's.
            for stride in (*(span / 3**n for n in range(2, 7) if year < years), None):
                reached, least = (each[0] for each in choices.outcomes(states[-1][None], tried))
                jumps = ((tried - orders[-1]) / span) ** 2 if 0 < year < years else 0 * tried
                best = int((scored(year, reached, least, tried) - UNSTEADY * jumps.sum(1)).argmax())
                if stride is not None:
                    tried = choices.allowed(tried[best] + near * np.maximum(stride, choices.steps))
            orders.append(tried[best])
            states.append(reached[best])
            rooms.append(float(least[best]))
            at_rest = np.allclose(states[-1], states[-2], rtol=1e-9, atol=0)
            if year >= years and (at_rest or year > LONGEST_WAY_BACK and rooms[-1] < 0):
                break
        last_breach = int(np.flatnonzero(np.array(rooms) < -1e-9).max(initial=-1))
        # A flow that is back by the end of its last broken year is inside from that year.
        back = last_breach + bool(last_breach < 0 or choices.room(states[last_breach]) < -1e-9)
        kept = rooms[-1] >= -1e-9 and back <= LONGEST_WAY_BACK
        affordable = choices.least @ self.model.prices <= self.model.budget
        inside_from = back if kept and affordable else None
        return Replay(np.array(orders), np.array(states), np.array(rooms), inside_from)

    @cached_property
    def safest_path(self) -> Replay:
        """The replay of the safest orders from today, which proves whatever it achieves."""
        return self.replay(self.safest)

    @cached_property
    def node_margins(self) -> Array:
        """The margin at each node of the grid."""
        return np.minimum(self.choices.room(self.grid.nodes), self.later.values[self.grid.used])

    @property
    def error(self) -> float:
        """A rough bound on the grid's error in a margin: the room across one cell or order."""
        rooms = np.sort(self.grid.rooms[self.node_margins.argmax()])
        across = self.model.sums @ self.grid.cell / self.choices.widths
        return float(max(across.max(), np.diff(rooms[-3:]).max(initial=0)))


@lru_cache(maxsize=8)
def zone_of(model: Declaration[Any]) -> GridZone:
    """Return a scenario's safe zone, from a cache. One takes up to 40 MB."""
    return GridZone(model)
