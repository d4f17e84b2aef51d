"""The inverse question: what steady effort gives a wanted decline within some years?"""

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
NEAR_THE_END = 0.8  # The share of the ending effort from which to warn.


@dataclass(frozen=True)
class DeclineEffort:
    """One measure alone. `handled` is birds or eggs of both sexes, by year."""

    measure: int
    shooting_time: float
    effort: float
    totals: Array
    handled: Array
    cost: float
    ending_effort: float

    @property
    def near_the_end(self) -> bool:
        return self.effort > 0 and self.effort >= NEAR_THE_END * self.ending_effort


def _option(
    inputs: WoodpigeonInputs, setting: ScaledFlock, measure: int, time: float
) -> DeclineEffort | None:
    flock = replace(setting.flock, rates=setting.flock.rates._replace(shooting_time=time))
    wanted = (1 - inputs.wanted_decline) * setting.start.sum()

    def states(effort: float) -> Array:
        return flock.years_under(
            setting.start, Schedule.steady(effort * np.eye(2)[measure]), inputs.wanted_years
        )

    def excess(effort: float) -> float:
        return float(states(effort)[-1, :3].sum() - wanted)

    if excess(1) > 0:
        return None
    effort = float(np.ceil(1000 * brentq(excess, 0, 1, xtol=1e-6))) / 1000 if excess(0) > 0 else 0.0
    path = states(effort)
    handled, price = setting.handled(path)[:, measure], (inputs.shot_cost, inputs.egg_cost)[measure]
    ending = (ending_shooting, ending_egg_removal)[measure](flock.rates.fecundity)
    return DeclineEffort(
        measure,
        time,
        effort,
        setting.scale * path[:, :3].sum(axis=1),
        handled,
        float(price * handled.sum()),
        ending,
    )


def options(inputs: WoodpigeonInputs, setting: ScaledFlock) -> dict[str, DeclineEffort | None]:
    """None where even full effort is too slow.

    The "best" month has the fewest shot in the model, which is no advice: see `NESTING_STARTS`.
    """
    monthly = filter(
        None, (_option(inputs, setting, SHOOTING, month / 12) for month in range(12, -1, -1))
    )
    return {
        "shooting_best_month": min(monthly, key=lambda option: option.handled.sum(), default=None),
        "shooting": _option(inputs, setting, SHOOTING, inputs.shooting_time),
        "shooting_in_winter": _option(inputs, setting, SHOOTING, WINTER),
        "egg_removal": _option(inputs, setting, EGGS, 1.0),
    }
