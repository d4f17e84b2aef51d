"""One site's inputs in the model's own terms: shares of the capacity."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from models.arrays import Array
from models.inputs import InputError
from models.pigeons import dynamics
from models.pigeons.dynamics import Effort, Rates
from models.pigeons.effort import breeding_factor
from models.pigeons.equilibrium import settled_state
from models.pigeons.inputs import PigeonInputs
from models.pigeons.kernel import Band, Kernel, viability_kernel
from models.viability.system import System


@dataclass(frozen=True)
class Site:
    juveniles: float
    adults: float
    band: Band
    limits: Effort
    rates: Rates

    @classmethod
    def of(cls, inputs: PigeonInputs) -> "Site":
        return cls(
            inputs.juveniles / inputs.capacity,
            inputs.adults / inputs.capacity,
            Band(inputs.floor, inputs.ceiling),
            Effort(inputs.max_egg_removal, inputs.max_food_limit),
            Rates(
                inputs.birth_rate,
                inputs.adult_mortality,
                inputs.juvenile_mortality,
                inputs.maturation,
            ),
        )

    @property
    def start(self) -> Array:
        return np.array([self.juveniles, self.adults])

    @property
    def kernel(self) -> Kernel:
        return viability_kernel(self.band, breeding_factor(self.limits), self.rates)

    @property
    def viable(self) -> bool:
        return self.kernel.contains(self.juveniles, self.adults)

    @property
    def system(self) -> System:
        rates = self.rates
        return System(
            velocity=lambda x, effort: dynamics.velocity(x[0], x[1], effort[0], effort[1], rates),
            rollout=partial(dynamics.rollout, rates=rates),
            counted=np.ones((1, 2)),
            floors=np.array([self.band.floor]),
            ceilings=np.array([self.band.ceiling]),
            limits=np.array(self.limits),
            settling_years=1 / min(rates.adult_death, rates.juvenile_death),
        )


def scaled_to_count(inputs: PigeonInputs, count: float) -> dict[str, float]:
    """The capacity and age split at which a flock that is left alone settles at `count`."""
    juveniles, adults = settled_state(1.0, Site.of(inputs).rates)
    if adults == 0:
        raise InputError({"count": "With these rates a flock left alone dies out: no count fits."})
    allowed, capacity = inputs.about("capacity"), count / (juveniles + adults)
    if not allowed.low <= capacity <= allowed.high:
        low, high = (limit * (juveniles + adults) for limit in (allowed.low, allowed.high))
        raise InputError({"count": f"The count must be from {low + 1:,.0f} to {high - 1:,.0f}."})
    young = round(juveniles * capacity)
    return {"capacity": round(capacity), "juveniles": young, "adults": count - young}
