"""The terms that a programme by district must meet, and what such a programme costs and does.

A programme is an array by [year, district, measure], with the city model's four measures.
"""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.city.terms import Terms
from models.core.arrays import Array, Mask
from models.districts import dynamics
from models.districts.inputs import DistrictInputs
from models.districts.table import LAST_PRIORITY


@dataclass(frozen=True)
class Town:
    """Each district's own terms, and what they share. Hashable, to key the planner's caches.

    `pairs` are the places of neighbours, and `budget` is the whole city's for each year. The
    districts that are `waiting` have no limits, and only keep their dovecotes open.
    """

    districts: tuple[Terms, ...]
    pairs: tuple[tuple[int, int], ...]
    exchange: float
    budget: float
    priorities: tuple[float, ...]
    waiting: frozenset[int] = frozenset()

    def __len__(self) -> int:
        return len(self.districts)

    def each(self, name: str) -> Array:
        """Return one attribute of every district's terms, by district."""
        return np.array([getattr(terms, name) for terms in self.districts], dtype=float)

    def without(self, waiting: Collection[int]) -> "Town":
        """Return the town in which the districts at these places wait too."""
        return replace(self, waiting=self.waiting | frozenset(map(int, waiting)))

    @cached_property
    def served(self) -> Mask:
        """Whether each district has limits to keep."""
        return ~np.isin(np.arange(len(self)), list(self.waiting))

    @cached_property
    def floors(self) -> Array:
        """Each district's floor; 0 if it waits."""
        return self.each("floor") * self.served

    @cached_property
    def ceilings(self) -> Array:
        """Each district's ceiling; infinite if it waits."""
        return np.where(self.served, self.each("ceiling"), np.inf)

    @cached_property
    def start(self) -> Array:
        """Today's juveniles and adults, by [district, age]."""
        return self.each("start")

    @cached_property
    def prices(self) -> Array:
        """The cost of one unit for a year, by [district, measure]."""
        return self.each("prices")

    @cached_property
    def standing(self) -> Array:
        """The measures that only keep today's dovecotes open, by [district, measure]."""
        return np.outer(self.each("built"), np.arange(4) == DOVECOTES)

    @cached_property
    def most(self) -> Array:
        """The largest amount allowed, by [district, measure]."""
        return np.where(self.served[:, None], self.each("most"), self.standing)

    @cached_property
    def rates(self) -> Array:
        """The shared rates as compiled code takes them, with a factor of 1 for `unmanaged`."""
        return np.array(self.districts[0].rates._replace(unmanaged=1), dtype=float)

    @cached_property
    def borders(self) -> dynamics.Borders:
        """The neighbours as compiled code takes them; none if no birds are exchanged."""
        pairs = self.pairs if self.exchange else ()
        neighbours = Counter(place for pair in pairs for place in pair)
        weights = [self.exchange / max(neighbours[one], neighbours[other]) for one, other in pairs]
        unmanaged = np.array([terms.rates.unmanaged for terms in self.districts], dtype=float)
        places = np.array(pairs, dtype=np.int64).reshape(-1, 2)
        return dynamics.Borders(unmanaged, places, np.array(weights, dtype=float))

    @cached_property
    def summing(self) -> Array:
        """The matrix that turns a flat year of orders into the whole city's four amounts.

        The city's cut in food is the districts' mean, weighted by their birds with no management.
        """
        weights, unmanaged = np.tile(np.eye(4), (len(self), 1, 1)), self.borders.unmanaged
        weights[:, FOOD_CUT, FOOD_CUT] = unmanaged / unmanaged.sum()
        return weights.reshape(-1, 4)

    def idle(self, years: int) -> Array:
        """Return the programme that only keeps today's dovecotes open."""
        return np.tile(self.standing, (years, 1, 1))

    def aims(self, margins: Array) -> Array:
        """Return the birds that are each district's margin of the way from ceiling to floor."""
        return self.ceilings - margins * (self.each("ceiling") - self.floors)

    def holds(self, birds: Array) -> Mask:
        """Tell whether each number, by [..., district], is within its district's limits."""
        # A flock that is left at its ceiling creeps over it by the rounding of its age mix.
        return (self.floors <= birds) & (birds <= self.ceilings * (1 + 1e-5))

    def costs(self, programme: Array) -> Array:
        """Return a programme's cost by [year, district], building included."""
        opened = np.diff(programme[..., DOVECOTES], axis=0, prepend=self.standing[None, :, 0])
        return (programme * self.prices).sum(axis=-1) + self.districts[0].building * opened.clip(0)

    def path(self, programme: Array, times: Array) -> Array:
        """Run a programme. Return juveniles, adults and all killed, by [time, district, those]."""
        lane = np.ascontiguousarray(programme[..., None], dtype=float)
        return dynamics.follow(self.start, lane, self.rates, self.borders, times, False)[..., 0]

    def monthly(self, programme: Array, years: int = 0) -> Array:
        """Return a programme's `path` by month, for its own years unless more are asked for."""
        return self.path(programme, np.arange(12 * (years or len(programme)) + 1) / 12)


@lru_cache(maxsize=64)
def _town(inputs: DistrictInputs) -> Town:
    districts, room, placeholder = [], inputs.room, inputs.campaign_price
    for row, flock in zip(inputs.rows, inputs.flocks, strict=True):
        # The budget is left out, so that the least one cannot depend on the one that was typed.
        own = {"food_cost": placeholder * flock.unmanaged / room, "budget": 0}
        local = inputs.rates_for(flock.unmanaged), flock.floor, flock.ceiling
        terms = inputs.for_row(row).model_copy(update=own).terms_for
        districts.append(terms(flock.today, *local, row.open_dovecotes or 0))
    places = {name: place for place, name in enumerate(inputs.names)}
    ends = ((places[one], places[other]) for one, other in inputs.neighbours if one)
    return Town(
        tuple(districts),
        tuple(sorted({(min(pair), max(pair)) for pair in ends})),
        inputs.exchange,
        0,
        tuple(row.priority or LAST_PRIORITY + 1 for row in inputs.rows),
        frozenset(place for place, row in enumerate(inputs.rows) if row.waits),
    )


def town_of(inputs: DistrictInputs) -> Town:
    """Return the terms that a scenario's inputs come to."""
    return _with_budget(inputs.without_uncertainty().reset("budget"), inputs.budget)


@lru_cache(maxsize=64)
def _with_budget(inputs: DistrictInputs, budget: float) -> Town:
    return replace(_town(inputs), budget=budget)
