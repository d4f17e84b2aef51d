"""All that a programme must meet, and what it costs: the key of the planner's caches."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from models.city.dynamics import DOVECOTES, CityRates, follow, settled
from models.core.arrays import Array, Mask

REPLAY_STEPS = 96  # In a year.


@dataclass(frozen=True)
class Terms:
    """`prices` are for a year of one unit of each measure, and `most` its largest amount."""

    birds: float
    rates: CityRates
    floor: float
    ceiling: float
    budget: float
    building: float
    prices: tuple[float, ...]
    most: tuple[float, ...]

    @cached_property
    def start(self) -> Array:
        return settled(self.birds)

    @cached_property
    def numbers(self) -> Array:
        return np.array(self.rates, dtype=float)

    @property
    def middle(self) -> float:
        return (self.floor + self.ceiling) / 2

    @property
    def only_floor_fails(self) -> bool:
        """Whether the flock settles under its floor, or never comes above its ceiling."""
        room = self.rates.unmanaged
        return room < self.floor or max(self.birds, room) <= self.ceiling

    def aim(self, margin: float) -> float:
        return self.ceiling - margin * (self.ceiling - self.floor)

    def may_act(self, years: int) -> Mask:
        """By year: a flock under its floor is left alone until it has grown to it."""
        if self.birds >= self.floor:
            return np.ones(years, dtype=bool)
        return self.totals(np.zeros((years, 4)), 12)[:-1:12] >= self.floor

    def holds(self, birds: Array | float) -> Mask:
        return np.asarray((self.floor <= birds) & (birds <= self.ceiling * (1 + 1e-9)))

    def spending(self, programme: Array) -> Array:
        """By [..., year, item]: each measure's running cost, and then building."""
        built = np.diff(programme[..., DOVECOTES], prepend=0)[..., None]
        return np.concatenate([programme * self.prices, self.building * built], axis=-1)

    def costs(self, programme: Array) -> Array:
        return np.asarray(self.spending(programme).sum(axis=-1))

    def path(self, programme: Array, steps_a_year: int = REPLAY_STEPS) -> Array:
        return follow(
            self.start, np.ascontiguousarray(programme, float), self.numbers, steps_a_year
        )

    def totals(self, programme: Array, steps_a_year: int = REPLAY_STEPS) -> Array:
        return np.asarray(self.path(programme, steps_a_year)[:, :2].sum(axis=1))
