"""The inputs in the model's own terms, as the planner and the grid solver take them."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
from scipy.integrate import solve_ivp

from models.core.arrays import Array
from models.core.viability.dynamics import Dynamics
from models.core.viability.grid import Axis, padded
from models.core.viability.steady import Steady, deepest_steady
from models.core.viability.system import Schedule, System, YearlySystem
from models.woodpigeon import dynamics
from models.woodpigeon.calibration import baseline_rates
from models.woodpigeon.dynamics import WoodpigeonRates
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.inputs import AGES, PER_FEMALE, WoodpigeonInputs

ACCURATELY = {"method": "DOP853", "rtol": 1e-9, "atol": 1e-12}
OWN_RATES = {"fecundity", "c01", "c02", "shooting_time"}  # Where set, these override the baseline.


def accurate_year(state: Array, effort: Array, rates: WoodpigeonRates) -> Array:
    """Return the state a year on, with the two tallies of `dynamics.rollout`, by `solve_ivp`."""
    fecundity, c01, c02, c10, c12, c20, c21, shooting_time = rates
    harm = np.array([[0.5, c01, c02], [c10, 0.5, c12], [c20, c21, 0.5]])

    def compete(ages: Array, years: float) -> Array:
        solution = solve_ivp(lambda _, x: -(harm @ x) * x, (0, years), ages, **ACCURATELY)
        if not solution.success:
            raise ArithmeticError(f"The year was not simulated: {solution.message}")
        return solution.y[:, -1]

    hunted = compete(state[:3], shooting_time)
    breeding = compete((1 - effort[0]) * hunted, 1 - shooting_time)
    young = fecundity * breeding.sum()
    tallies = state[3:] + effort * [hunted.sum(), young]
    return np.array([(1 - effort[1]) * young, *breeding[:2], *tallies])


@dataclass(frozen=True)
class Flock:
    """All that the woodpigeons' kernel depends on, with females in units of 1/k.

    `limits` are the most shooting and the most egg removal.
    """

    rates: WoodpigeonRates
    floor: float
    ceiling: float
    limits: tuple[float, float]

    @property
    def system(self) -> System:
        """The flock's yearly dynamics, band and allowed efforts, as the planner takes them."""
        return YearlySystem(
            velocity=partial(accurate_year, rates=self.rates),
            rollout=partial(dynamics.rollout, rates=np.array(self.rates)),
            counted=np.array([[1.0, 1, 1, 0, 0]]),
            floors=np.array([self.floor]),
            ceilings=np.array([self.ceiling]),
            limits=np.array(self.limits),
            settling_years=3.0,
            tallies=2,
        )

    def ladder(self, rungs: int) -> Array:
        """Return rows of (shooting, eggs) that rise from none to the limits, least first.

        Each measure rises in `rungs` steps: shooting before eggs, and also eggs before shooting.
        """
        up = np.linspace(0, 2, 2 * rungs + 1)
        path = np.column_stack([up.clip(0, 1), (up - 1).clip(0, 1)])
        efforts = np.unique(np.vstack([path, path[:, ::-1]]) * self.limits, axis=0)
        return efforts[efforts.sum(axis=1).argsort(kind="stable")]

    def axes(self, points: int) -> list[Axis]:
        """Return the grid's axes, in the terms of `dynamics.to_points`."""
        total = Axis(self.floor, self.ceiling, points, self.floor > 0, True)
        return [total, Axis(0, 1, points), Axis(0, 1, points // 2 + 1)]

    def grid_dynamics(self, points: int) -> Dynamics:
        """Build the dynamics, and the efforts to try, for a grid of `points` an axis."""
        # A narrow band needs closely spaced efforts, or a year would jump over it.
        rungs = points / 5 * max(self.limits) * self.ceiling / (self.ceiling - self.floor)
        controls, steady = padded(self.ladder(int(np.clip(rungs, 2, 60)))), holding_steady(self)
        anchor = (dynamics.to_points(steady.state), steady.effort) if steady.margin >= 0 else None
        return Dynamics(dynamics.move, np.array(self.rates), controls, anchor=anchor)

    def years_under(self, start: Array, schedule: Schedule, years: int) -> Array:
        """Return the states under `schedule`, by [year, state], from year 0 to `years`."""
        return self.system.simulate(start, schedule, np.arange(years + 1.0))


@lru_cache(maxsize=256)
def holding_steady(flock: Flock) -> Steady:
    """Find the steady effort that settles furthest inside the band."""
    return deepest_steady(flock.system, np.array([1.5, 0.5, 0.3, 0, 0]), flock.ladder(3))


@dataclass(frozen=True)
class ScaledFlock:
    """A flock in the model's units, with what converts those units to birds.

    Attributes:
        baseline: The rates that the survival rates imply, before the user's own changes.
        baseline_ages: The females of each age at rest under those rates.
        scale: The females in one of the model's units, which is 1/k.
        flock: The rates in use, the band and the allowed efforts.
        start: Today's three ages, then two tallies of zero.
    """

    baseline: WoodpigeonRates
    baseline_ages: Array
    scale: float
    flock: Flock
    start: Array

    @classmethod
    def of(cls, inputs: WoodpigeonInputs) -> "ScaledFlock":
        """Calibrate the baseline from the inputs, and convert them to its units."""
        baseline = baseline_rates(inputs.juvenile_survival, inputs.adult_survival)
        ages = equilibria(baseline)
        own = inputs.model_dump(include=OWN_RATES, exclude_none=True)
        size, limits = float(ages.sum()), (inputs.max_shooting, inputs.max_egg_removal)
        flock = Flock(baseline._replace(**own), size * inputs.floor, size * inputs.ceiling, limits)
        scale = inputs.baseline / size
        start = np.array([*(getattr(inputs, age) / scale for age in AGES), 0, 0])
        return cls(baseline, ages, scale, flock, start)

    def change(self, ages: Array) -> Array:
        """Return the total of `ages` as a change from the baseline's: -0.4 is 40% fewer."""
        return ages.sum(axis=-1) / self.baseline_ages.sum() - 1

    def handled(self, states: Array) -> Array:
        """Return the birds shot and the eggs taken, of both sexes, by [year, measure]."""
        return PER_FEMALE * self.scale * np.diff(states[:, 3:], axis=0)
