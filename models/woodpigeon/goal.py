"""The steady effort that gives a wanted decline within some years."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array
from models.core.viability.system import Schedule
from models.woodpigeon.equilibrium import ending_egg_removal, ending_shooting
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.inputs import WoodpigeonInputs

SHOOTING, EGGS = 0, 1
# As shares of the year from 1 October: 1 February, and 1 April.
WINTER, NESTING_STARTS = 4 / 12, 6 / 12
NEAR_THE_END = 0.8  # Warn from this share of the effort that ends the population.


@dataclass(frozen=True)
class DeclineEffort:
    """The steady effort of one measure alone that gives the wanted decline.

    Attributes:
        measure: `SHOOTING` or `EGGS`.
        shooting_time: The share of the year that passes before any shooting.
        effort: The share of birds shot, or of eggs removed, each year.
        totals: The females in each year, from today.
        handled: The birds shot or eggs taken in each year, of both sexes.
        cost: The cost of all those years.
        ending_effort: The effort of this measure that would end the population.
    """

    measure: int
    shooting_time: float
    effort: float
    totals: Array
    handled: Array
    cost: float
    ending_effort: float

    @property
    def near_the_end(self) -> bool:
        """Whether the effort is close enough to ending the population to need a warning."""
        return self.effort > 0 and self.effort >= NEAR_THE_END * self.ending_effort


def _option(
    inputs: WoodpigeonInputs, setting: ScaledFlock, measure: int, time: float
) -> DeclineEffort | None:
    """Find the least effort of `measure`, to 0.1%, that gives the wanted decline, or None."""
    flock = replace(setting.flock, rates=setting.flock.rates._replace(shooting_time=time))
    wanted, years = inputs.decline.females / setting.scale, max(inputs.decline.years_left, 1)

    def states(effort: float) -> Array:
        schedule = Schedule.steady(effort * np.eye(2)[measure])
        return flock.years_under(setting.start, schedule, years)

    def excess(effort: float) -> float:
        return float(states(effort)[-1, :3].sum() - wanted)

    if excess(1) > 0:
        return None
    effort = float(np.ceil(1000 * brentq(excess, 0, 1, xtol=1e-6))) / 1000 if excess(0) > 0 else 0.0
    path = states(effort)
    handled, price = setting.handled(path)[:, measure], (inputs.shot_cost, inputs.egg_cost)[measure]
    ending = (ending_shooting, ending_egg_removal)[measure](flock.rates.fecundity)
    totals, cost = setting.scale * path[:, :3].sum(axis=1), float(price * handled.sum())
    return DeclineEffort(measure, time, effort, totals, handled, cost, ending)


def options(inputs: WoodpigeonInputs, setting: ScaledFlock) -> dict[str, DeclineEffort | None]:
    """Return each way to the wanted decline, by name; None where even full effort is too slow.

    The "best" month is the one with the fewest birds shot. That is no advice, since the model
    flatters shooting in the nesting season.
    """
    monthly = (_option(inputs, setting, SHOOTING, month / 12) for month in range(12, -1, -1))
    best = min(filter(None, monthly), key=lambda option: option.handled.sum(), default=None)
    return {
        "shooting_best_month": best,
        "shooting": _option(inputs, setting, SHOOTING, inputs.shooting_time),
        "shooting_in_winter": _option(inputs, setting, SHOOTING, WINTER),
        "egg_removal": _option(inputs, setting, EGGS, 1.0),
    }
