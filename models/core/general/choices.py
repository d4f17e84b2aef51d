"""The orders that a declared model allows in a year, and where each leads."""

from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from scipy.stats import qmc

from models.core.arrays import Array
from models.core.declaration import Declaration

WORST_ROOM = -20.0
SHARE_STEP, WHOLE_STEP = 0.001, 1.0  # What orders are rounded to.


class YearlyChoices:
    """A year's possible orders for one scenario. Arrays of orders are by [..., measure]."""

    def __init__(self, model: Declaration[Any]) -> None:
        self.model = model
        self.floors, self.ceilings = np.array([(q.floor, q.ceiling) for q in model.limited]).T
        widths = np.where(self.ceilings < np.inf, self.ceilings - self.floors, 2 * self.floors)
        self.widths = np.where(widths > 0, widths, 1e30)  # A floor of zero alone never binds.
        self.least = np.array([model.value(each.least) for each in model.measures])
        needed = {each.taken_from for each in model.measures if model.value(each.least)}
        self.sources = [state.key in needed for state in model.states]
        self.most = np.maximum([model.value(each.most) for each in model.measures], self.least)
        steps = {"count": WHOLE_STEP, "exact_share": SHARE_STEP}
        fine = np.maximum(self.most, 1e-9) * 1e-6
        self.steps = np.array(
            [steps.get(c.format, f) for c, f in zip(model.columns, fine, strict=True)]
        )

    def room(self, states: Array) -> Array:
        """Return the distance from states to the nearest limit, which is negative beyond it.

        It is a share of that band's width, or of twice a floor that has no ceiling. A state that
        must yield a least order breaks a limit once it is spent.
        """
        totals = states @ self.model.sums.T
        over_floor = np.where(self.floors > 0, totals - self.floors, np.inf)
        rooms = np.minimum(over_floor, self.ceilings - totals) / self.widths
        spent = (states[..., self.sources] <= 0).any(axis=-1)
        return np.asarray((rooms.min(axis=-1).clip(None, 0.5) - spent).clip(WORST_ROOM))

    def outcomes(self, states: Array, orders: Array) -> tuple[Array, Array]:
        """Try each row of `orders` from each row of `states`.

        Returns next year's states by [state, order, :], and the least room during that year.
        """
        shape = len(states), len(orders)
        pairs = np.repeat(states, shape[1], axis=0), np.tile(orders, (shape[0], 1))
        path = self.model.a_year_on(*pairs)
        return path[-1].reshape(*shape, -1), self.room(path).min(axis=0).reshape(shape)

    def allowed(self, orders: Array) -> Array:
        """Bring orders within their caps and the budget, and round them."""
        extra, prices = orders.clip(self.least, self.most) - self.least, self.model.prices
        spare = max(self.model.budget - self.least @ prices, 0)
        afforded = (spare / np.maximum(extra @ prices, 1e-300)).clip(0, 1)[..., None]
        steps = (self.least + extra * afforded) / self.steps
        # Rounded down where money is short; a least order is rounded up.
        rounded = np.floor(steps + 1e-9)
        return np.maximum(rounded, np.ceil(self.least / self.steps - 1e-9)) * self.steps + 0.0

    def useful_most(self, state: Array) -> Array:
        """Return each measure's cap, or the lower order past which it adds nothing at `state`."""
        shares, found = np.geomspace(1e-6, 1, 140), self.most.copy()
        for place, alone in enumerate(np.diag(self.most - self.least)):
            orders = self.least + shares[:, None] * alone
            reached = self.outcomes(state[None], orders)[0][0]
            if not (same := (reached == reached[-1]).all(axis=1)).all():
                found[place] = min(orders[same.argmax(), place] + self.steps[place], found[place])
        return found

    def spread(self, largest_state: Array, number: int) -> Array:
        """List about `number` orders, cheapest first, along the edges and diagonal of the caps."""
        size, span = len(self.least), self.useful_most(largest_state) - self.least
        corners = np.array(list(product((0.0, 1.0), repeat=size)))
        edges = [(c, way) for c in corners for way in np.eye(size) if not c @ way]
        edges += [(corners[0], corners[-1])] * (size > 1)
        # Closer together near zero, where small herds need them.
        along = np.linspace(0, 1, max(number // len(edges), 4))[:, None] ** 1.5
        # Holding several bands at once takes several measures in part.
        inner = qmc.Halton(size, scramble=False).random(4 * number * (len(self.floors) > 1))
        shares = np.vstack([*(corner + along * way for corner, way in edges), inner**1.5])
        orders = np.unique(self.allowed(self.least + shares * span), axis=0)
        return orders[self.expense(orders).argsort(kind="stable")]

    @cached_property
    def _weights(self) -> Array:
        """The prices, with nothing quite free, so that no measure is used without need."""
        prices, span = self.model.prices, np.maximum(self.most - self.least, 1e-300)
        return np.asarray(prices + 1e-3 * (prices @ span or 1) / span * (prices == 0))

    def expense(self, orders: Array) -> Array:
        """Return what orders cost beyond the least ones, for ranking them."""
        return np.asarray((orders - self.least) @ self._weights)
