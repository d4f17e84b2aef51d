"""The terms that a city's programme must meet, and what a programme costs and does under them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from models.city.dynamics import DOVECOTES, CityRates, follow, settled
from models.core.arrays import Array, Mask

REPLAY_STEPS = 96  # Steps in a year when a programme is checked.
FEWEST_BIRDS, SMALLEST_SHARE = 10, 0.01  # An order is tiny under either; a share of the ceiling.


@dataclass(frozen=True)
class Terms:
    """Today's birds, their rates and limits, and the money. Hashable, to key the planner's caches.

    `budget` is for each year, and `building` is the price of a new dovecote. For each measure,
    `prices` has the cost of one unit for a year, `most` has the largest amount allowed, and
    `least` the smallest order other than none. `built` dovecotes are open today, and stay open.
    `young_share` is the juveniles' share of today's birds; None splits them as in a settled flock.
    """

    birds: float
    rates: CityRates
    floor: float
    ceiling: float
    budget: float
    building: float
    prices: tuple[float, ...]
    most: tuple[float, ...]
    least: tuple[float, ...] = (0, 0, 0, 0)
    built: float = 0
    young_share: float | None = None

    @cached_property
    def start(self) -> Array:
        """Today's juveniles and adults."""
        if self.young_share is None:
            return settled(self.birds)
        return self.birds * np.array([self.young_share, 1 - self.young_share])

    @cached_property
    def numbers(self) -> Array:
        """The rates as an array, for compiled code."""
        return np.array(self.rates, dtype=float)

    @cached_property
    def smallest(self) -> Array:
        """Each measure's smallest order that is worth placing. Only `least` is binding."""
        birds = np.array([0, 1, 1, 0]) * max(FEWEST_BIRDS, SMALLEST_SHARE * self.ceiling)
        return np.maximum(np.minimum(birds, np.divide(self.most, 4)).round(), self.least)

    @property
    def middle(self) -> float:
        """The number of birds halfway between the floor and the ceiling."""
        return (self.floor + self.ceiling) / 2

    @property
    def only_floor_fails(self) -> bool:
        """Whether the flock settles under its floor, or never comes above its ceiling."""
        room = self.rates.unmanaged
        return room < self.floor or max(self.birds, room) <= self.ceiling

    @property
    def upkeep(self) -> float:
        """The yearly cost of the dovecotes that are open today."""
        return self.built * self.prices[DOVECOTES]

    def idle(self, years: int) -> Array:
        """Return the programme that only keeps today's dovecotes open, by [year, measure]."""
        return np.tile([float(self.built), 0, 0, 0], (years, 1))

    def aim(self, margin: float) -> float:
        """Return the number of birds that is `margin` of the way from the ceiling to the floor."""
        return round(self.ceiling - margin * (self.ceiling - self.floor), 6)

    def may_act(self, years: int) -> Mask:
        """Tell for each year whether measures are allowed: not until the flock is at its floor."""
        if self.birds >= self.floor:
            return np.ones(years, dtype=bool)
        return self.totals(self.idle(years), 12)[:-1:12] >= self.floor

    def holds(self, birds: Array | float) -> Mask:
        """Tell for each number of birds whether it is within the limits."""
        return np.asarray((self.floor <= birds) & (birds <= self.ceiling * (1 + 1e-9)))

    def spending(self, programme: Array) -> Array:
        """Return costs by [..., year, item]: the running of each measure, and then building."""
        built = np.diff(programme[..., DOVECOTES], prepend=self.built).clip(0)[..., None]
        return np.concatenate([programme * self.prices, self.building * built], axis=-1)

    def costs(self, programme: Array) -> Array:
        """Return the total cost of each year of a programme, or of each of many programmes."""
        return self.spending(programme).sum(axis=-1)

    def path(self, programme: Array, steps_a_year: int = REPLAY_STEPS) -> Array:
        """Run a programme from today. Each step's row has juveniles, adults, and all killed."""
        programme = np.ascontiguousarray(programme, float)
        return follow(self.start, programme, self.numbers, steps_a_year)

    def totals(self, programme: Array, steps_a_year: int = REPLAY_STEPS) -> Array:
        """Return the number of birds at each step of a programme, from today."""
        return self.path(programme, steps_a_year)[:, :2].sum(axis=1)
