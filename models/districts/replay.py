"""A programme by district, replayed to find from when each district keeps its limits."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Mask
from models.districts.town import Town

STEPS_A_MONTH = 2
KEPT_UP_YEARS = 12  # The limits must still hold if the last year is repeated for this long.


def times_to(years: int, steps_a_year: int) -> Array:
    """List the times of a run, in years: fine steps, then quarters while its last year holds on."""
    later = years + np.arange(1, 4 * KEPT_UP_YEARS + 1) / 4
    return np.append(np.arange(years * steps_a_year + 1) / steps_a_year, later)


@dataclass(frozen=True, eq=False)
class Replay:
    """A programme's `amounts`, its `costs` by [year, district], and its `birds` at the `times`.

    Each district keeps its limits from its month in `inside_from`. That is infinite if it ends
    outside them, cannot hold them with its last year's measures, or overshoots its floor.
    """

    amounts: Array
    costs: Array
    times: Array
    birds: Array
    inside_from: Array

    @classmethod
    def of(cls, town: Town, amounts: Array) -> "Replay":
        """Run a programme in fine steps, and judge it against each district's limits."""
        times = times_to(len(amounts), 12 * STEPS_A_MONTH)
        birds = town.path(amounts, times)[..., :2].sum(axis=-1)
        next_times = np.append(times[1:], np.inf)[:, None]
        back = np.ceil(12 * np.where(town.holds(birds), 0, next_times).max(axis=0) - 1e-9)
        sound = birds.min(axis=0) >= np.minimum(town.floors, birds[0]) * (1 - 1e-5)
        inside_from = np.where(sound & (back <= 12 * len(amounts)), back, np.inf)
        return cls(amounts, town.costs(amounts), times, birds, inside_from)

    def in_time(self, due: int) -> Mask:
        """Tell for each district whether it keeps its limits from the month `due` on."""
        return self.inside_from <= due

    def meets(self, due: int, budget: float) -> bool:
        """Tell whether every district is in time, with no year over the `budget`."""
        return bool(self.in_time(due).all()) and self.dearest_year <= budget + 1e-6

    def highest_from(self, month: int) -> Array:
        """Return each district's most birds from a month on, with the last year kept up."""
        return self.birds[self.times >= month / 12 - 1e-9].max(axis=0)

    @property
    def dearest_year(self) -> float:
        """The whole city's cost in the year in which that is highest."""
        return float(self.costs.sum(axis=1).max())

    @property
    def cost(self) -> float:
        """The whole city's cost over all the years."""
        return float(self.costs.sum())
