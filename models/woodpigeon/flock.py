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
from models.woodpigeon.inputs import AGES, WoodpigeonInputs


def accurate_year(state: Array, effort: Array, rates: WoodpigeonRates) -> Array:
    """One year by `solve_ivp`, with the tallies of `dynamics.rollout`."""
    harm = np.array(
        [[0.5, rates.c01, rates.c02], [rates.c10, 0.5, rates.c12], [rates.c20, rates.c21, 0.5]]
    )

    def compete(ages: Array, years: float) -> Array:
        solution = solve_ivp(
            lambda _, x: -(harm @ x) * x, (0, years), ages, "DOP853", rtol=1e-9, atol=1e-12
        )
        if not solution.success:
            raise ArithmeticError(f"The year was not simulated: {solution.message}")
        return np.asarray(solution.y[:, -1])

    hunted = compete(state[:3], rates.shooting_time)
    breeding = compete((1 - effort[0]) * hunted, 1 - rates.shooting_time)
    young = rates.fecundity * breeding.sum()
    return np.array(
        [(1 - effort[1]) * young, *breeding[:2], *(state[3:] + effort * [hunted.sum(), young])]
    )


@dataclass(frozen=True)
class Flock:
    """All that the kernel depends on."""

    rates: WoodpigeonRates
    floor: float
    ceiling: float
    limits: tuple[float, float]

    @property
    def system(self) -> System:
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
        """Efforts from none to the limits, by shooting first and by eggs first."""
        up = np.linspace(0, 2, 2 * rungs + 1)
        path = np.column_stack([up.clip(0, 1), (up - 1).clip(0, 1)])
        efforts = np.unique(np.vstack([path, path[:, ::-1]]) * self.limits, axis=0)
        return efforts[efforts.sum(axis=1).argsort(kind="stable")]

    def axes(self, points: int) -> list[Axis]:
        return [
            Axis(self.floor, self.ceiling, points, self.floor > 0, True),
            Axis(0, 1, points),
            Axis(0, 1, points // 2 + 1),
        ]

    def grid_dynamics(self, points: int) -> Dynamics:
        """A narrow band needs closely spaced efforts, or a year would jump over it."""
        rungs = int(
            np.clip(
                points / 5 * max(self.limits) * self.ceiling / (self.ceiling - self.floor), 2, 60
            )
        )
        steady = holding_steady(self)
        anchor = (dynamics.to_points(steady.state), steady.effort) if steady.margin >= 0 else None
        return Dynamics(
            dynamics.move, np.array(self.rates), padded(self.ladder(rungs)), anchor=anchor
        )

    def years_under(self, start: Array, schedule: Schedule, years: int) -> Array:
        return self.system.simulate(start, schedule, np.arange(years + 1.0))


@lru_cache(maxsize=256)
def holding_steady(flock: Flock) -> Steady:
    return deepest_steady(flock.system, np.array([1.5, 0.5, 0.3, 0, 0]), flock.ladder(3))


@dataclass(frozen=True)
class ScaledFlock:
    """`scale` is the females in one of the model's units: 1/k."""

    baseline: WoodpigeonRates
    baseline_ages: Array
    scale: float
    flock: Flock
    start: Array

    @classmethod
    def of(cls, inputs: WoodpigeonInputs) -> "ScaledFlock":
        baseline = baseline_rates(inputs.juvenile_survival, inputs.adult_survival)
        ages = equilibria(baseline)
        own = {name: getattr(inputs, name) for name in ("fecundity", "c01", "c02", "shooting_time")}
        rates = baseline._replace(
            **{name: value for name, value in own.items() if value is not None}
        )
        size = float(ages.sum())
        flock = Flock(
            rates,
            size * inputs.floor,
            size * inputs.ceiling,
            (inputs.max_shooting, inputs.max_egg_removal),
        )
        scale = inputs.baseline / size
        return cls(
            baseline,
            ages,
            scale,
            flock,
            np.array([*(getattr(inputs, age) / scale for age in AGES), 0, 0]),
        )

    def change(self, ages: Array) -> Array:
        """Against the baseline: -0.4 is 40% fewer."""
        return ages.sum(axis=-1) / self.baseline_ages.sum() - 1

    def handled(self, states: Array) -> Array:
        """Birds shot and eggs taken in each year, of both sexes."""
        return 2 * self.scale * np.diff(states[:, 3:], axis=0)
